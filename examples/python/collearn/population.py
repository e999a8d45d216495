"""Finite populations of learners."""
from __future__ import annotations

import ctypes
from typing import Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _native as native
from ._native import Indices, Reals
from .game import Game, Strategies, as_strategies, coordinate_names
from .process import Process
from .rule import Rule

NO_PARTNER = -1


def _pointers(rules: Sequence[Rule]) -> object:
    return (ctypes.c_void_p * len(rules))(*map(_pointer, rules))


def _pointer(rule: Rule) -> ctypes.c_void_p:
    return native.handle(rule, Rule)._as_parameter_


class Population(Process):
    """By default: one well-mixed group of gradient learners, with arcsine starts."""

    _kind = "population"

    def __init__(self, game: Game, size: int = 1000, *, space: str = "memory-one", seed: int = 1,
                 run: int = 0, rule: Rule | None = None, init: str = "arcsine",
                 group_size: int | None = None, threads: int = 1) -> None:
        self._create("create", native.handle(game, Game), native.look_up("space", space),
                     native.size(size), native.uint64(seed))
        self._call("set_run", native.uint64(run))
        self.set_init(init)
        self.set_threads(threads)
        if rule is not None:
            self.set_rule(rule)
        if group_size is not None:
            self.set_group_size(group_size)

    def __len__(self) -> int:
        return int(self._get(ctypes.c_size_t, "size"))

    @property
    def space(self) -> str:
        return native.get_text("space_name", self._get(ctypes.c_int, "space"))

    @property
    def stalled_encounters(self) -> int:
        return int(self._get(ctypes.c_uint64, "stalled_encounters"))

    def set_strategies(self, strategies: Strategies, first: int = 0) -> None:
        """Writes one strategy, or one a row, for the agents from `first` on."""
        values = as_strategies(strategies, self.space)
        self._call("set_strategies", native.size(first),
                   native.size(values.size // values.shape[-1]), values, native.size(values.size))

    def set_group_size(self, group_size: int) -> None:
        self._call("set_group_size", native.size(group_size))

    def set_rematch_every(self, steps: int) -> None:
        self._call("set_rematch_every", native.uint64(steps))

    def set_graph(self, edges: ArrayLike | None) -> None:
        """Matches along edges given as rows of two agents. None removes the graph."""
        if edges is None:
            self._call("set_graph", None, native.size(0))
            return
        ends = native.indices(edges)
        if ends.ndim != 2 or ends.shape[1] != 2:
            raise ValueError(f"edges are rows of two agents, but the array has shape {ends.shape}")
        self._call("set_graph", ends, native.size(len(ends)))

    def set_partners(self, partners: ArrayLike) -> None:
        """Replaces this step's matching. An agent with NO_PARTNER sits out."""
        values = native.indices(partners, least=NO_PARTNER)
        self._call("set_partners", values, native.size(values.size))

    def set_rule(self, rule: Rule) -> None:
        self._call("set_rule", _pointer(rule))

    def set_rules(self, rules: Sequence[Rule], assignment: ArrayLike) -> None:
        """Agent i follows rules[assignment[i]]."""
        values = native.indices(assignment)
        self._call("set_rules", _pointers(rules), native.size(len(rules)), values,
                   native.size(values.size))

    def mix_rules(self, rules: Sequence[Rule], counts: ArrayLike) -> None:
        """counts[k] agents, chosen at random, follow rules[k]."""
        values = native.indices(counts)
        if values.shape != (len(rules),):
            raise ValueError(f"{len(rules)} rules need as many counts, not {values.size}")
        self._call("mix_rules", _pointers(rules), values, native.size(len(rules)))

    def strategies(self) -> Reals:
        """A copy, with a row for each agent."""
        values = np.empty((len(self), len(coordinate_names(self.space))))
        self._call("strategies", native.size(0), native.size(len(self)), values,
                   native.size(values.size))
        return values

    def partners(self) -> Indices:
        partners: Indices = self._read("partners", len(self), dtype=np.intp)
        return partners

    def assignment(self) -> Indices:
        assignment: Indices = self._read("assignment", len(self), dtype=np.intp)
        return assignment

    def payoffs(self) -> Reals:
        """Each agent's payoff at this step; 0 for one that sits out."""
        payoffs: Reals = self._read("payoffs", len(self))
        return payoffs

    def rule_payoffs(self) -> Reals:
        """The mean payoff under each rule; NaN where none of its agents plays."""
        count = self._get(ctypes.c_size_t, "rule_count")
        means, players = np.empty(count), np.empty(count, np.intp)
        self._call("rule_payoffs", means, players, native.size(count))
        return np.where(players > 0, means, np.nan)
