"""How an element's centre of gravity and its anchors' distances follow from its shape."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import shapely
import shapely.affinity

from anchorcheck.engine.core.printing import number_text
from anchorcheck.engine.elements.answers import AnchorResult, ElementResult
from anchorcheck.engine.elements.geometry.prism import Prism
from anchorcheck.engine.elements.geometry.solids.solid import Solid
from anchorcheck.engine.elements.reading import read_shape
from anchorcheck.engine.elements.requests import AskedShape, BeamShape, SlabShape, WallShape
from anchorcheck.engine.elements.survey.distances import Distance, distances_of
from anchorcheck.engine.elements.survey.parts import Figure, figures_of, slices_of
from anchorcheck.reports.blocks import Block, Column, Heading, Remark, Row, Table
from anchorcheck.reports.fields import NO_VALUE, Fields

Drawn = WallShape | SlabShape | BeamShape
# An opening may stand this far from the edge that it is taken to touch.
_ON_AN_EDGE_MM = 1.5


def _mm(value: float, fields: Fields) -> str:
    return fields.exactly(number_text(round(value, 1) + 0.0))


def _point(point: Iterable[float], fields: Fields) -> str:
    return "({})".format(";\xa0".join(_mm(value, fields) for value in point))


def _outline(asked: Drawn) -> list[list[float]]:
    return asked.cross_section_mm if isinstance(asked, BeamShape) else asked.outline_mm


def _axes(asked: AskedShape) -> str:
    """Capitals, as the steps write coordinates: z is the spread. A beam's X runs along it."""
    return "YZ" if isinstance(asked, BeamShape) else "XY" if isinstance(asked, Drawn) else "XYZ"


def _figure(figure: Figure, fields: Fields) -> list[str]:
    """What and where it is, and how its area comes about."""
    words, corners = fields.words, figure.polygon.exterior.coords[:-1]
    kind = words(figure.kind, count=len(corners))
    name = words("cut_out", figure=kind) if figure.is_opening else kind
    if figure.kind == "polygon":
        return [name, words("from_corners")]
    left, bottom, right, top = figure.polygon.bounds
    width, height = right - left, top - bottom
    if figure.kind == "rectangle":
        place = words(
            "span", start=_point((left, bottom), fields), end=_point((right, top), fields)
        )
        return [f"{name} {place}", f"{_mm(width, fields)}\xa0·\xa0{_mm(height, fields)}"]
    if len({x for x, _ in corners}) == 2:
        height = 2 * figure.polygon.area / width
    else:
        width = 2 * figure.polygon.area / height
    place = " ".join(_point(corner, fields) for corner in corners)
    return [f"{name} {place}", f"{_mm(width, fields)}\xa0·\xa0{_mm(height, fields)}\xa0/\xa02"]


def _moments(
    heads: list[Column],
    parts: Sequence[tuple[list[str], float, Sequence[float]]],
    axes: str,
    fields: Fields,
) -> Table:
    """Each part has its first cells, its area or volume, and its centre. `heads` end with size."""
    words, size = fields.words, heads[-1]
    total = sum(amount for _, amount, _ in parts)
    sums = [sum(amount * centre[at] for _, amount, centre in parts) for at in range(len(axes))]

    def row(cells: list[str], amount: float, centre: Sequence[float], strong: bool) -> Row:
        figures = [fields.number(amount, 6), *(fields.number(each, 1) for each in centre)]
        return Row(
            [*cells, *figures, *(fields.number(amount * each, 3) for each in centre)], strong
        )

    centre = [each / total for each in sums]
    letter = "A" if size.unit == "m²" else "V"
    return Table(
        [
            *heads,
            *(Column(axis, "", "mm", "number") for axis in axes),
            *(Column(f"{letter}\xa0·\xa0{axis}", "", f"{size.unit}·mm", "number") for axis in axes),
        ],
        [*(row(*part, False) for part in parts), row([words("whole"), ""], total, centre, True)],
    )


def _of_prism(asked: Drawn, shape: Prism, fields: Fields) -> Iterator[Block]:
    words = fields.words
    concrete = shapely.affinity.translate(shape.polygon, *shape.origin)
    parts = [
        (_figure(figure, fields), figure.area / 1e6, figure.polygon.centroid.coords[0])
        for figure in figures_of(_outline(asked), concrete)
    ]
    heads = [
        Column(words("part_of_area"), role="prose"),
        Column(words("size"), "", "mm"),
        Column(words("area"), "", "m²", "number"),
    ]
    third = words("beam_centre" if isinstance(asked, BeamShape) else "plane_centre")
    yield Remark(f"{words('areas_reading')} {third}", True)
    yield _moments(heads, parts, _axes(asked), fields)


def _of_solid(shape: Solid, fields: Fields) -> Iterator[Block]:
    words, parts = fields.words, []
    for each in slices_of(shape):
        box = "\xa0·\xa0".join(_mm(side, fields) for side in each.extent)
        filled = fields.number(each.volume / math.prod(each.extent), 3)
        parts.append(([box, filled], each.volume / 1e9, each.centre))
    heads = [
        Column(words("box"), "", "mm"),
        Column(words("filled"), role="number"),
        Column(words("volume"), "", "m³", "number"),
    ]
    yield Remark(words("slices_reading"), True)
    yield _moments(heads, parts, "XYZ", fields)


def _edge(asked: Drawn, point: Sequence[float], direction: Sequence[float], fields: Fields) -> str:
    """The edge on which a point lies. Of two at a corner, the one that is more across the way."""
    words, place = fields.words, shapely.Point(point[-2:])
    own = "cross_section_mm" if isinstance(asked, BeamShape) else "outline_mm"
    opening = words.field(object, "openings_mm").title
    rings = [
        *((f"{opening}\xa0{n}", ring) for n, ring in enumerate(asked.openings_mm or [], 1)),
        (words.field(object, own).title, _outline(asked)),
    ]
    met = [
        (name, start, end)
        for name, ring in rings
        for start, end in pairwise([*ring, ring[0]])
        if start != end and place.distance(shapely.LineString([start, end])) <= _ON_AN_EDGE_MM
    ]
    if not met:
        return words("surface")

    def alignment(edge: tuple[str, list[float], list[float]]) -> float:
        _, start, end = edge
        along = sum((b - a) * part for a, b, part in zip(start, end, direction[-2:], strict=True))
        return abs(along) / math.dist(start, end)

    name, start, end = min(met, key=alignment)
    return f"{name}: {words('span', start=_point(start, fields), end=_point(end, fields))}"


def _difference(first: float, second: float, fields: Fields) -> str:
    sign = "+" if round(second, 1) < 0 else "−"
    return f"{_mm(first, fields)}\xa0{sign}\xa0{_mm(abs(second), fields)}"


def _projected(found: Distance, end: Sequence[float], fields: Fields) -> str:
    """The way from the anchor to the point, in the direction of the measurement."""
    terms = []
    for begin, to, part in zip(found.start, end, found.direction, strict=True):
        if part:
            way = _difference(*((to, begin) if part > 0 else (begin, to)), fields)
            factor = fields.number(round(abs(part), 5))
            terms.append(way if abs(part) == 1 else f"({way})\xa0·\xa0{factor}")
    return " + ".join(terms)


def _measured(asked: AskedShape, found: Distance, fields: Fields) -> list[str]:
    """What ends a distance, and its arithmetic."""
    words, end = fields.words, found.end
    if isinstance(asked, WallShape | SlabShape) and not any(found.direction):
        thickness = _mm(asked.thickness_mm, fields)
        if isinstance(asked, WallShape):
            return [words("wall_face"), f"{thickness}\xa0/\xa02"]
        return [words("underside"), thickness]
    if end is None:
        return [words("no_face"), NO_VALUE]
    if not isinstance(asked, Drawn):
        what = words("surface")
    elif isinstance(asked, BeamShape) and found.direction[0]:
        what = words("beam_end")
    else:
        what = _edge(asked, end, found.direction, fields)
    return [words("at_point", what=what, point=_point(end, fields)), _projected(found, end, fields)]


def _to_neighbour(result: ElementResult, index: int, is_wall: bool, fields: Fields) -> list[str]:
    plans = [each.position_mm[: 1 if is_wall else 2] for each in result.anchors]
    others = (other for other in range(len(plans)) if other != index)
    nearest = min(others, key=lambda other: math.dist(plans[index], plans[other]))
    ways = [
        _difference(max(pair), min(pair), fields)
        for pair in zip(plans[index], plans[nearest], strict=True)
        if abs(pair[0] - pair[1]) > 0.01
    ]
    way = "√(({})² + ({})²)".format(*ways) if len(ways) == 2 else "".join(ways)
    return [f"{fields.words('anchor')}\xa0{nearest + 1}", way]


def _distances(
    asked: AskedShape, shape: Prism | Solid, result: ElementResult, fields: Fields
) -> Table:
    words, rows = fields.words, []
    for index, (placement, own) in enumerate(
        zip(result.anchors, result.anchor_results, strict=True)
    ):
        found = distances_of(shape, placement, own)
        cells = {each.name: _measured(asked, each, fields) for each in found}
        if own.spacing_mm is not None:
            cells["spacing_mm"] = _to_neighbour(result, index, isinstance(asked, WallShape), fields)
        first = f"{index + 1}\xa0{_point(found[0].start, fields)}"
        for name, shown in cells.items():
            title = words.field(AnchorResult, name).title
            rows.append(Row([first, title, *shown, fields.number(getattr(own, name))]))
            first = ""
    columns = [
        Column(words("anchor")),
        Column(words("distance")),
        Column(words("measured_to"), role="prose"),
        Column(words("arithmetic"), role="wraps"),
        Column(words("value"), "", "mm", "number"),
    ]
    return Table(columns, rows)


def geometry(asked: AskedShape, result: ElementResult, fields: Fields) -> Iterator[Block]:
    words, shape = fields.words, read_shape(asked)
    assert isinstance(shape, Prism | Solid)
    yield Heading(words("geometry"))
    yield Heading(words.field(object, "centre_of_gravity_mm").title, 2)
    if isinstance(shape, Solid):
        yield from _of_solid(shape, fields)
    elif isinstance(asked, Drawn):
        yield from _of_prism(asked, shape, fields)
    if asked.centre_of_gravity_mm:
        yield Remark(words("own_centre", point=_point(asked.centre_of_gravity_mm, fields)))
    if result.anchors:
        cited = words("derived_by", approaches=fields.citations.approach("distances"))
        yield Heading(words.field(object, "anchor_results").title, 2)
        yield Remark(f"{words('distances_reading')} {cited}", True)
        yield _distances(asked, shape, result, fields)
