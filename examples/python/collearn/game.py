"""Games, strategies, payoffs and gradients."""
from __future__ import annotations

import ctypes
from typing import Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _native as native
from ._native import Handle, Reals

Strategies = Union[str, ArrayLike]


def coordinate_names(space: str = "memory-one") -> tuple[str, ...]:
    number = native.look_up("space", space)
    return tuple(native.get_text("space_coordinate_name", number, native.size(index))
                 for index in range(native.get(ctypes.c_size_t, "space_dimension", number)))


class StrategyHandle(Handle):
    _kind = "strategy"


def strategy(name: str, space: str = "memory-one") -> Reals:
    """The coordinates of "allc", "alld", "tft", "gtft", "wsls" or "grim"."""
    handle = StrategyHandle._make("create_named", native.look_up("space", space), native.text(name))
    coordinates: Reals = handle._read("coordinates", len(coordinate_names(space)))
    return coordinates


def as_strategies(values: Strategies, space: str) -> Reals:
    """A name, or an array whose last axis holds the coordinates."""
    array = strategy(values, space) if isinstance(values, str) else native.reals(values)
    names = coordinate_names(space)
    if array.shape[-1:] != (len(names),):
        raise ValueError(f"a {space} strategy is ({', '.join(names)}), "
                         f"but the array has shape {array.shape}")
    return array


class Game(Handle):
    """A repeated game, by name or as (R, S, T, P).

    In its methods, x and y are strategies or arrays of them, and broadcast against each other.
    """

    _kind = "game"

    def __init__(self, payoffs: str | Sequence[float] = "pd", continuation: float = 0.9999, *,
                 error: float = 0, kernel: str = "auto") -> None:
        if isinstance(payoffs, str):
            self._create("create_named", native.text(payoffs), native.real(continuation))
        elif len(payoffs) == 4:
            self._create("create", *map(native.real, payoffs), native.real(continuation))
        else:
            raise ValueError(f"a game has the 4 payoffs R, S, T, P, not {len(payoffs)}")
        self._call("set_execution_error", native.real(error))
        self._call("set_kernel", native.look_up("kernel", kernel))

    @property
    def stage_payoffs(self) -> Reals:
        payoffs: Reals = self._read("stage_payoffs", 4)
        return payoffs

    @property
    def continuation(self) -> float:
        return float(self._get(ctypes.c_double, "continuation"))

    @property
    def error(self) -> float:
        return float(self._get(ctypes.c_double, "execution_error"))

    @property
    def bounds(self) -> tuple[float, float]:
        """The least and the greatest mean payoff of a pair."""
        lower, upper = ctypes.c_double(), ctypes.c_double()
        self._call("bounds", ctypes.byref(lower), ctypes.byref(upper))
        return lower.value, upper.value

    @property
    def class_name(self) -> str:
        return native.get_text("class_name", self._get(ctypes.c_int, "class"))

    def payoffs(self, x: Strategies, y: Strategies, space: str = "memory-one") -> Reals:
        """Shape (..., 2): X's payoff per round, then Y's."""
        return self._evaluate("payoffs", x, y, space, (2,))

    def occupancy(self, x: Strategies, y: Strategies, space: str = "memory-one") -> Reals:
        """Shape (..., 4): the shares of rounds in AA, AB, BA and BB."""
        return self._evaluate("occupancy", x, y, space, (4,))

    def gradients(self, x: Strategies, y: Strategies, space: str = "memory-one") -> Reals:
        """Shape (..., 2, dimension): each player's gradient in its own coordinates."""
        return self._evaluate("gradients", x, y, space, (2, len(coordinate_names(space))), None)

    def _evaluate(self, noun: str, x: Strategies, y: Strategies, space: str,
                  shape: tuple[int, ...], *rest: object) -> Reals:
        p, q = np.broadcast_arrays(as_strategies(x, space), as_strategies(y, space))
        result = np.empty(p.shape[:-1] + shape)
        native.call("pairs_" + noun, self, native.look_up("space", space), native.reals(p),
                    native.reals(q), native.size(p.size // p.shape[-1]), result,
                    native.size(result.size), *rest)
        return result
