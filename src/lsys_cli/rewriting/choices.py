"""What the seed and the schedule decide for a whole generation."""

from ..grammar.chance import AXIOM, TABLE, chance
from ..grammar.model import Grammar, Module, Table

INTERPRETING = 2**62  # added to the generation, so that `interpret` has chances of its own


def axiom_of(grammar: Grammar) -> tuple[Module, ...]:
    return grammar.axioms[int(chance(grammar.seed, 0, AXIOM) * len(grammar.axioms))].modules


def tables_for(grammar: Grammar, generation: int) -> tuple[Table, ...]:
    """The tables that may make this generation from the one before."""
    if grammar.schedule:
        return (grammar.tables[grammar.schedule[(generation - 1) % len(grammar.schedule)]],)
    return grammar.tables_in_use


def table_for(grammar: Grammar, generation: int) -> Table:
    tables = tables_for(grammar, generation)
    if len(tables) == 1:
        return tables[0]
    return tables[int(chance(grammar.seed, generation, TABLE) * len(tables))]


def leaves_nothing_to_chance(grammar: Grammar) -> bool:
    """Whether each word has exactly one next word."""
    return (
        grammar.mode != "partial"
        and (bool(grammar.schedule) or len(grammar.tables) < 2)
        and all(len(rule.successors) == 1 and not rule.calls_random for rule in grammar.all_rules)
    )
