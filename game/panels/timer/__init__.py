"""The Timer mode."""
