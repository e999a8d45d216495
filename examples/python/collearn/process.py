"""What populations and the solver share: stepping, threads and checkpoints."""
from __future__ import annotations

import ctypes
import time
from typing import Callable, TypeVar

from . import _native as native
from .game import Game

P = TypeVar("P", bound="Process")

_SLICE_SECONDS = 0.02


class Process(native.Handle):
    def step(self, steps: int = 1, progress: Callable[[int, int], object] | None = None) -> None:
        """Takes learning steps, and calls progress(done, steps) many times a second.

        Ctrl-C, or an exception from `progress`, ends the call at a whole step, and the next call
        goes on from there. Splitting a run changes no result.
        """
        # Short calls, and not an observer: ctypes drops an exception that is raised in a callback.
        total, done, stride = native.uint64(steps).value, 0, 1
        while done < total:
            stride = min(stride, total - done)
            start = time.monotonic()
            self._call("step", native.uint64(stride))
            done += stride
            quick = time.monotonic() - start < _SLICE_SECONDS
            stride = 2 * stride if quick else max(1, stride // 2)
            if progress is not None:
                progress(done, total)

    @property
    def steps_taken(self) -> int:
        return int(self._get(ctypes.c_uint64, "steps_taken"))

    @property
    def game(self) -> Game:
        with self._lock:
            return Game._make("copy", ctypes.c_void_p(self._get(ctypes.c_void_p, "game")))

    def mean_payoff(self) -> float:
        return self._read_real("mean_payoff")

    def set_init(self, init: str) -> None:
        """Starts again from "arcsine", "uniform" or "normal"."""
        self._call("set_init", native.choice("init", init, native.INITS))

    def set_threads(self, threads: int) -> None:
        """0 stands for every core. A checkpoint does not hold this."""
        self._call("set_threads", native.size(threads))

    def save(self, path: native.FilePath) -> None:
        self._call("save", native.text(path))

    @classmethod
    def load(cls: type[P], path: native.FilePath) -> P:
        return cls._make("load", native.text(path))

    def to_bytes(self) -> bytes:
        length = ctypes.c_size_t()
        with self._lock:
            self._call("save_memory", None, native.size(0), ctypes.byref(length))
            buffer = ctypes.create_string_buffer(length.value)
            self._call("save_memory", buffer, length, ctypes.byref(length))
        return buffer.raw

    @classmethod
    def from_bytes(cls: type[P], checkpoint: bytes) -> P:
        data = memoryview(checkpoint).tobytes()
        return cls._make("load_memory", data, native.size(len(data)))

    def __reduce__(self) -> tuple[Callable[[bytes], Process], tuple[bytes]]:
        return type(self).from_bytes, (self.to_bytes(),)
