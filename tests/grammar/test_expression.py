import re

import pytest
from support import error_of, system, word

from lsys_cli.grammar.chance import chance

VALUES = {
    "1+2*3": 7, "(1+2)*3": 9, "2^3^2": 512, "-2^2": -4, "2**-1": 0.5, "10-2-3": 5, "12/2/3": 2,
    "7%4": 3, "-1%3": 2, "1<2": 1, "2<=1": 0, "1=1": 1, "1==2": 0, "1!=2": 1, "!0": 1,
    "1||0&&0": 1, "1+1==2&&3>2": 1, "0&&1/0": 0, "1||1/0": 1, "sin(180)": 0, "cos(60)": 0.5,
    "tan(45)": 1, "atan2(1,1)": 45, "asin(1)": 90, "sqrt(16)": 4, "log(exp(2))": 2, "round(2.5)": 3,
    "floor(-.5)": -1, "min(3,1,2)": 1, "max(3,4)": 4, "pow(2,5)": 32, "1e2": 100, "pi>3": 1,
}  # fmt: skip


@pytest.mark.parametrize("text", VALUES)
def test_values_when_folded_and_when_computed_for_a_word(text):
    expected = f"A({VALUES[text]:g})"
    assert word(system(f"A({text})", n=0)) == expected
    unfolded = re.sub(r"(?<![\w.])[\d.][\d.e]*", r"(\g<0>*x)", text)
    assert word(system("A(1)", f"A(x) -> A({unfolded})", n=1)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lenght", "did you mean 'length'"),
        ("__import__(1)", "unknown function"),
        ("length.real", "expected ')'"),
        ("sin(1,2)", "takes 1 argument"),
        ("1+", "expected a number"),
        ("1e999", "overflow"),
        ("9^9^9^9", "overflow"),
        ("1/0", "division by zero"),
        ("sqrt(-length)", "undefined"),
        ("(" * 101 + "1" + ")" * 101, "limit of 100"),
        ("-" * 5000 + "1", "limit of 100"),
    ],
)
def test_faults(text, cause):
    assert cause in error_of(lambda: word(system("A(1)", f"A(length) -> A({text})", n=1)))


def test_a_long_sum_is_not_deep():
    assert word(system("A(1)", f"A(x) -> A({'+'.join('x' * 3000)})", n=1)) == "A(3000)"


def test_chance_never_changes():
    assert chance(0, 0, 0, 0) == 0.1296456182997474
    assert chance(-7, 3, 16, 12345) == 0.48192836965254926
    assert word(system("aaaaaaaa", ["a -> b", "a -> c", "a -> d : 2"], n=1, seed=1)) == "dbcdddcc"
    assert word(system("A", "A -> A(random(0, 100))", n=1, seed=5)) == "A(80.1108)"
