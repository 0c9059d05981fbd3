"""The table of commands, and the one place where errors become exit statuses."""

import os
import sys
from typing import Any

import click

from ..errors import collect_warnings
from . import animate, catalogue, gallery, info, render, words
from .console import describe, tell


class _App(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        status, message = 0, ""
        with collect_warnings() as warnings:
            try:
                status = super().invoke(ctx) or 0
            except BrokenPipeError:
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            except KeyboardInterrupt:
                status = 130
            except (click.ClickException, click.exceptions.Exit):
                raise
            except Exception as error:
                status, message = 1, describe(error)
        tell(*warnings, message)
        ctx.exit(status)


@click.group(
    cls=_App,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    commands=[
        render.render,
        words.expand,
        render.draw,
        info.info,
        words.language,
        catalogue.list_,
        catalogue.show,
        info.check,
        animate.animate,
        gallery.gallery,
    ],
    epilog="""\b
Examples:
  lsys list
  lsys render koch -n 5 -o koch.svg
  lsys render --axiom F--F--F --rule 'F=F+F--F+F' --angle 60 -n 4 > flake.svg
  lsys show plant-2 > mine.yaml && lsys render mine.yaml -o mine.png""",
)
@click.version_option(package_name="lsys-cli", message="%(prog)s %(version)s")
def lsys() -> None:
    """Rewrite a Lindenmayer system and draw it.

    A GRAMMAR is a preset's name, a YAML or Fractint file, or - for standard input. With none,
    flags give the grammar.
    """
