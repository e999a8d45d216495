import pytest

from programs import attempt, column, kernels, refused, run, table, write


def payoffs(flags: str) -> list[float]:
    (row,) = table(run(f"collearn-payoff {flags}"))
    return [float(row["payoff_x"]), float(row["payoff_y"])]


@pytest.mark.parametrize("flags, expected", [
    ("--continuation 1 1,11/13,1/2,7/26,0 allc", [41 / 11, 21 / 11]),  # Press and Dyson
    ("--continuation 1/2 TFT alld", [0.5, 3]),  # half the weight on (S, T), half on (P, P)
    ("--continuation 1 --error 0.01 tft tft", [2.25, 2.25]),
    ("--game -1,-3,0,-2 allc alld", [-3, 0]),
    ("--space reactive-limit 0.8,0.3 0.6,0.1", [77 / 45, 107 / 45]),  # x = 7/15, y = 1/3
])
def test_payoffs_are_the_known_ones(flags: str, expected: list[float]) -> None:
    assert payoffs(flags) == pytest.approx(expected, abs=1e-14)


def test_gradients_are_each_players_own() -> None:
    # In one round, payoff_x = 3pq + 5(1 - p)q + (1 - p)(1 - q), whose slope in p is -1 - q.
    lines = run("collearn-payoff --space reactive --continuation 0 0.5,0,0 0.25,0,0").splitlines()
    assert lines[0] == ("payoff_x,payoff_y,grad_x_p0,grad_x_p_a,grad_x_p_b,"
                        "grad_y_p0,grad_y_p_a,grad_y_p_b")
    assert [float(field) for field in lines[1].split(",")[2:]] == [-1.25, 0, 0, -1.5, 0, 0]


def test_a_missing_gradient_leaves_empty_fields_and_one_remark() -> None:
    stuck, free = "1,1,0,1,0,1,1,0,1,0\n", "0.5," * 9 + "0.5\n"
    result = attempt("collearn-payoff --continuation 1 --input -", input=stuck + free + stuck)
    assert result.returncode == 0
    assert [row["grad_y_p_bb"] == "" for row in table(result.stdout)] == [True, False, True]
    assert column(table(result.stdout), "payoff_x") == [3, 2.25, 3]
    assert result.stderr.count("\n") == 1 and "2 of 3 pairs" in result.stderr


def test_a_long_file_keeps_its_order_on_every_kernel() -> None:
    count = 2051
    write("pairs.csv", "".join(f"{i}/{count},0,0,1,0,0\n" for i in range(count)))
    command = "collearn-payoff --space reactive --continuation 0 --input pairs.csv"
    (output,) = {run(f"{command} --kernel {kernel}") for kernel in kernels()}
    assert column(table(output), "payoff_y") == pytest.approx([3 * i / count for i in range(count)])


def test_a_bad_row_is_named_before_anything_is_written() -> None:
    write("pairs.csv", "0,0,0,0\n0,0,1.5,0\n")
    refused("collearn-payoff --space reactive-limit --input pairs.csv --output out.csv", 1, "1.5")
