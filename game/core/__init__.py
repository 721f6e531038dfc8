"""All that the game does, without a window. Panels read these objects and call their methods."""
