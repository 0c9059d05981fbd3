"""Paint a drawing band by band: each sample takes its uppermost stroke, each pixel their mean."""

import os
from collections.abc import Callable
from functools import partial

import numpy as np
from PIL import Image

from ...arrays import Array, changes, constant
from ...layout.drawing import Drawing
from .coverage import Coverage
from .lattice import Band, Lattice

BAND_SAMPLES = 2**22
MANY_POINTS = 60_000  # beyond this, lines are texture: fewer samples and stamps do not show
MANY_PIXELS = 8_000_000
MOST_THREADS = 4


def paint(drawing: Drawing) -> Image.Image:
    """Mode P for one ink on an opaque ground; else RGB, or RGBA if the ground is not opaque."""
    strokes, page = drawing.strokes, drawing.page
    width, height = page.raster_size
    is_dense = len(strokes.points) > MANY_POINTS
    lattice = Lattice(4 if is_dense or width * height > MANY_PIXELS else 6, width)
    inks = _premultiplied(np.array(drawing.colours))
    ground = _premultiplied(np.array([drawing.background]))
    is_translucent = any(0 < colour.alpha < 255 for colour in drawing.colours)
    starts = strokes.run_starts() if is_translucent else changes(strokes.colour)
    inks = np.concatenate((np.zeros((1, 4)), inks[strokes.colour[starts]]))  # one for each layer
    if len(inks) > 2:
        layers = np.cumsum(starts, dtype=np.min_scalar_type(len(inks)))
    else:
        layers = constant(1, len(strokes), np.uint8)
    whole = Band(lattice, 0, height)
    coverage = Coverage(strokes, layers, whole, page.density, is_dense and not is_translucent)
    threads = min(os.cpu_count() or 1, MOST_THREADS) if is_dense or width * height > 2**21 else 1

    def over_ground(ink: Array) -> Array:
        ink = ink * drawing.opacity
        return np.rint(ink + ground * (1 - ink[..., 3:] / 255)).astype(np.uint8)

    if len(inks) <= 2:
        image = Image.fromarray(_by_bands(_count, coverage, whole, threads))
        shades = over_ground(np.linspace(0, inks[-1], lattice.samples + 1))
        palette = _straight(shades[None], drawing)
        image.putpalette(palette.tobytes(), palette.mode)
        return image if palette.mode == "RGB" else image.convert("RGBA")
    if is_translucent:
        pixels = _by_bands(lambda *at: over_ground(_blend(inks, *at)), coverage, whole, 1)
    else:
        colours = over_ground(inks).astype(np.uint16).view(np.uint64).ravel()
        pixels = _by_bands(partial(_mix, colours), coverage, whole, threads)
    return _straight(pixels, drawing)


def _premultiplied(colours: Array) -> Array:
    result = colours.astype(float)
    result[:, :3] *= result[:, 3:] / 255
    return result


def _straight(pixels: Array, drawing: Drawing) -> Image.Image:
    size = pixels.shape[1], pixels.shape[0]
    if drawing.background.alpha == 255:
        return Image.frombytes("RGB", size, pixels.data, "raw", "RGBX")
    return Image.frombytes("RGBa", size, pixels.data).convert("RGBA")


def _by_bands(
    paint: Callable[[Coverage, Band], Array], coverage: Coverage, whole: Band, threads: int
) -> Array:
    lattice, _, height = whole
    rows = max(16, BAND_SAMPLES // (lattice.samples * lattice.pitch))
    bands = [Band(lattice, top, min(top + rows, height)) for top in range(0, height, rows)]
    if threads == 1:
        return np.concatenate([paint(coverage, band) for band in bands])
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(threads) as pool:  # NumPy lets go of the interpreter's lock
        try:
            return np.concatenate(list(pool.map(partial(paint, coverage), bands)))
        finally:
            coverage.is_abandoned = True  # so that Ctrl-C need not wait for a band


def _count(coverage: Coverage, band: Band) -> Array:
    """How many of each pixel's samples are inked."""
    buffer = np.zeros(band.size, np.uint8)
    for covered, _ in coverage.covered(band):
        buffer[covered] = 1
    first, *others = band.planes(buffer)
    total = first.copy()
    for plane in others:
        total += plane
    return total


def _mix(colours: Array, coverage: Coverage, band: Band) -> Array:
    """`colours` packs each layer's four channels in one number, with room to add them up."""
    buffer = np.zeros(band.size, np.min_scalar_type(len(colours)))
    for covered, layer in coverage.covered(band):
        buffer[covered] = layer if coverage.is_in_order else np.maximum(buffer.take(covered), layer)
    planes = band.planes(buffer)
    is_mixed = np.zeros(planes[0].shape, bool)
    for plane in planes[1:]:
        is_mixed |= plane != planes[0]
    y, x = np.nonzero(is_mixed)
    addresses, sums = y * band.lattice.pixel_row + x, np.zeros(len(x), np.uint64)
    for start in band.plane_starts():
        sums += colours.take(buffer[start:].take(addresses))
    means = (sums.view(np.uint16) + len(planes) // 2) // len(planes)
    pixels = colours.view(np.uint16).astype(np.uint8).view(np.uint32).take(planes[0])
    pixels[y, x] = means.astype(np.uint8).view(np.uint32)
    channels: Array = pixels.view(np.uint8).reshape(*pixels.shape, 4)
    return channels


def _blend(inks: Array, coverage: Coverage, band: Band) -> Array:
    """Translucent layers, one over another. As in SVG, a layer does not darken itself."""
    buffer, painted = np.zeros((band.size, 4), np.float32), np.zeros(band.size, np.int32)
    for covered, layers in coverage.covered(band, one_layer_at_a_time=True):
        fresh, ink = covered[painted[covered] != layers[0]], inks[layers[0]]
        buffer[fresh] = ink + buffer[fresh] * (1 - ink[3] / 255)
        painted[fresh] = layers[0]
    sums = np.stack([sum(band.planes(channel)) for channel in buffer.T], axis=-1)
    means: Array = sums / band.lattice.samples
    return means
