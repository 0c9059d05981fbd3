"""CSS colours and the named palettes."""

import colorsys
import re
from typing import NamedTuple

from ..errors import LsysError, quote, suggest
from .nodes import Node, Text, text_of, texts_of
from .typography import plain


class Colour(NamedTuple):
    red: int
    green: int
    blue: int
    alpha: int = 255

    @property
    def hex(self) -> str:
        return f"#{self.red:02x}{self.green:02x}{self.blue:02x}"

    @property
    def is_dark(self) -> bool:
        return self.alpha > 127 and 0.3 * self.red + 0.59 * self.green + 0.11 * self.blue < 110


BLACK, WHITE, CLEAR = Colour(0, 0, 0), Colour(255, 255, 255), Colour(255, 255, 255, 0)

PALETTES = {
    "dusk": "#1d2b64 #6a2c91 #c2356f #f0733b #f5b02e",
    "ocean": "#0b2545 #13578f #1a8fb3 #35c2b4",
    "forest": "#4a2f1b #5c5a1e #3f7d2c #79b340",
    "autumn": "#3b2417 #8c2f1b #d1571f #eda62b",
    "ember": "#40081c #a3162e #ee5a24 #fbbf3b",
    "neon": "#19e3ff #6f7bff #f24dd2 #ffd84d",
    "rainbow": "#e0392f #f08c1d #d9c21b #3da848 #1f8fd1 #6a48c4",
    "bold": "#1f4e79 #e4572e #f3b61f #2a9d8f #8e5ba6 #8ab53c #e78fb3 #6b4f3a",
}

_HEX = re.compile("#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})")
_FUNCTION = re.compile(r"(rgb|hsl)a?\(([^()]*)\)")


def colour(node: Node) -> Colour:
    text = plain(text_of(node)).stripped()
    name = text.value.lower()
    if name in ("none", "transparent"):
        return CLEAR
    if match := _HEX.fullmatch(name):
        return _from_hex(match[1])
    if (match := _FUNCTION.fullmatch(name)) and (found := _from_function(*match.groups())):
        return found
    from PIL import ImageColor

    if name in ImageColor.colormap:
        return Colour(*ImageColor.getrgb(name))
    hint = "write a CSS colour, such as teal, '#2a7' or rgb(34, 170, 119)"
    if _HEX.fullmatch("#" + name):
        hint = f"did you mean '#{name}'?"
    raise text.error(
        f"unknown colour {quote(text.value)}", suggest(name, ImageColor.colormap, hint)
    )


def palette(node: Node) -> tuple[Colour, ...]:
    texts = texts_of(node)
    # Joined and split again, because YAML cuts [rgb(1, 2, 3)] at its commas.
    joined = ",".join(plain(text).value for text in texts)
    names = re.findall(r"[^\s,(\[\]]+(?:\([^)]*\)?)?", joined)
    hint = f"list some colours, or name one of {', '.join(PALETTES)}"
    if not 0 < len(names) <= 256:
        raise LsysError(f"a palette has 1 to 256 colours, not {len(names)}", node.place, hint)
    if len(names) == 1 and names[0].lower() in PALETTES:
        return named_palette(names[0].lower())
    places = {text.value: text.place for text in texts}
    try:
        return tuple(colour(Text(name, places.get(name, node.place))) for name in names)
    except LsysError as error:
        if len(names) > 1:
            raise
        message = f"unknown palette {quote(names[0])}"
        raise LsysError(message, node.place, suggest(names[0], PALETTES, hint)) from error


def named_palette(name: str) -> tuple[Colour, ...]:
    return tuple(_from_hex(code[1:]) for code in PALETTES[name].split())


def _from_hex(digits: str) -> Colour:
    return Colour(*bytes.fromhex(digits if len(digits) > 4 else "".join(d * 2 for d in digits)))


def _from_function(name: str, inside: str) -> Colour | None:
    parts = re.split(r"[\s,/]+", inside.strip())
    number = re.compile(r"-?(\d{1,9}(\.\d*)?|\.\d+)(%|deg)?")
    if len(parts) not in (3, 4) or not all(map(number.fullmatch, parts)):
        return None
    whole = (255, 255, 255, 1) if name == "rgb" else (360, 100, 100, 1)
    values = [
        float(part.rstrip("%deg")) / (100 if part.endswith("%") else full)
        for part, full in zip(parts, whole, strict=False)
    ]
    if name == "hsl":
        values[0] %= 1
    if not all(0 <= value <= 1 for value in values):
        return None
    if name == "hsl":
        values[:3] = colorsys.hls_to_rgb(values[0], values[2], values[1])
    return Colour(*(round(255 * value) for value in values))
