"""The application: window, renderer, panels, background jobs and command line. Its interface is the command line."""

__all__: list[str] = []
