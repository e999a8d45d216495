"""The well-mixed gradient step in batched NumPy, timed beside the library."""

import sys
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

import collearn

Reals = NDArray[np.float64]

SIZE, CONTINUATION, RATE = 1000, 0.9999, 0.001
REWARDS = np.array([[3.0, 3.0], [0.0, 5.0], [5.0, 0.0], [1.0, 1.0]])  # by state and player
MIRROR = [0, 1, 3, 2, 4]


def step(strategies: Reals, first: NDArray[np.int64], second: NDArray[np.int64]) -> None:
    """One encounter for each pair (first[i], second[i]), in place."""
    x, y = strategies[first], strategies[second][:, MIRROR]
    following = np.stack([x * y, x * (1 - y), (1 - x) * y, (1 - x) * (1 - y)], axis=2)
    inverse = np.linalg.inv(np.eye(4) - CONTINUATION * following[:, 1:])
    weights = np.full_like(x, 1 - CONTINUATION)
    weights[:, 1:] *= CONTINUATION * np.einsum("ns,nst->nt", following[:, 0], inverse)
    values = inverse @ REWARDS
    own, other = values[:, :, :1], values[:, :, 1:]
    gain_x = y * (own[:, 0] - own[:, 2]) + (1 - y) * (own[:, 1] - own[:, 3])
    gain_y = x * (other[:, 0] - other[:, 1]) + (1 - x) * (other[:, 2] - other[:, 3])
    strategies[first] = np.clip(x + RATE * weights * gain_x, 0, 1)
    strategies[second] = np.clip(y + RATE * weights * gain_y, 0, 1)[:, MIRROR]


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def main() -> None:
    population = collearn.Population(collearn.Game("pd", CONTINUATION), SIZE)
    strategies, partners = population.strategies(), population.partners()
    lower = np.flatnonzero(np.arange(SIZE) < partners)
    step(strategies, lower, partners[lower])
    population.step()
    if not np.allclose(strategies, population.strategies(), rtol=0, atol=1e-9):
        sys.exit("the NumPy step differs from the library's")

    generator = np.random.default_rng(1)
    rounds = [(seconds(lambda: step(strategies, *generator.permutation(SIZE).reshape(2, -1))),
               seconds(lambda: population.step(200)) / 200) for _ in range(500)]
    batched, library = np.min(rounds, axis=0) * 2e9 / SIZE
    print(f"Batched NumPy {np.__version__}, 1,000 well-mixed agents: {batched:.0f} ns an "
          f"encounter; the library: {library:.2f} ns, {batched / library:.0f}x")


if __name__ == "__main__":
    main()
