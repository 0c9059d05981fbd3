"""File name templates, ranges and shards."""

import re
from string import Formatter

from ...errors import LimitError, quote, suggest
from ...grammar import values
from ...grammar.nodes import Text
from ...limits import JOBS, amount

FIELDS = {"name": "name", "n": 0, "seed": 0}


def fields_of(template: Text) -> set[str]:
    """The fields that a template uses. Raises unless it can be filled in."""
    hint = "the fields are {name}, {n} and {seed}, as in {n:02}; {{ and }} are plain braces"
    try:
        parts = [part[1:] for part in Formatter().parse(template.value) if part[1] is not None]
    except ValueError:
        raise template.error("the braces of this template do not match", hint) from None
    for field, spec, conversion in parts:
        if field not in FIELDS or conversion:
            written = f"{{{field}{f'!{conversion}' * bool(conversion)}}}"
            near = suggest(f"{{{field}}}", [f"{{{name}}}" for name in FIELDS])
            at = max(template.value.find(f"{{{field}"), 0)
            raise template.error(f"unknown template field {written}", f"{near} {hint}".strip(), at)
        try:
            if re.search(r"\d{3}|[{/\\\0]|\.0*s?$|[cn]$", spec or ""):
                raise ValueError
            format(FIELDS[field], spec or "")
        except ValueError:
            raise template.error(
                f"{quote(spec or '')} is not a format for {{{field}}}", hint
            ) from None
    return {field for field, _, _ in parts if field}


def fill(template: str, name: str, n: int, seed: int) -> str:
    """No name can lead out of the template's folder."""
    return template.format(name=re.sub(r"[/\\\0]|^\.|^$", "_", name), n=n, seed=seed)


def integers(text: Text) -> list[int]:
    """The numbers in a list of ranges, such as `1..3,7`."""
    found: list[int] = []
    for item in re.finditer(r"[^,]+|^$", text.value):
        first, dots, _ = item[0].partition("..")
        middle = item.start() + len(first)
        low = values.integer(text.part(item.start(), middle))
        high = values.integer(text.part(middle + 2, item.end())) if dots else low
        if high < low:
            raise text.error(
                f"the range {low}..{high} is reversed", f"write {high}..{low}", item.start()
            )
        if (count := len(found) + high - low + 1) > JOBS:
            message = f"this range has {amount(count)} values; the limit is {JOBS:,}"
            raise LimitError(message, text.place, "split it over several calls")
        found += range(low, high + 1)
    return list(dict.fromkeys(found)) or [values.integer(text)]


def shard(text: Text) -> slice:
    match = re.fullmatch(r"\s*([0-9]{1,9})\s*/\s*([0-9]{1,9})\s*", text.value)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise text.error("expected K/N, with K from 1 to N", "write it like --shard 2/4")
    return slice(int(match[1]) - 1, None, int(match[2]))
