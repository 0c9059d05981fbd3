"""Draw the README's pictures and write the preset page. Run by `make pictures`."""

import io
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from lsys_cli import render

DOCS = Path(__file__).parent
PICTURES = DOCS / "pictures"
BANNER = "cherry penrose-tiles bush krishna-anklets sunflower twindragon fern hilbert"
INTRODUCTION = """# Presets

`lsys render NAME` draws a preset, `lsys show NAME` prints its grammar, and `lsys list --tag TAG`
finds its kin. Figure numbers and rules from *The Algorithmic Beauty of Plants*, by Przemysław
Prusinkiewicz and Aristid Lindenmayer, follow public transcriptions of the book. `make pictures`
writes this page.

| | Name | Description | Tags |
| --- | --- | --- | --- |
"""


def picture(grammar: str | Path, side: int, square: bool = True) -> Image.Image:
    size = f"{3 * side}x{3 * side}" if square else 3 * side
    data = render(grammar, format="png", size=size)
    return Image.open(io.BytesIO(data)).convert("RGB").reduce(3)


def readme_pictures() -> None:
    banner = Image.new("RGB", (4 * 280, 2 * 280))
    for at, name in enumerate(BANNER.split()):
        banner.paste(picture(name, 280), (at % 4 * 280, at // 4 * 280))
    banner.save(PICTURES / "banner.webp", quality=70)
    readme = (DOCS.parent / "README.md").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        grammar = Path(folder, "fern.yaml")
        grammar.write_text(re.findall(r"(?s)```yaml\n(.*?)```", readme)[0])
        picture(grammar, 400, square=False).save(PICTURES / "fern.webp", quality=70)


def preset_page() -> None:
    (PICTURES / "presets").mkdir(parents=True, exist_ok=True)
    for old in (PICTURES / "presets").iterdir():
        old.unlink()
    rows = []
    for preset in json.loads(
        subprocess.check_output([sys.executable, "-m", "lsys_cli", "list", "--json"])
    ):
        file = f"pictures/presets/{preset['name']}.webp"
        picture(preset["name"], 160).save(DOCS / file, quality=60)
        about = f"**{preset['title']}.** {preset['description']} *{preset['source']}.*"
        rows.append(
            f"| ![]({file}) | `{preset['name']}` | {about} | {', '.join(preset['tags'])} |\n"
        )
    (DOCS / "presets.md").write_text(INTRODUCTION + "".join(rows), encoding="utf-8")


if __name__ == "__main__":
    preset_page()
    readme_pictures()
