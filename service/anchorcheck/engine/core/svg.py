"""What every drawing is made of: its colours, and SVG for lines, areas and text."""

import math
from collections.abc import Iterable
from html import escape
from typing import TypeAlias

import numpy as np

INK, FAINT, PAPER, CONCRETE = "#1f2933", "#7b8794", "#fff", "#e4e7eb"
ANCHOR, CENTRE, BARS, FAULT = "#c2410c", "#1d4ed8", "#047857", "#b91c1c"
WATER, GRID, SOIL_BODY = "#1d4ed8", "#dde2e7", "#d9a95c"
# Layers of soil take turns, and so do the curves of a chart.
SOILS = ("#f6efe0", "#e9dfc9")
CURVES = (ANCHOR, CENTRE, BARS, INK)

DASHED = ' stroke-dasharray="5 3"'
DOTTED = ' stroke-dasharray="1.5 3"'
FONT_SIZE = 14
_ARROWHEAD = 9.0

Point: TypeAlias = tuple[float, float]


def rounded(value: float) -> str:
    """A coordinate. Adding 0 takes the sign off a negative zero."""
    return f"{round(value, 1) + 0.0:g}"


def sheet(width: float, height: float, content: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" '
        f'font-family="sans-serif" font-size="{FONT_SIZE}" text-anchor="middle">{content}</svg>'
    )


def group(name: str, content: str, more: str = "") -> str:
    return f'<g class="{name}"{more}>{content}</g>' if content else ""


def text(x: float, y: float, words: str, colour: str = INK, upright: bool = False) -> str:
    at = rounded(x), rounded(y)
    turn = f' transform="rotate(-90 {at[0]} {at[1]})"' if upright else ""
    return f'<text x="{at[0]}" y="{at[1]}" fill="{colour}"{turn}>{escape(words)}</text>'


def label(at: Point, words: str, colour: str = INK, align: str = "middle") -> str:
    """What follows an underscore is a subscript, up to the next space."""
    content, *lowered = escape(words).split("_")
    for part in lowered:
        index, space, rest = part.partition(" ")
        content += f'<tspan dy="3" font-size="75%">{index}</tspan>'
        content += f'<tspan dy="-3">\xa0{rest}</tspan>' if space else ""
    place = f'x="{rounded(at[0])}" y="{rounded(at[1])}"'
    return f'<text {place} fill="{colour}" text-anchor="{align}">{content}</text>'


def path_of(lines: Iterable[Iterable[Iterable[float]]], end: str = "") -> str:
    """Each line is a run of points. One that repeats is drawn once."""
    # NumPy rounds one of its own numbers twenty times as slowly as Python does a float.
    plain = (line.tolist() if isinstance(line, np.ndarray) else line for line in lines)
    points = ([f"{rounded(x)} {rounded(y)}" for x, y in line] for line in plain)
    runs = ("M" + "L".join(line) + end for line in points)
    return "".join(dict.fromkeys(runs))


def stroke(path: str, colour: str, width: float, more: str = "") -> str:
    line = f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width:g}"{more}/>'
    return line if path else ""


def line(points: Iterable[Point], colour: str, width: float, more: str = "") -> str:
    return stroke(path_of([points]), colour, width, more)


def area(corners: Iterable[Point], colour: str, more: str = "") -> str:
    return f'<path d="{path_of([corners], "Z")}" fill="{colour}"{more}/>'


def dot(at: Point, colour: str, radius: float = 3) -> str:
    return f'<circle cx="{rounded(at[0])}" cy="{rounded(at[1])}" r="{radius:g}" fill="{colour}"/>'


def arrow(start: Point, end: Point, colour: str, width: float = 1.6) -> str:
    """Its head shrinks where the shaft is short."""
    length = math.dist(start, end)
    share = min(_ARROWHEAD / length, 0.6) if length else 0.0
    dx, dy = (end[0] - start[0]) * share, (end[1] - start[1]) * share
    x, y = end[0] - dx, end[1] - dy
    head = [end, (x - 0.4 * dy, y + 0.4 * dx), (x + 0.4 * dy, y - 0.4 * dx)]
    return line([start, (x, y)], colour, width) + area(head, colour)
