"""Where YAML and L-system notation collide: mend what is plain, and explain what is not."""

import re

from ..errors import LsysError, Place
from .keys import known_key

_READS_AS = {
    "[": "a leading [ as a list",
    "{": "a leading { as a mapping",
    "!": "a leading ! as a tag",
    "&": "a leading & as an anchor",
    "*": "a leading * as an alias",
    "|": "a leading | as the start of a block",
    ">": "a leading > as the start of a block",
    "-": "a lone - as a list item",
    "?": "a lone ? as the start of a key",
    "#": "this # as the start of a comment",
    "'": "a leading ' as a quotation mark",
    '"': 'a leading " as a quotation mark, and \\ inside as an escape',
    ":": "this colon as the end of a key",
} | {mark: f"a leading {mark} as its own punctuation" for mark in "%@`,]}"}

_BLANK = " \t\xa0\u2002\u2003\u2007\u2009\u202f\u3000"
_HEAD = re.compile(rf"([{_BLANK}]*)(?:(-|[^:#'\"]+:)[{_BLANK}])?")
_HEX = r"#(?=[0-9a-fA-F]{3,8}\b)"
_BLOCK = re.compile(r":\s+[|>][-+]?\s*(#.*)?$")
_RULES_HEADER = re.compile(r"(?i)( *(?:rules|productions|interpret):)( +#.*| *)")
_ENTRY = re.compile(r"( *)(?:(- +)|('[^']*'|\"[^\"]*\"|.+?):(?: +|$))(.*)")


def prepare(text: str) -> str:
    """Mend indentation, bare hex colours and comments in blocks. Line numbers stay the same."""
    tab = min(map(len, re.findall(r"(?m)^ +(?=[^\s#])", text)), default=4)
    lines = [line and _with_spaces(line, tab) for line in text.split("\n")]
    key, block_end = None, 0
    for number, line in enumerate(lines):
        if number < block_end or not line or line.lstrip().startswith("#"):
            continue
        if top := re.match(r" *+([\w -]++):", line):
            key = known_key(top[1])
        if key in ("stroke", "fill", "background", "palette"):
            # A full-width sign hides the # from YAML; the colour reader takes either.
            line = re.sub(rf"([:,\[-] *){_HEX}", r"\1＃", line)
            if key == "palette":
                line = re.sub(r"＃\w+( +#[0-9a-fA-F]{3,8}\b)+", _hide, line)
        if (header := _RULES_HEADER.fullmatch(line)) and _starts_rule_lines(lines, number):
            line = f"{header[1]} |"
        lines[number] = line
        if _BLOCK.search(line[-200:]):
            block_end = _align_comments(lines, number)
    return "\n".join(lines)


def _starts_rule_lines(lines: list[str], header: int) -> bool:
    """Whether bare rule lines follow, for which YAML would want a | in the header."""
    below = (lines[number] for number in range(header + 1, len(lines)))
    first = next((line for line in below if line.strip()[:1] not in ("", "#")), "")
    is_rule = re.match(r" *+(?!- |[\[{'\"])([^#]*?(->|[→⇒])|[^:#]*=[^:]*$)", first)
    return bool(is_rule) and _indent(first) > _indent(lines[header])


def _hide(match: re.Match[str]) -> str:
    return match[0].replace("#", "＃")


def _with_spaces(line: str, tab: int) -> str:
    head = _HEAD.match(line)
    assert head
    indent = " " * len(head[1].expandtabs(tab))
    return indent + (head[2] + " " if head[2] else "") + line[head.end() :]


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _align_comments(lines: list[str], header: int) -> int:
    """A comment indented unlike its block would end it, or set its indentation. Returns the end."""
    comments: list[int] = []
    block = None
    for number in range(header + 1, len(lines)):
        line = lines[number]
        if line.lstrip().startswith("#"):
            comments.append(number)
        elif line.strip():
            if _indent(line) <= _indent(lines[header]):
                return number
            block = block or _indent(line)
            for comment in comments:
                text = lines[comment]
                lines[comment] = " " * block + text.lstrip() if _indent(text) >= block else ""
            comments = []
    return len(lines)


def misread(place: Place) -> LsysError:
    """YAML takes the symbol at this place for its own syntax."""
    mark = place.excerpt[place.column : place.column + 1]
    message = f"YAML reads {_READS_AS.get(mark, 'this as its own syntax')}"
    if corrected := _corrected(place.excerpt):
        return LsysError(message, place, f"quote it: {corrected}")
    return LsysError(message, place, "put the value in single quotes")


def syntax_error(problem: str, places: list[Place], lines: list[str]) -> LsysError:
    """Blame the nearest line that needs quotes; the parser often stumbles only later."""
    place = places[0]
    first = min(p.line for p in places)
    for number in sorted({p.line for p in places} | {max(first - 1, 1)}, reverse=True):
        line = lines[number - 1]
        if (column := _trouble(line)) is not None:
            return misread(Place(place.source, number, column, line))
    hint = "write `key: value`, indent the rules evenly, and put odd values in single quotes"
    return LsysError(f"invalid YAML: {problem}", place, hint)


def _is_quoted(text: str) -> bool:
    return bool(re.fullmatch(r"""'([^']|'')*'|"[^"\\]*\"""", text))


def _needs_quotes(text: str) -> bool:
    starts_badly = text[:1] in _READS_AS and (text[0] not in "-?:" or not text[1:2].strip())
    return not _is_quoted(text) and (starts_badly or ": " in text or text.endswith(":"))


def _parts(line: str) -> tuple[re.Match[str], str] | None:
    if len(line) > 10_000 or line.lstrip()[:1] == "#" or not (entry := _ENTRY.match(line)):
        return None
    return entry, re.sub(r"(?<=\S)\s+#.*", "", entry[4]).rstrip()


def _trouble(line: str) -> int | None:
    """The column of what YAML cannot take as plain text on this line."""
    if not (parts := _parts(line)):
        return None
    entry, value = parts
    if entry[3] and _needs_quotes(entry[3]):
        return entry.start(3)
    is_collection = re.fullmatch(r"\[[^\[\]]*,[^\[\]]*\]|\{[^{}]*: [^{}]*\}", value)
    is_block = value in ("|", ">") and known_key(entry[3] or "")
    if not _needs_quotes(value) or is_collection or is_block:
        return None
    return entry.start(4) + (0 if value[0] in _READS_AS else max(value.find(":"), 0))


def _corrected(line: str) -> str:
    if not (parts := _parts(line)):
        return ""
    entry, value = parts
    head = "- " if entry[2] else f"{_quoted(entry[3])}: "
    if not entry[2] and (condition := re.fullmatch(r"([^'\"].*?): +(.*)", value)) and "(" in head:
        head, value = f"{_quoted(f'{entry[3].strip()} : {condition[1]}')}: ", condition[2]
    return head + _quoted(value)


def _quoted(text: str) -> str:
    if not _needs_quotes(text):
        return text
    if len(text) > 1 and text[0] == text[-1] == '"' and "\\" in text:
        text = text[1:-1]
    return "'" + text.replace("'", "''") + "'"
