"""Turn the arguments into a list of jobs, and refuse a bad list before any work is done."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ...errors import LimitError, LsysError
from ...grammar import sources
from ...grammar.build import build
from ...grammar.draft import Draft, Overrides
from ...grammar.model import Grammar
from ...grammar.nodes import Node, Text
from ...limits import JOBS
from .. import flags
from ..targets import STDOUT, Target, identity, protect_inputs
from . import templates


class Job(NamedTuple):
    """One derivation, and the files that it is written to."""

    source: str
    draft: Draft
    overrides: Overrides
    targets: tuple[Target, ...]

    def grammar(self, warns: bool = True) -> Grammar:
        return build(self.draft, self.overrides, warns)

    @property
    def label(self) -> str:
        return f"{self.source} ({self.draft.entry})" if self.draft.entry else self.source


def read_grammars(names: Sequence[str], given: flags.Values) -> Iterator[tuple[str, Draft]]:
    """A file that cannot be read becomes a job that fails, so that the others still run."""
    for name in names:
        try:
            drafts = sources.read_all(name, given["entry"])
        except LsysError as error:
            drafts = [Draft(sources.stem(name), error=error)]
        yield from ((name, draft) for draft in drafts)


def plan(names: Sequence[str], where: Sequence[Target], given: flags.Values) -> list[Job]:
    fields = {
        f for target in where for f in templates.fields_of(flags.text_of_flag(target.path, "-o"))
    }
    part = (
        slice(None)
        if given["shard"] is None
        else templates.shard(flags.text_of_flag(given["shard"], "--shard"))
    )
    overrides, names = flags.overrides(given), flags.expanded(names)
    ranges = [_choices(key, overrides) for key in ("generations", "seed")]
    grammars = list(read_grammars(names, given)) if names else [("", flags.flags_only(given))]
    if (count := len(grammars) * len(ranges[0]) * len(ranges[1])) > JOBS:
        raise LimitError(
            f"that makes {count:,} jobs; the limit is {JOBS:,}", hint="split it over several calls"
        )
    jobs = []
    for source, draft in grammars:
        first = overrides.with_keys(ranges[0][0] | ranges[1][0])
        draft, defaults = _defaults(draft, first, fields)
        for generations, seed in product(*ranges):
            keys = generations | seed
            n, number = (
                int(keys[k].value) if k in keys else defaults[k] for k in ("generations", "seed")
            )
            named = tuple(
                t._replace(path=templates.fill(t.path, draft.name, n, number)) for t in where
            )
            jobs.append(Job(source, draft, overrides.with_keys(keys), named))
    _check_paths(jobs, names, given["report"])
    return jobs[part]


def _choices(key: str, overrides: Overrides) -> list[dict[str, Text]]:
    text: Node | None = overrides.keys.get(key)
    if not isinstance(text, Text):
        return [{}]
    return [{key: Text(str(number), text.place)} for number in templates.integers(text)]


def _defaults(draft: Draft, overrides: Overrides, fields: set[str]) -> tuple[Draft, dict[str, int]]:
    """The grammar's own generation and seed, where a template needs them."""
    needed = {key for field, key in (("n", "generations"), ("seed", "seed")) if field in fields}
    if needed - overrides.keys.keys():
        try:
            grammar = build(draft, overrides, warns=False)
            return draft, {"generations": grammar.generations, "seed": grammar.seed}
        except LsysError as error:
            draft = replace(draft, error=error)
    return draft, {"generations": 0, "seed": 0}


def _check_paths(jobs: list[Job], names: Sequence[str], report: str | None) -> None:
    writers: dict[str, Job | None] = {identity(report): None} if report else {}
    for job in jobs:
        for path, _ in job.targets if not job.draft.error else ():
            if (key := identity(path)) in writers:
                raise _collision(path, writers[key], job)
            writers[key] = job
    protect_inputs([t.path for job in jobs for t in job.targets] + [report] * bool(report), names)  # type: ignore[operator, list-item, unused-ignore]


def _collision(path: str, first: Job | None, second: Job) -> LsysError:
    place = "standard output" if path == STDOUT else path
    if first is None:
        return LsysError(
            f"the report and a picture would both be written to {place}", hint="rename one"
        )
    hint = "put {name}, {n} or {seed} in -o, as in -o '{name}-{n}.svg'"
    if second.draft.entry and first.draft is not second.draft:
        hint = "pick an entry with --entry (`lsys list FILE` names them), or use -o '{name}.svg'"
    elif first.draft.name == second.draft.name and first.source != second.source:
        hint = "the two have the same name; render them in separate calls"
    which = f" ({first.label} and {second.label})" if first.label != second.label else ""
    return LsysError(f"two jobs{which} would both write to {place}", hint=hint)
