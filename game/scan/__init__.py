"""Reading a cube from pictures. OpenCV is imported only by the background process and the `scan` command."""
