"""A view on the sheet, with its concrete, chains of dimensions and marks."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from anchorcheck.engine.core.svg import CENTRE, CONCRETE, FAULT, INK, group, path_of, stroke, text
from anchorcheck.engine.elements.statics.body import Array

_FIGURE_WIDTH = 8.5
# By the axis along which a view looks: the other two.
SEEN = (slice(1, 3), slice(0, 3, 2), slice(0, 2))


class View(Struct, frozen=True, kw_only=True):
    """The element seen along one axis, on the sheet."""

    across: int
    # Where the point 0 is, and how large a mm is.
    left: float
    bottom: float
    scale: float

    def seen(self, points: Array) -> Array:
        """Points in space, in the view's mm."""
        return points[..., SEEN[self.across]]

    def placed(self, seen: Array) -> Array:
        on_sheet: Array = ((self.left, self.bottom) + seen * (self.scale, -self.scale)).round(1)
        return on_sheet

    def at(self, points: Array) -> Array:
        return self.placed(self.seen(points))


class NoRoom(Struct, frozen=True, kw_only=True):
    """Lines on the top along which these anchors have no room. In a slab they have a `width`."""

    anchors: list[int]
    lines: list[Array]
    width: float | None


def concrete(view: View, area: BaseGeometry) -> str:
    rings = shapely.get_rings(area if area.geom_type == "Polygon" else shapely.get_parts(area))
    path = path_of((view.placed(shapely.get_coordinates(ring)[:-1]) for ring in rings), "Z")
    return f'<path d="{path}" fill="{CONCRETE}" fill-rule="evenodd" stroke="{INK}"/>'


def no_room(view: View, each: NoRoom) -> str:
    if view.across != (1 if each.width is None else 2):
        return ""
    width = 10 if each.width is None else round(each.width * view.scale, 2)
    drawn = stroke(path_of(map(view.at, each.lines)), FAULT, width)
    numbers = " ".join(map(str, each.anchors))
    return group("no-room", drawn, f' opacity="0.3" data-anchors="{numbers}"')


def legible(view: View, stops: Iterable[float]) -> list[float]:
    """Without the stops whose figures would collide even on the two sides of the line."""
    kept: list[float] = sorted({round(stop) for stop in stops})
    index = 0
    while index + 3 < len(kept):
        a, b, c, d = kept[index : index + 4]
        figures = len(str(b - a)) + len(str(d - c))
        if (c + d - a - b) * view.scale < _FIGURE_WIDTH * figures:
            del kept[index + (1 if b - a < d - c else 2)]
            index = max(index - 2, 0)
        else:
            index += 1
    return kept


def chain(view: View, stops: Iterable[float], at: float, upright: bool, colour: str = INK) -> str:
    """A chain of dimensions on the sheet's line `at`."""
    ordered = sorted({round(stop) for stop in stops})
    places, line = (
        view.placed(np.array(ordered)[:, None])[:, int(upright)].tolist(),
        round(float(at), 1),
    )
    points = [(line, place) if upright else (place, line) for place in places]
    ticks = "".join(f"M{x - 4:g} {y + 4:g}l8 -8" for x, y in points)
    drawn, crowded = stroke(path_of([points]) + ticks, colour, 0.8), False
    for (start, end), (a, b) in zip(pairwise(ordered), pairwise(places), strict=True):
        figure = str(end - start)
        # Figures that would collide take turns on the two sides of the line.
        crowded = abs(b - a) < _FIGURE_WIDTH * len(figure) and not crowded
        beside, middle = at + 15 if crowded else at - 5, (a + b) / 2
        x, y = (beside, middle) if upright else (middle, beside)
        drawn += text(x, y, figure, colour, upright)
    return drawn


def centre_of_gravity(x: float, y: float) -> str:
    quarters = f"M{x:g} {y:g}h8a8 8 0 0 0 -8 -8v16a8 8 0 0 1 -8 -8Z"
    circle = f'<circle cx="{x:g}" cy="{y:g}" r="8" fill="#fff" stroke="{CENTRE}"/>'
    return group("centre-of-gravity", f'{circle}<path d="{quarters}" fill="{CENTRE}"/>')


def crack(x: float, y: float) -> str:
    circle = f'<circle cx="{x:g}" cy="{y:g}" r="11" fill="#fff" stroke="{FAULT}"/>'
    return group("may-crack", circle + stroke(f"M{x + 3:g} {y - 9:g}l-7 7l8 3l-7 8", FAULT, 2))
