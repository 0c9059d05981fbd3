"""No cliffs: every preset that is made of pieces, at every generation, against dragon n=20.

So are some grammars that are awkward in ways that no preset is. Arguments pick presets or files.
"""

import json
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from measure import WORK, Command, Result, once, race, row, table

LSYS = str(Path(sys.executable).with_name("lsys"))
AWKWARD = sorted(map(str, Path(__file__).resolve().parent.glob("grammars/awkward/*")))
LAST = 40  # generation
WORST = 5  # jobs that are raced again, for time and likewise for memory

Job = tuple[str, int]  # a preset or a file, and a generation
REFERENCE: Job = ("dragon", 20)

# A process's peak memory counts that of its parent, so lsys is not imported into this one.
FIND_PRESETS = """
import sys
from lsys_cli.geometry import Pieces
from lsys_cli.geometry.marks import ColourSource
from lsys_cli.grammar.build import build
from lsys_cli.grammar.draft import Overrides
from lsys_cli.grammar.readers.sources import read_one
from lsys_cli.pipeline import as_pieces

for name in sys.argv[1:]:
    if isinstance(as_pieces(build(read_one(name), Overrides({})), ColourSource()), Pieces):
        print(name)
"""


def presets() -> list[str]:
    names = [
        preset["name"] for preset in json.loads(subprocess.check_output([LSYS, "list", "--json"]))
    ]
    return subprocess.check_output([sys.executable, "-c", FIND_PRESETS, *names], text=True).split()


def command(job: Job) -> Command:
    name, n = job
    return [LSYS, "render", name, "-n", n, "-s", 2048, "-o", "out.png"]


def label(job: Job) -> str:
    return f"{Path(job[0]).stem} n={job[1]}"


def sweep(names: Sequence[str] = ()) -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    groups = {"those named": names} if names else {"presets": presets(), "others": AWKWARD}
    for title, group in groups.items():
        _sweep(title, group)


def _sweep(group: str, names: Sequence[str]) -> None:
    """Each job runs once, which is noisy, and then the worst are raced against the reference."""
    jobs = [(name, n) for name in names for n in range(1, LAST + 1)]
    first = {job: once(command(job)) for job in jobs}
    slowest = _worst({job: result.seconds for job, result in first.items()})
    largest = _worst({job: result.megabytes for job, result in first.items()})

    raced = dict.fromkeys([REFERENCE, *slowest, *largest])
    results = race({label(job): command(job) for job in raced})
    for title, worst in (("time", slowest), ("memory", largest)):
        _print(f"The worst in {title} of {len(jobs):,} PNGs of {group}, at 2048 px", worst, results)


def _worst(costs: dict[Job, float]) -> list[Job]:
    """The worst generation of each of the worst grammars."""
    of_each = {job[0]: job for job in sorted(costs, key=costs.__getitem__)}
    return sorted(of_each.values(), key=costs.__getitem__, reverse=True)[:WORST]


def _print(title: str, jobs: list[Job], results: dict[str, Result]) -> None:
    reference = results[label(REFERENCE)]
    table(title, "Job", "Measured", "Time / first row", "Memory / first row")
    for job in dict.fromkeys([REFERENCE, *jobs]):
        result = results[label(job)]
        ratios = result.seconds / reference.seconds, result.megabytes / reference.megabytes
        row(label(job), result, *(f"{ratio:.2f}" for ratio in ratios))


if __name__ == "__main__":
    sweep([str(Path(name).resolve()) if Path(name).exists() else name for name in sys.argv[1:]])
