"""collearn for NumPy users. Ranges, defaults and conventions are those of collearn.h."""
from ._native import Error, Status, version
from .game import Game, coordinate_names, strategy
from .population import NO_PARTNER, Population
from .rule import Rule
from .solver import Solver

__all__ = ["Error", "Game", "NO_PARTNER", "Population", "Rule", "Solver", "Status",
           "coordinate_names", "strategy", "version"]
