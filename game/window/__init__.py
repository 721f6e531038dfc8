"""The window: its OpenGL context, its events, and Dear ImGui inside it."""
