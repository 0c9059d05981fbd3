"""A plain Python loop, without anti-aliasing. Arguments: NAME GENERATIONS SIZE OUTPUT"""

import json
import math
import sys
from pathlib import Path


def main(name: str, generations: int, size: int, output: str) -> None:
    system = json.loads(Path(__file__).with_name("systems.json").read_text())[name]
    word, table = system["axiom"], str.maketrans(system["rules"])
    for _ in range(generations):
        word = word.translate(table)
    turns = round(360 / system["angle"])
    angles = [math.radians(system["heading"] + k * system["angle"]) for k in range(turns)]
    moves = [(math.cos(angle), -math.sin(angle)) for angle in angles]
    x = y = 0.0
    heading, stack, lines = 0, [], [line := [(x, y)]]
    for symbol in word:
        if symbol == "F":
            dx, dy = moves[heading % turns]
            line.append((x := x + dx, y := y + dy))
        elif symbol == "+":
            heading += 1
        elif symbol == "-":
            heading -= 1
        elif symbol == "[":
            stack.append((x, y, heading))
        elif symbol == "]":
            x, y, heading = stack.pop()
            lines.append(line := [(x, y)])
    lines = [line for line in lines if len(line) > 1]
    xs, ys = [x for line in lines for x, _ in line], [y for line in lines for _, y in line]
    left, top, across, down = min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
    scale = (size - 1) / max(across, down)
    width, height = int(across * scale) + 1, int(down * scale) + 1
    placed = ([((x - left) * scale, (y - top) * scale) for x, y in line] for line in lines)
    if output.endswith(".svg"):
        data = "".join("M" + " ".join([f"{x:.1f},{y:.1f}" for x, y in line]) for line in placed)
        Path(output).write_text(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">'
            f'<path fill="none" stroke="black" d="{data}"/></svg>'
        )
        return
    from PIL import Image, ImageDraw

    image = Image.new("L", (width, height), 255)
    pen = ImageDraw.Draw(image)
    for line in placed:
        pen.line(line, 0)
    image.save(output)


main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
