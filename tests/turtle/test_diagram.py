import json

import pytest

from lsys_cli import LSystem, render


def rows(axiom, rules, n, **keys):
    """Each row as (the middle of a cell, its colour) from left to right."""
    found = {}
    picture = render(
        LSystem(axiom, rules, **keys), format="json", n=n, diagram=True, palette="red,blue"
    )
    for cell in json.loads(picture)["polygons"]:
        xs, ys = zip(*cell["points"], strict=True)
        found.setdefault(-round(sum(ys), 3), []).append(
            (round(sum(xs) / 4, 3), "ab"[cell["color"] == "#0000ff"])
        )
    return [sorted(found[y]) for y in sorted(found)]


@pytest.mark.parametrize(
    ("axiom", "rules", "keys", "expected"),
    [
        (
            "a",
            "a -> ab; b -> a",
            {},
            [[(1.5, "a")], [(1, "a"), (2.5, "b")], [(0.5, "a"), (1.5, "b"), (2.5, "a")]],
        ),
        ("ba", "b ->", {}, [[(0.5, "b"), (1.5, "a")], [(1.5, "a")]]),
        (
            "aab",
            "aa -> b",
            {"mode": "sequential"},
            [[(0.5, "a"), (1.5, "a"), (2.5, "b")], [(1, "b"), (2.5, "b")]],
        ),
        ("ab", "a -> a", {"mode": "tag"}, [[(0.5, "a"), (1.5, "b")], [(1.5, "b"), (2.5, "a")]]),
    ],
)
def test_each_cell_is_under_its_parent(axiom, rules, keys, expected):
    assert rows(axiom, rules, len(expected) - 1, **keys) == expected
