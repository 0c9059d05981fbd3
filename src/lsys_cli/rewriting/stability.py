"""Find the generation after which nothing can change."""

from ..errors import LimitError, LsysError
from ..grammar.model import Grammar
from ..limits import Limits
from .choices import leaves_nothing_to_chance
from .derivation import start
from .growth import growth, has_growth

PATIENCE = {"parallel": 10_000, "partial": 10_000, "sequential": 100_000, "tag": 1_000_000}
_HINT = "give -n, which is then the last generation to try"


def _grows_for_ever(grammar: Grammar) -> bool:
    return has_growth(grammar) and growth(grammar).kind != "finite"


def stable_within(grammar: Grammar, limits: Limits, most: int) -> int | None:
    if _grows_for_ever(grammar):
        return None
    derivation = start(grammar, limits)
    while not derivation.is_done():
        if derivation.generation == most:
            return None
        derivation.step()
    return derivation.generation


def stable_generation(grammar: Grammar, limits: Limits) -> int:
    """Raises as soon as it is known that there is none."""
    if _grows_for_ever(grammar):
        raise LsysError("the word never becomes stable: it grows without end", hint=_HINT)
    derivation, most = start(grammar, limits), PATIENCE[grammar.mode]
    is_certain, period = leaves_nothing_to_chance(grammar), len(grammar.schedule) or 1
    seen, seen_at = derivation.word(), 0  # Brent's search for a cycle
    while not derivation.is_done():
        if derivation.generation == most:
            message = f"the word is not stable after the limit of {most:,} generations"
            raise LimitError(message, hint=_HINT)
        derivation.step()
        gap = derivation.generation - seen_at
        may_repeat = is_certain and gap % period == 0 and derivation.length == seen.length
        if may_repeat and min(gap, seen.length) < 1000 and derivation.word().same_as(seen):
            message = f"the word never becomes stable: it repeats every {gap} generations"
            raise LsysError(message, hint=_HINT)
        if gap > seen_at:
            seen, seen_at = derivation.word(), derivation.generation
    return derivation.generation
