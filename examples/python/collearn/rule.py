"""The built-in learning rules. Defaults are the paper's."""
from __future__ import annotations

from . import _native as native
from .game import Strategies, StrategyHandle, as_strategies


class Rule(native.Handle):
    _kind = "rule"

    @classmethod
    def gradient(cls, rate: float = 0.001, *, coordinates: str = "probability") -> Rule:
        return cls._make("create_gradient", native.real(rate))._in(coordinates)

    @classmethod
    def random_search(cls, radius: float = 0.01, threshold: float = 1e-12) -> Rule:
        return cls._make("create_random_search", native.real(radius), native.real(threshold))

    @classmethod
    def lola(cls, rate: float, lookahead: float, *, coordinates: str = "probability") -> Rule:
        return cls._make("create_lola", native.real(rate), native.real(lookahead))._in(coordinates)

    @classmethod
    def fmtl(cls, radius: float, width: float, threshold: float = 1e-12) -> Rule:
        return cls._make("create_fmtl", *map(native.real, (radius, threshold, width)))

    @classmethod
    def fixed(cls, strategy: Strategies | None = None, space: str = "memory-one") -> Rule:
        """Never learns. Its agents take `strategy`, or else keep their own."""
        if strategy is None:
            return cls._make("create_fixed", None)
        values = as_strategies(strategy, space)
        return cls._make("create_fixed", StrategyHandle._make(
            "create", native.look_up("space", space), values, native.size(values.size)))

    @property
    def name(self) -> str:
        return native.get_text("rule_name", self)

    def _in(self, coordinates: str) -> Rule:
        self._call("set_coordinates",
                   native.choice("coordinates", coordinates, ("probability", "logit")))
        return self
