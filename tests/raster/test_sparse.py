"""Counting only the inked samples gives the very picture that holding them all does."""

import pytest

from lsys_cli import LSystem, render
from lsys_cli.raster.flat import paint


@pytest.mark.parametrize(
    ("system", "keys"),
    [
        ("koch-snowflake", {"n": 4}),
        ("dragon", {"n": 8, "zoom": 3, "stroke_width": 9, "size": "211x97"}),
        ("hilbert", {"n": 3, "margin": 0, "stroke_width": 0.05, "background": "none"}),
        (LSystem("F@+F@(0.3)+F+F+F", angle=90), {"size": "40x300"}),
        (LSystem("F+F+F+F", angle=90), {"zoom": 2, "stroke_width": 30, "center": (0.1, 0.1)}),
    ],
)
def test_it_is_the_same_to_the_byte(monkeypatch, system, keys):
    def png(is_sparse):
        monkeypatch.setattr(paint, "are_sparse", lambda *_: is_sparse)
        return render(system, format="png", **{"size": 200, "stroke": "navy"} | keys)

    counts = []
    monkeypatch.setattr(paint, "in_one_ink", spy(paint.in_one_ink, counts))
    assert png(True) == png(False)
    assert counts[0].any()


def spy(function, firsts):
    return lambda first, *rest: firsts.append(first) or function(first, *rest)
