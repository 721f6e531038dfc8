"""The Enter mode."""
