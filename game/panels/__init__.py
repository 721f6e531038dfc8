"""What is drawn around and over the cube. A panel reads the game and calls its commands."""
