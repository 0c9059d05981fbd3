"""The whole job: Grammar -> Word -> Geometry -> Scene -> a medium's product -> bytes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from .errors import warn
from .formats.lost_options import warn_of_lost_options
from .formats.preloading import preloading
from .formats.table import Format
from .geometry import Geometry, Marks, Pieces
from .geometry.camera import viewed
from .geometry.marks import ColourSource
from .grammar.actions import DRAWS
from .grammar.checks import check_draws
from .grammar.look import Camera
from .grammar.model import Grammar
from .layout.inks import Inks
from .layout.options import Options
from .layout.scene import Subject
from .limits import Limits
from .media import medium_for
from .media.medium import Product
from .rewriting.derive import derive
from .rewriting.expansions import interpreted_expansions
from .turtle.instancing import Obstacle, instanced
from .turtle.sensing import sense

if TYPE_CHECKING:  # a drawing made of pieces has no word, and need not load what makes one
    from .rewriting.word import Word


def render(
    grammar: Grammar,
    formats: Sequence[Format],
    options: Options,
    limits: Limits,
    word: "Word | None" = None,
) -> list[bytes]:
    """One derivation, written in each format. `word` takes the place of the derived one."""
    check_job(grammar, formats, options, limits)
    grammar = _as_drawn(grammar, options)
    inks = Inks.of(grammar, for_pens=options.plot)

    pieces = _obstacle_in_job(formats, word) or as_pieces(grammar, inks.source)
    if isinstance(pieces, Pieces):
        geometry: Geometry = pieces
    elif options.compact and any(format.nesting for format in formats):
        from .layout.compact import cannot_compact

        raise cannot_compact(pieces.reason)
    else:
        geometry = as_marks(grammar, inks.source, limits, word)

    subject = Subject(viewed(geometry, grammar.camera), grammar, inks, options, limits)
    with preloading(formats):
        products = _lay_out(subject, formats)
    _warn_if_blank(subject, products, is_piped=word is not None)
    return [format.load()(product) for format, product in zip(formats, products, strict=True)]


def check_job(
    grammar: Grammar, formats: Sequence[Format], options: Options, limits: Limits
) -> None:
    """What can be refused or warned of before any work."""
    check_draws(grammar)
    for format in formats:
        medium = medium_for(format.consumes, _as_drawn(grammar, options).look)
        medium.check_look(grammar.look, options, limits)
        warn_of_lost_options(grammar, format, options)
        if (check := medium.segment_check(limits)) and (segments := foreseen_segments(grammar)):
            check(segments)


def _as_drawn(grammar: Grammar, options: Options) -> Grammar:
    """A plotter's pen draws only plain lines."""
    if not options.plot:
        return grammar
    return replace(grammar, look=replace(grammar.look, shading="flat", taper=None, ground=None))


def foreseen_segments(grammar: Grammar) -> int | None:
    """How many the turtle will draw, if that is known without the word."""
    if grammar.look.diagram or not (expansions := interpreted_expansions(grammar)):
        return None
    counts = expansions.counts().items()
    return sum(count for module, count in counts if grammar.turtle.action(module.name) in DRAWS)


def _obstacle_in_job(formats: Sequence[Format], word: "Word | None") -> Obstacle | None:
    if word is not None:
        return Obstacle("it is a piped word")
    if any(format.is_mesh for format in formats):
        return Obstacle("a mesh is made in the same run")
    return None


def as_pieces(grammar: Grammar, source: ColourSource) -> Pieces | Obstacle:
    """The drawing from a table of expansions, with no word built; or why that cannot be."""
    if grammar.look.diagram:
        return Obstacle("it is a diagram")
    if grammar.camera != Camera():
        return Obstacle("it has a view or a perspective")
    if grammar.look.is_lit or grammar.look.tapers:
        return Obstacle("it is lit or tapered")
    if grammar.senses:
        return Obstacle("it has queries")
    if not (expansions := interpreted_expansions(grammar)):
        return Obstacle("it is not deterministic, context-free and free of variables and cuts")
    return instanced(expansions, grammar, source)


def as_marks(
    grammar: Grammar, source: ColourSource, limits: Limits, word: "Word | None" = None
) -> Marks:
    """The drawing from the word: derive it, interpret it and walk it."""
    if grammar.look.diagram:
        from .turtle.diagram import diagram

        return diagram(grammar, limits)
    from .rewriting.interpretation import interpret
    from .turtle.walking import walk

    if word is None:
        word = derive(grammar, limits, sense)
    return walk(interpret(word, grammar, limits), grammar, source)


def as_geometry(
    grammar: Grammar, source: ColourSource, limits: Limits, word: "Word | None" = None
) -> Geometry:
    """Whichever is quicker. `word` is the derived one, if it is at hand."""
    pieces = as_pieces(grammar, source)
    return pieces if isinstance(pieces, Pieces) else as_marks(grammar, source, limits, word)


def _lay_out(subject: Subject, formats: Sequence[Format]) -> list[Product]:
    """What each format consumes. Formats of one medium share it."""
    products: list[Product] = []
    made: dict[str, Product] = {}
    for format in formats:
        medium = medium_for(format.consumes, subject.look)
        scene = medium.frame(subject)
        format.check_size(*scene.page.raster_size)
        if subject.options.compact and format.nesting and isinstance(subject.geometry, Pieces):
            from .layout.compact import compact

            products.append(compact(subject.geometry, scene, format.nesting))
            continue
        if format.consumes not in made:
            made[format.consumes] = medium.make(scene)
        products.append(made[format.consumes])
    return products


def _warn_if_blank(subject: Subject, products: Sequence[Product], is_piped: bool) -> None:
    if not subject.measures.bounds and is_piped:
        warn("the word draws nothing, so the picture is blank")
    elif not subject.measures.bounds:
        number = subject.grammar.generations
        warn(f"generation {number} draws nothing, so the picture is blank", hint="try another -n")
    elif any(product.is_blank for product in products):
        is_moved = subject.options.center != Options().center or subject.options.zoom > 1
        hint = "check --center and the colours" if is_moved else "check the colours"
        warn("the picture is blank: nothing visible is in view", hint=hint)
