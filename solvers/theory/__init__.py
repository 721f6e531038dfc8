"""The mathematics of the cube: sequences, states, subgroups and censuses."""
