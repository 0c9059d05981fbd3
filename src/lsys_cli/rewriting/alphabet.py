"""Words as Python strings, one character to a module: compact, hashable and quick to join."""

from collections.abc import Iterable

from ..errors import LimitError
from ..grammar.model import Module

MOST_MODULES = 0x110000


class Alphabet:
    """Numbers each distinct module as it is first seen."""

    def __init__(self) -> None:
        self.modules: list[Module] = []
        self._letters: dict[Module, str] = {}

    def letter(self, module: Module) -> str:
        if module not in self._letters:
            if len(self.modules) == MOST_MODULES:
                message = f"there are more distinct modules than the limit of {MOST_MODULES:,}"
                raise LimitError(message, hint="lower -n")
            self._letters[module] = chr(len(self.modules))
            self.modules.append(module)
        return self._letters[module]

    def encode(self, modules: Iterable[Module]) -> str:
        return "".join(map(self.letter, modules))

    def decode(self, letters: str) -> list[Module]:
        return [self.modules[ord(letter)] for letter in letters]

    def spellings(self, digits: int = 6) -> list[str]:
        """A table for `str.translate` that turns letters into printed text."""
        return [module.text(digits) for module in self.modules]
