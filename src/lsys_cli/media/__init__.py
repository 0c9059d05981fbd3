"""What formats consume. Each medium turns a scene into its own kind of product."""

from importlib import import_module

from ..grammar.look import Look
from .medium import Medium

# For what a format consumes: the flat medium and the lit one. Each is loaded only when it is used.
MEDIA = {
    "vectors": ("vectors:Vectors", "lit:LitVectors"),
    "pixels": ("pixels:Pixels", "lit:LitPixels"),
    "mesh": ("meshes:Meshes", "meshes:Meshes"),
    "shells": ("meshes:Shells", "meshes:Shells"),
    "notes": ("notes:Notes", "notes:Notes"),
}


def medium_for(consumes: str, look: Look) -> Medium:
    flat, lit = MEDIA[consumes]
    module, name = (lit if look.is_lit else flat).split(":")
    medium: Medium = getattr(import_module(f".{module}", __package__), name)()
    return medium
