"""A shader program made from files in assets/shaders."""

from typing import Any

import numpy as np
from OpenGL import GL

from game.resources import ASSETS

_MATRICES = {GL.GL_FLOAT_MAT2: GL.glUniformMatrix2fv, GL.GL_FLOAT_MAT4: GL.glUniformMatrix4fv}
_VECTORS = {
    GL.GL_FLOAT: GL.glUniform1fv,
    GL.GL_FLOAT_VEC2: GL.glUniform2fv,
    GL.GL_FLOAT_VEC3: GL.glUniform3fv,
    GL.GL_FLOAT_VEC4: GL.glUniform4fv,
}


class Program:
    def __init__(self, vertex: str, *fragments: str, define: str = "") -> None:
        self._handle = GL.glCreateProgram()
        header = "#version 330 core\n" + (f"#define {define}\n" if define else "")
        for kind, names in ((GL.GL_VERTEX_SHADER, (vertex,)), (GL.GL_FRAGMENT_SHADER, fragments)):
            shader = GL.glCreateShader(kind)
            GL.glShaderSource(shader, header + "".join((ASSETS / "shaders" / name).read_text() for name in names))
            GL.glCompileShader(shader)
            if not GL.glGetShaderiv(shader, GL.GL_COMPILE_STATUS):
                raise RuntimeError(f"{names[-1]}: {GL.glGetShaderInfoLog(shader).decode()}")
            GL.glAttachShader(self._handle, shader)
        GL.glLinkProgram(self._handle)
        if not GL.glGetProgramiv(self._handle, GL.GL_LINK_STATUS):
            raise RuntimeError(f"{vertex}: {GL.glGetProgramInfoLog(self._handle).decode()}")
        self._uniforms = {}
        for index in range(GL.glGetProgramiv(self._handle, GL.GL_ACTIVE_UNIFORMS)):
            raw_name, count, kind = GL.glGetActiveUniform(self._handle, index)
            name = bytes(raw_name).partition(b"\0")[0].decode().removesuffix("[0]")
            self._uniforms[name] = (GL.glGetUniformLocation(self._handle, name), int(count), int(kind))

    def use(self, **values: Any) -> None:
        """Makes this the current program, and sets those of these uniforms that it has."""
        GL.glUseProgram(self._handle)
        for name in values.keys() & self._uniforms.keys():
            location, count, kind = self._uniforms[name]
            if kind in _MATRICES:
                _MATRICES[kind](location, count, True, np.ascontiguousarray(values[name], np.float32))
            elif kind in _VECTORS:
                _VECTORS[kind](location, count, np.ascontiguousarray(values[name], np.float32))
            else:
                GL.glUniform1iv(location, count, np.ascontiguousarray(values[name], np.int32))
