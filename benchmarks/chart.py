"""A small chart of seconds against generation, with a logarithmic time axis."""

import math
from collections.abc import Mapping
from pathlib import Path

import svgwrite

COLOURS = ("#c2356f", "#13578f", "#3f7d2c", "#c77700")


def chart(series: Mapping[str, Mapping[int, float]], path: Path) -> None:
    def at(generation: float, seconds: float) -> tuple[float, float]:
        return round(60 + (generation - 8) * 9.4, 1), round(170 - 70 * math.log10(seconds), 1)

    svg = svgwrite.Drawing(size=(580, 340), font_family="sans-serif", font_size=12)
    svg.set_desc("Seconds to draw the dragon as a 2048 px PNG, by generation")
    svg.add(svg.rect(size=("100%", "100%"), fill="white"))
    for seconds in (0.1, 1, 10, 100):
        svg.add(svg.line(at(8, seconds), at(61, seconds), stroke="#ddd"))
        svg.add(svg.text(f"{seconds:g} s", at(7.4, seconds * 0.88), text_anchor="end"))
    for generation in range(10, 61, 10):
        svg.add(svg.text(generation, (at(generation, 1)[0], 305), text_anchor="middle"))
    svg.add(svg.text("generation", (310, 326), text_anchor="middle"))
    for number, ((name, times), colour) in enumerate(zip(series.items(), COLOURS, strict=False)):
        points = [at(*point) for point in times.items()]
        svg.add(svg.polyline(points, fill="none", stroke=colour, stroke_width=2))
        svg.add(svg.text(name, (420, 46 + 16 * number), fill=colour))
    path.write_text(svg.tostring() + "\n")
