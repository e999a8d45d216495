"""Compares the panels that collearn-paper wrote with the reference values in tests/data.

Prints a Markdown table of the measured values, and exits with 1 if any panel disagrees.
"""
import argparse
import csv
import math
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

DATA = Path(__file__).resolve().parents[1] / "data"
SOLVER_TOLERANCE = 0.01
REACTIVE_REFERENCE_RUNS = 20

Row = dict[str, str]


@dataclass
class Comparison:
    step: int
    measured: float
    reference: float
    tolerance: float

    def strain(self) -> float:
        """The difference as a share of the tolerance."""
        difference = abs(self.measured - self.reference)
        return math.inf if math.isnan(difference) else difference / self.tolerance


def read_rows(path: Path) -> list[Row]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def references() -> dict[str, list[Row]]:
    """The reference rows of each panel."""
    panels: dict[str, list[Row]] = {}
    for row in read_rows(DATA / "trajectories.csv"):
        panels.setdefault(f"{row['experiment']}_n{row['group_size']}", []).append(row)
    panels["pd_pairs"] = panels["pd_n2"]
    names = {("agents", "1000"): "pd_reactive_n1000", ("upwind", "50"): "pd_density"}
    for row in read_rows(DATA / "density.csv"):
        name = names.get((row["method"], row["size"]))
        if name and [row[key] for key in ("a_aa", "a_ab", "a_ba", "a_bb")] == ["3", "0", "5", "1"]:
            panels.setdefault(name, []).append({"step": row["step"], "mean": row["mean_payoff"]})
    return panels


def measurements(directory: Path, panel: str) -> dict[int, Row]:
    name = f"{panel}.csv" if panel == "pd_density" else f"{panel}_summary.csv"
    return {int(row["step"]): row for row in read_rows(directory / name)}


def tolerance(panel: str, measured: Row, reference: Row) -> float:
    """For agents, four standard errors of the two samples combined, plus 0.002."""
    if panel == "pd_density":
        return SOLVER_TOLERANCE
    if panel == "pd_pairs":
        # The mean of the pairs is a single run, so the reference's spread stands in.
        runs, spread = 1, float(reference["sd"])
    else:
        runs, spread = int(measured["count"]), float(measured["sd"])
    # The reactive reference gives no spread, so the measured one stands in.
    variance = float(reference.get("sd", spread)) ** 2 / int(
        reference.get("runs", REACTIVE_REFERENCE_RUNS))
    return 4 * math.sqrt(spread ** 2 / runs + variance) + 0.002


def mean_of(row: Row) -> float:
    return float(row["mean"] if "mean" in row else row["mean_payoff"])


def compare(panel: str, measured: dict[int, Row], reference: list[Row],
            last_step: float) -> Iterator[Comparison]:
    for row in reference:
        step = int(row["step"])
        if step > last_step:
            continue
        if step not in measured:
            raise ValueError(f"{panel} has no step {step}")
        yield Comparison(step, mean_of(measured[step]), float(row["mean"]),
                         tolerance(panel, measured[step], row))


def table_row(panel: str, final: Row, comparisons: list[Comparison]) -> str:
    worst = max(comparisons, key=Comparison.strain)
    spread = extent = ""
    if "sd" in final:
        spread = f"{float(final['sd']):.4f}"
        extent = f"{float(final['min']):.4f} to {float(final['max']):.4f}"
    return (f"| `{panel}` | {mean_of(final):.4f} | {spread} | {extent} "
            f"| {worst.strain():.2f} | {worst.step:,} |")


def report(directory: Path, last_step: float) -> bool:
    print("| panel | final mean | sd | range | largest difference / tolerance | at step |")
    print("| --- | ---: | ---: | --- | ---: | ---: |")
    faults, count = [], 0
    for panel, reference in sorted(references().items()):
        measured = measurements(directory, panel)
        if measured[0].get("count") == "1":
            raise ValueError(f"{panel} has one run, and a standard error needs two or more")
        comparisons = list(compare(panel, measured, reference, last_step))
        print(table_row(panel, measured[max(measured)], comparisons))
        count += len(comparisons)
        faults += [f"{panel} at step {each.step}: {each.measured:.4f} differs from the reference "
                   f"{each.reference:.4f} by more than {each.tolerance:.4f}"
                   for each in comparisons if each.strain() > 1]
    print(f"\n{count - len(faults)} of {count} values agree with the reference.")
    for fault in faults:
        print(fault, file=sys.stderr)
    return not faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directory", type=Path, help="the --output of collearn-paper")
    parser.add_argument("--steps", type=float, default=math.inf,
                        help="compare only up to this step, for panels made with --steps")
    arguments = parser.parse_args()
    try:
        return 0 if report(arguments.directory, arguments.steps) else 1
    except (OSError, ValueError) as error:
        print(f"cannot compare: {error}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
