from pathlib import Path

import numpy
import pytest

from programs import column, kernels, outputs_of, refused, run, table, write


def test_the_defaults_are_the_papers() -> None:
    output = run("collearn-density --steps 250")
    assert output.startswith("step,mean_payoff\n")
    assert column(table(output), "step") == [0, 100, 200, 250]
    assert output == run("collearn-density --steps 250 --game pd --cells 50 --init arcsine "
                         "--rate 0.001 --scheme upwind --every 100")


def test_each_scheme_gives_its_own_bytes_on_every_kernel_and_thread_count() -> None:
    results = set()
    for scheme in ("upwind", "muscl", "map"):
        command = f"collearn-density --cells 13 --steps 30 --scheme {scheme}"
        writing = f"{command} --output out.csv --snapshots grids"
        expected = outputs_of(f"{writing} --threads 1")
        for kernel in kernels():
            assert outputs_of(f"{writing} --threads 3 --kernel {kernel}") == expected
        assert set(run(command).splitlines()) < set(run(f"{command} --every 1").splitlines())
        results.add(expected["out.csv"])
    assert len(results) == 3


@pytest.mark.parametrize("text, flags", [
    ("0.9,0.1\n0.9,0.1\n0.1,0.6\n", ""),
    ("run,agent,p0,p_a,p_b\n" + "0,0,1,0.9,0.1\n" * 4 + "1,0,1,0.1,0.6\n" * 2, "--space reactive")])
def test_in_a_snapshot_p_a_grows_along_a_row(text: str, flags: str) -> None:
    write("agents.csv", text)
    run(f"collearn-density --agents agents.csv {flags} --cells 4 --steps 0 --snapshots a/b")
    expected = numpy.zeros((4, 4))
    expected[0, 3], expected[2, 0] = 16 * 2 / 3, 16 / 3
    assert numpy.loadtxt("a/b/density_000000.txt") == pytest.approx(expected)


def test_a_grid_sets_the_cells_and_has_the_same_orientation() -> None:
    # All at p_a = 3/4 and p_b = 1/4, where both play A half the time.
    write("grid.txt", "0 7\n0 0\n")
    rows = table(run("collearn-density --init grid.txt --steps 0 --snapshots grids"))
    assert column(rows, "mean_payoff") == pytest.approx([2.25])
    assert numpy.loadtxt("grids/density_000000.txt").tolist() == [[0, 4], [0, 0]]
    refused("collearn-density --init grid.txt --cells 3", 1, "2 cells a side")


def test_a_snapshot_continues_the_solution() -> None:
    whole = table(run("collearn-density --cells 9 --steps 250 --snapshots grids"))
    assert sorted(path.name for path in Path("grids").iterdir()) == [
        f"density_000{step}.txt" for step in ("000", "100", "200", "250")]
    rest = table(run("collearn-density --init grids/density_000100.txt --steps 150"))
    assert column(rest, "mean_payoff") == pytest.approx(column(whole, "mean_payoff")[1:], abs=1e-12)
    refused("collearn-density --init grids/density_000100.txt --snapshots grids", 2, "same file")


@pytest.mark.parametrize("text", ["0 0\n0 0\n", "1 -1\n1 1\n", "1 1 1\n1 1 1\n1 1 1\n1 1 1\n"])
def test_a_bad_grid_is_refused(text: str) -> None:
    write("grid.txt", text)
    refused("collearn-density --init grid.txt --output out.csv", 1, "grid.txt")
