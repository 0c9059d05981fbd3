"""The ways in to this stage: one generation, all of them, or the word for the turtle."""

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Protocol

from ..errors import LimitError
from ..grammar.model import Grammar, Kind
from ..limits import Limits
from .choices import INTERPRETING, axiom_of
from .tower import Tower, has_tower, is_substitution

if TYPE_CHECKING:  # a tower needs no NumPy, so what does is imported where it is used
    from .word import Word

FORESIGHT = 256  # generations; what grows too large only later is caught on the way
STEPPED_LENGTH = 100_000  # beyond this, a tower for each generation is quicker than stepping


class Generation(Protocol):
    """A word that can be measured and printed, whether or not it is held in memory."""

    @property
    def length(self) -> int: ...

    def text(self, start: int = 0, stop: int | None = None, digits: int = 6) -> Iterator[str]: ...


def generation(grammar: Grammar, limits: Limits) -> Generation:
    return Tower(grammar, grammar.generations) if has_tower(grammar) else derive(grammar, limits)


def generations(grammar: Grammar, limits: Limits) -> Iterator[Generation]:
    """Generation 0 and each one after it."""
    from .derivation import start

    is_tower = has_tower(grammar)
    derivation = start(
        grammar, limits._replace(symbols=10 * STEPPED_LENGTH) if is_tower else limits
    )
    yield derivation.word()
    for number in range(1, grammar.generations + 1):
        try:
            if derivation.generation == number - 1:
                derivation.step()
        except LimitError:
            if not is_tower:
                raise
        yield derivation.word() if derivation.generation == number else Tower(grammar, number)


def derive(grammar: Grammar, limits: Limits) -> "Word":
    from .derivation import start

    if has_tower(grammar):
        return _built(Tower(grammar, grammar.generations), grammar, limits)
    _foresee(grammar, limits)
    derivation = start(grammar, limits)
    derivation.advance(grammar.generations)
    return derivation.word()


def _built(tower: Tower, grammar: Grammar, limits: Limits) -> "Word":
    from .word import Word

    limits.check_symbols(tower.length, tower.generation)
    return Word.of_letters("".join(tower.letters()), tower.alphabet, grammar.kinds)


def turtle_tower(grammar: Grammar) -> Tower | None:
    """The tower of the word that the turtle reads, if there is one."""
    if has_tower(grammar) and is_substitution(grammar.interpret):
        return Tower(grammar, grammar.generations, interpreted=True)
    return None


def interpret(word: "Word", grammar: Grammar, limits: Limits) -> "Word":
    """The word as the turtle reads it: after `interpret`, and without what is cut."""
    from .branches import cut
    from .derivation import within_limit
    from .parallel import ArrayTable, suits_arrays
    from .plain import Step, edited
    from .word import Word

    cuts = grammar.cuts or (grammar.literal and "%" not in grammar.turtle.draw)
    word = cut(word) if cuts else word
    if not grammar.interpret:
        return word
    number = INTERPRETING + grammar.generations
    if suits_arrays(grammar.interpret):
        kinds = tuple(dict.fromkeys(word.kinds + grammar.kinds))
        word = ArrayTable(grammar, grammar.interpret, kinds).rewrite(word, number, limits)
    else:
        step = Step(grammar, grammar.interpret, list(word.modules()), number, "parallel")
        word = Word.of(edited(step.word, within_limit(step, limits)))
    return cut(word) if cuts else word


def _foresee(grammar: Grammar, limits: Limits) -> None:
    """Refuse at once where even the shortest choices outgrow the limit."""
    if grammar.mode != "parallel" or grammar.cuts:
        return
    if any(len(rule.predecessor) != 1 for rule in grammar.all_rules):
        return  # substrings consume their neighbours, and an insertion hides later rules
    options: dict[Kind, list[Counter[Kind]]] = {kind: [] for kind in grammar.kinds}
    for table in grammar.tables_in_use:
        may_stay = set(options)
        for rule in table:
            if (kind := rule.predecessor[0]) in may_stay:
                options[kind] += [Counter(m.kind for m in s.modules) for s in rule.successors]
                may_stay -= {kind} if rule.is_unconditional else set()
        for kind in may_stay:
            options[kind].append(Counter([kind]))
    least = dict.fromkeys(options, 1)
    axiom = Counter(axiom_of(grammar))
    for number in range(1, min(grammar.generations, FORESIGHT) + 1):
        least = {
            kind: min(sum(least[k] * n for k, n in word.items()) for word in words)
            for kind, words in options.items()
        }
        limits.check_symbols(
            sum(least[m.kind] * n for m, n in axiom.items()), number, at_least=True
        )
