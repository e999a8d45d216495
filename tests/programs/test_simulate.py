from collections import Counter
from itertools import product
from pathlib import Path

import pytest

from programs import Row, column, kernels, outputs_of, read, run, table

SMALL = "collearn-simulate --size 38 --steps 60"
ALL_FILES = "--output means.csv --final final.csv --pairs pairs.csv"
MIXED = "--rule lola --rule fmtl --rule fixed:tft=0.1"


def test_the_defaults_are_the_papers() -> None:
    assert run("collearn-simulate --steps 1001") == run(
        "collearn-simulate --steps 1001 --game 3,0,5,1 --continuation 0.9999 --space memory-one "
        "--size 1000 --group-size 1000 --init arcsine --rule gradient --rate 0.001 --every 1000 "
        "--seed 1 --runs 1 --first-run 0 --error 0 --rematch-every 1")


@pytest.mark.parametrize("every, steps", [(25, [0, 25, 50, 60]), (30, [0, 30, 60]), (0, [0, 60])])
def test_rows_are_the_first_step_the_multiples_and_the_last(every: int, steps: list[int]) -> None:
    output = run(f"{SMALL} --every {every} --runs 2 --first-run 5")
    assert output.startswith("run,step,mean_payoff\n")
    assert [(int(row["run"]), int(row["step"])) for row in table(output)] == list(
        product([5, 6], steps))


@pytest.mark.parametrize("flags", [
    "", "--group-size 2", "--rule random-search --space reactive", "--space reactive-limit",
    f"{MIXED} --error 0.01 --rematch-every 7", "--coordinates logit --init normal"])
def test_kernels_and_threads_give_the_same_bytes(flags: str) -> None:
    command = f"{SMALL} --every 20 --runs 5 {flags} {ALL_FILES}"
    expected = outputs_of(f"{command} --kernel portable --threads 1")
    for threads, kernel in enumerate(kernels(), start=2):
        assert outputs_of(f"{command} --kernel {kernel} --threads {threads}") == expected


def test_threads_inside_one_large_population_give_the_same_bytes() -> None:
    command = "collearn-simulate --size 200006 --steps 3 --every 1"
    assert run(f"{command} --threads 1") == run(f"{command} --threads 3")


@pytest.mark.parametrize("flags", ["", "--group-size 2", MIXED])
def test_recording_does_not_change_a_run(flags: str) -> None:
    dense = set(run(f"{SMALL} {flags} --every 1 --pairs /dev/null").splitlines())
    for every in (7, 1000):
        assert set(run(f"{SMALL} {flags} --every {every}").splitlines()) < dense


@pytest.mark.parametrize("flags", ["", MIXED])
def test_a_run_is_the_same_alone_and_in_a_longer_job(flags: str) -> None:
    longer = outputs_of(f"{SMALL} {flags} {ALL_FILES} --runs 5")
    for name, alone in outputs_of(f"{SMALL} {flags} {ALL_FILES} --first-run 3 --runs 1").items():
        assert alone.splitlines()[1:] == [
            line for line in longer[name].splitlines() if line.startswith(b"3,")]


def test_a_sweep_is_its_separate_commands_with_leading_columns() -> None:
    command = f"{SMALL} --runs 2 {ALL_FILES}"
    expected: dict[str, bytes] = {}
    for size, rate in product(["38", "2"], ["0.5", "0.01", "0.1"]):
        for name, text in outputs_of(f"{command} --group-size {size} --rate {rate}").items():
            header, *lines = text.splitlines(keepends=True)
            expected.setdefault(name, b"group_size,rate," + header)
            expected[name] += b"".join(f"{size},{rate},".encode() + line for line in lines)
    assert outputs_of(f"{command} --sweep group-size=38,2 --sweep rate=1/2,1e-2,0.1") == expected


@pytest.mark.parametrize("name, value", [
    ("continuation", "0.5"), ("error", "0.1"), ("size", "12"), ("group-size", "10"),
    ("rate", "0.1"), ("radius", "0.3"), ("threshold", "0.001"), ("lookahead", "9"), ("width", "3"),
    ("rematch-every", "5"), ("steps", "7"), ("every", "4"), ("runs", "2"), ("first-run", "8"),
    ("seed", "18446744073709551615")])
def test_every_numeric_flag_has_an_effect_and_can_be_swept(name: str, value: str) -> None:
    command = f"collearn-simulate {MIXED}" + ("" if name == "steps" else " --steps 10")
    flagged = table(run(f"{command} --{name} {value}"))
    assert name == "steps" or flagged != table(run(command))
    assert table(run(f"{command} --sweep {name}={value}")) == [
        {name.replace("-", "_"): value, **row} for row in flagged]


def test_stage_payoffs_and_shares_can_be_swept() -> None:
    # A share s of ALLD among ALLC, where only the row player's own move pays.
    rows = table(run("collearn-simulate --steps 0 --size 20 --game 1,1,7,7 --rule fixed:allc "
                     "--rule fixed:alld --sweep share-fixed-alld=0,1/4,1 --sweep a_aa=2 "
                     "--sweep a_ab=2"))
    assert column(rows, "share_fixed_alld") == [0, 0.25, 1]
    assert column(rows, "mean_payoff") == pytest.approx([2, 3.25, 7])
    assert [row["mean_payoff_fixed_alld"] == "" for row in rows] == [True, False, False]
    assert [row["mean_payoff_fixed_allc"] == "" for row in rows] == [False, False, True]


def strategy(row: Row) -> str:
    return ",".join(row[name] for name in ("p0", "p_aa", "p_ab", "p_ba", "p_bb"))


def test_pairs_hold_the_payoffs_of_the_final_strategies() -> None:
    run(f"{SMALL} {ALL_FILES}")
    assert Path("pairs.csv").read_text().startswith("run,step,agent_x,agent_y,payoff_x,payoff_y\n")
    assert Path("final.csv").read_text().startswith("run,agent,p0,p_aa,p_ab,p_ba,p_bb\n")
    final = read("final.csv")
    pairs = [row for row in read("pairs.csv") if row["step"] == "60"]
    ends = [(int(row["agent_x"]), int(row["agent_y"])) for row in pairs]
    assert all(x < y for x, y in ends)
    assert sorted(agent for pair in ends for agent in pair) == list(range(38))
    direct = table(run("collearn-payoff --input -", input="".join(
        f"{strategy(final[x])},{strategy(final[y])}\n" for x, y in ends)))
    for name in ("payoff_x", "payoff_y"):
        assert column(pairs, name) == pytest.approx(column(direct, name), abs=1e-13)
    total = sum(column(pairs, "payoff_x") + column(pairs, "payoff_y"))
    assert column(read("means.csv"), "mean_payoff")[-1] == pytest.approx(total / 38)


@pytest.mark.parametrize("flags, counts", [
    ("--size 100 --rule gradient --rule fixed:tft=0.29", {"gradient": 71, "fixed_tft": 29}),
    ("--size 10 --rule lola --rule fmtl --rule random-search",
     {"lola": 4, "fmtl": 3, "random_search": 3}),
    ("--size 10 --rule lola=0.14 --rule fmtl=0.37 --rule fixed=0.49",
     {"lola": 1, "fmtl": 4, "fixed": 5}),
    ("--size 20 --rule fixed:1,1,0,1,0=1/10 --rule fixed:0,0,0,0,0 --rule Fixed:TFT",
     {"fixed": 2, "fixed_2": 9, "fixed_tft": 9})])
def test_shares_become_counts_by_largest_remainder(flags: str, counts: dict[str, int]) -> None:
    (row,) = table(run(f"collearn-simulate --steps 0 {flags} --final final.csv"))
    assert Counter(agent["rule"] for agent in read("final.csv")) == counts
    assert list(row)[3:] == [f"mean_payoff_{label}" for label in counts]
    total = sum(count * float(row[f"mean_payoff_{label}"]) for label, count in counts.items())
    assert total / sum(counts.values()) == pytest.approx(float(row["mean_payoff"]))


def test_planted_agents_keep_their_strategy() -> None:
    run(f"{SMALL} {MIXED} --final final.csv")
    for row in read("final.csv"):
        assert (strategy(row) == "1,1,0,1,0") == (row["rule"] == "fixed_tft")
