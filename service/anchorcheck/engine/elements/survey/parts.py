"""Takes an element apart into pieces whose size and centre can be worked out by hand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from manifold3d import Manifold
from shapely import Polygon

from anchorcheck.engine.elements.geometry.solids.meshes import triangles_of
from anchorcheck.engine.elements.geometry.solids.properties import centroid
from anchorcheck.engine.elements.geometry.solids.solid import Solid
from anchorcheck.engine.elements.statics.body import Array

# A ring with more corners, such as an arc, stays whole.
_MOST_CORNERS = 12
_MOST_SLICES = 12
_NOTHING_MM = 0.01


@dataclass(frozen=True, slots=True, kw_only=True)
class Figure:
    """A part of an outline, in the caller's coordinates."""

    kind: Literal["rectangle", "triangle", "polygon"]
    polygon: Polygon
    # It is cut out of the outline.
    is_opening: bool

    @property
    def area(self) -> float:
        return float(-self.polygon.area if self.is_opening else self.polygon.area)


def _strips(polygon: Polygon) -> Iterator[tuple[float, float, Array, Array]]:
    """The trapezoids between upright lines through the corners: from, to, and the two sides."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygon)]
    edges = np.array([edge for ring in rings for edge in pairwise(ring)])
    (x_0, y_0), (x_1, y_1) = edges[:, 0].T, edges[:, 1].T
    for left, right in pairwise(np.unique(x_0).tolist()):
        met = (np.minimum(x_0, x_1) <= left) & (np.maximum(x_0, x_1) >= right)
        slopes = (y_1 - y_0)[met] / (x_1 - x_0)[met]
        heights = np.column_stack([y_0[met] + slopes * (x - x_0[met]) for x in (left, right)])
        for low, high in heights[heights.sum(axis=1).argsort()].reshape(-1, 2, 2):
            yield left, right, low, high


def _in_strips(polygon: Polygon) -> Iterator[Polygon]:
    """Rectangles, and triangles with an upright side."""
    for left, right, low, high in _strips(polygon):
        bottom, top = low.max(), high.min()
        if bottom > top:
            yield Polygon([(left, low[0]), (right, low[1]), (left, high[0])])
            yield Polygon([(right, low[1]), (right, high[1]), (left, high[0])])
            continue
        yield shapely.box(left, bottom, right, top)
        for side, level in ((low, bottom), (high, top)):
            far = int(np.abs(side - level).argmax())
            yield Polygon([(left, level), (right, level), ((left, right)[far], side[far])])


def _mirrored(polygon: Polygon) -> Polygon:
    return shapely.transform(polygon, lambda points: points[:, ::-1])


def _figures(polygon: Polygon, is_opening: bool) -> list[Figure]:
    polygon = shapely.get_parts(polygon.simplify(_NOTHING_MM / 10))[0]
    if shapely.get_num_coordinates(polygon) > _MOST_CORNERS + 1:
        return [Figure(kind="polygon", polygon=polygon, is_opening=is_opening)]
    upright, level = _in_strips(polygon), map(_mirrored, _in_strips(_mirrored(polygon)))
    ways = [[each for each in way if each.area > _NOTHING_MM] for way in (upright, level)]
    return [
        Figure(
            kind="triangle" if len(each.exterior.coords) == 4 else "rectangle",
            polygon=each,
            is_opening=is_opening,
        )
        for each in min(ways, key=len)
    ]


def figures_of(outline: Sequence[Sequence[float]], concrete: Polygon) -> list[Figure]:
    """The outline, and what it has more than the concrete. Openings that overlap count once."""
    whole = Polygon(outline)
    lacking = shapely.get_parts(shapely.difference(whole, concrete, grid_size=_NOTHING_MM / 10))
    openings = [each for each in lacking if each.area > each.length * _NOTHING_MM]
    return _figures(whole, False) + [
        figure
        for opening in sorted(openings, key=lambda each: each.bounds)
        for figure in _figures(opening, True)
    ]


@dataclass(frozen=True, slots=True, kw_only=True)
class Slice:
    """A part of a solid, in mm. `extent` is its length, width and height."""

    extent: list[float]
    volume: float
    centre: list[float]


def _sliced(solid: Solid, direction: Array) -> list[Manifold]:
    """At the steps of its section, or into equal lengths where there are too many."""
    stops = solid.steps(direction)
    if len(stops) > _MOST_SLICES + 1:
        stops = np.linspace(stops[0], stops[-1], _MOST_SLICES + 1)
    rest, slices = solid.solid, []
    for stop in stops[1:-1].tolist():
        rest, before = rest.split_by_plane(tuple(direction), stop)
        slices.append(before)
    # The inside of a cavity would come apart as a piece without concrete.
    apart = [(each, each.decompose()) for each in [*slices, rest]]
    return [
        piece
        for whole, pieces in apart
        for piece in (
            pieces if len(pieces) <= 3 and all(each.volume() > 0 for each in pieces) else [whole]
        )
        if piece.volume() > 1
    ]


def _extent(piece: Manifold) -> Array:
    extent: Array = np.ptp(np.reshape(piece.bounding_box(), (2, 3)), axis=0)
    return extent


def slices_of(solid: Solid) -> list[Slice]:
    """Along the axis on which they come nearest to boxes."""

    def boxed(pieces: list[Manifold]) -> tuple[float, int]:
        volume = sum(float(_extent(each).prod()) for each in pieces)
        return round(volume / solid.solid.volume(), 2), len(pieces)

    return [
        Slice(
            extent=_extent(piece).tolist(),
            volume=piece.volume(),
            centre=solid.coordinates(centroid(triangles_of(piece))),
        )
        for piece in min((_sliced(solid, axis) for axis in np.eye(3)), key=boxed)
    ]
