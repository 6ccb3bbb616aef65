"""The results of the calculations on lifting anchors and whole elements."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from anchorcheck.engine.core.results import Answer, Result
from anchorcheck.engine.elements.answers import ElementDesignResult, ElementResult
from anchorcheck.engine.lifting.answers import CapacityResult, VerifyResult
from anchorcheck.engine.lifting.catalogue.anchors import Anchor, Catalogue
from anchorcheck.engine.lifting.catalogue.products import describe
from anchorcheck.engine.lifting.catalogue.reinforcement import Reinforcement
from anchorcheck.engine.lifting.method.records import DIRECTIONS
from anchorcheck.engine.lifting.selection.answers import SelectResult
from anchorcheck.reports.blocks import (
    Block,
    Column,
    Drawing,
    Entry,
    Group,
    Heading,
    Remark,
    Row,
    Table,
    printable,
)
from anchorcheck.reports.fields import Fields, side_by_side
from anchorcheck.reports.sections import load_cases
from anchorcheck.reports.sections.load_cases import LoadCase

# A manufacturer's catalogue may hold thousands of anchors.
_MOST_LISTED = 60
_LIMITS = ("nominal_kn", "published_kn", "permissible_kn", "limited_by")
_CHOICE = ("anchor", "utilisation", "steel_mass_kg", "article_number", "price")

LiftingResult = CapacityResult | VerifyResult | SelectResult | ElementResult


def anchors_of(result: Result, catalogue: Catalogue) -> list[Anchor]:
    if isinstance(result, ElementResult):
        names = [placement.anchor for placement in result.anchors]
    else:
        names = [getattr(result, "anchor", "")]
    return [catalogue.find(name) for name in dict.fromkeys(names) if name]


def other_source(anchors: Sequence[Anchor]) -> str | None:
    """The type calculation of the family that is not used."""
    families = {anchor.size.is_plate for anchor in anchors}
    return None if len(families) != 1 else "TP07-22-2" if True in families else "TP07-22-6"


def stage_titles(result: Result, fields: Fields) -> list[str]:
    words = fields.words
    return [
        f"{words('stage')} {number}: {words.value(stage.type)}"
        + (f" ({printable(stage.name)})" if stage.name else "")
        for number, stage in enumerate(getattr(result, "stages", []), 1)
    ]


def key_figures(result: LiftingResult, fields: Fields) -> list[Entry]:
    words = fields.words
    if isinstance(result, ElementResult):
        names = [placement.anchor for placement in result.anchors]
        counted = [f"{names.count(name)} × {printable(name)}" for name in dict.fromkeys(names)]
        figures = [Entry(words("anchor"), "", "\n".join(counted))] if names else []
    else:
        figures = fields.entries(result, "anchor")
    if isinstance(result, CapacityResult):
        for name in DIRECTIONS:
            if (found := getattr(result, name)) is not None:
                load = fields.entry(found, "permissible_kn")
                figures.append(replace(load, title=words.value(name)))
        return figures
    if (governing := load_cases.governing_case(result)) is None:
        return figures
    stage, case = governing
    where = fields.entry(result, "governing_stage")
    kind = words.value(stage.type) + f" · {words.value('free_hang')}" * (case is not stage)
    return [
        *load_cases.limit_figures(case, fields),
        *figures,
        replace(where, value=f"{where.value}: {kind}"),
        *fields.entries(case, "load_kn", "permissible_kn"),
    ]


def _heading(owner: Answer, name: str, fields: Fields, level: int = 1) -> Heading:
    return Heading(fields.words.field(type(owner), name).title, level)


def _derived_by(fields: Fields, *approaches: str) -> str:
    cited = "; ".join(map(fields.citations.approach, approaches))
    return fields.words("derived_by", approaches=cited)


def _lead(entries: list[Entry]) -> Block:
    """Figures that stay with the table below them."""
    return replace(side_by_side([Group("", entries)]), leads=True)


def _load_case(case: LoadCase, fields: Fields) -> Iterator[Block]:
    names = "load_kn", "direction", "load_bearing_anchors", "credited_cube_strength_mpa", *_LIMITS
    yield _lead(fields.entries(case, *[name for name in names if hasattr(case, name)]))
    yield load_cases.modes(case, fields) if case.modes else Remark(fields.words("outside_method"))


def _free_hang_heading(stage_title: str, fields: Fields) -> Iterator[Block]:
    yield Heading(f"{stage_title} · {fields.words.value('free_hang')}", 2)
    yield Remark(fields.words("free_hang_reading"), True)


def _reinforcement(items: Sequence[Reinforcement], fields: Fields) -> Table:
    return fields.table(items, "item", "description", "reference")


def _listed(result: Result, name: str, fields: Fields, *columns: str) -> Iterator[Block]:
    if items := getattr(result, name):
        yield _heading(result, name, fields)
        yield fields.table(items[:_MOST_LISTED], *columns)
        if len(items) > _MOST_LISTED:
            yield Remark(fields.words("more_anchors", count=len(items) - _MOST_LISTED))


def _capacities(result: CapacityResult, fields: Fields) -> Iterator[Block]:
    yield _heading(result, "member", fields, 2)
    member = fields.group("", result.member).entries
    yield side_by_side([Group("", member + fields.entries(result, "credited_cube_strength_mpa"))])
    needed: dict[Reinforcement, list[str]] = {}
    for name in DIRECTIONS:
        yield _heading(result, name, fields, 2)
        if (found := getattr(result, name)) is None:
            yield Remark(
                fields.words("outside_method" if result.axial is None else "not_permitted")
            )
            continue
        yield _lead(fields.entries(found, *_LIMITS))
        yield load_cases.modes(found, fields)
        for item in found.reinforcement:
            needed.setdefault(item, []).append(fields.words.value(name))
    yield from _needed_by(needed, fields.words("concerns"), "\n", result, fields)


def _stages(result: VerifyResult | SelectResult, fields: Fields) -> Iterator[Block]:
    yield load_cases.overview(result, fields)
    for title, stage in zip(stage_titles(result, fields), result.stages, strict=True):
        yield Heading(title, 2)
        yield from _load_case(stage, fields)
        if stage.free_hang:
            yield from _free_hang_heading(title, fields)
            yield from _load_case(stage.free_hang, fields)
    if result.reinforcement:
        yield _heading(result, "reinforcement", fields)
        yield _reinforcement(result.reinforcement, fields)


def _at_anchors(cases: Sequence[LoadCase], governing: int, fields: Fields) -> Iterator[Block]:
    yield load_cases.at_anchors(cases, governing, fields)
    yield Heading(f"{fields.words('anchor')} {governing + 1}, {fields.words('governs')}", 3)
    yield from _load_case(cases[governing], fields)


def _element_stages(result: ElementResult, fields: Fields) -> Iterator[Block]:
    words, anchor = fields.words, fields.words("anchor")
    yield Heading(words("stages"), 2)
    yield load_cases.overview(result, fields)
    yield Remark(f"{words('slings_reading')} {_derived_by(fields, 'slings', 'sharing')}")
    for index, title in enumerate(stage_titles(result, fields)):
        stage, at_each = result.stages[index], [a.stages[index] for a in result.anchor_results]
        yield Heading(title, 2)
        yield _lead(fields.entries(stage, "hook_kn", "adhesion_area_m2", "gear"))
        forces = "share", "angle_deg", "length_mm", "vertical_kn", "force_kn"
        yield fields.table(stage.slings, *forces, counted_as=anchor)
        yield from _at_anchors(at_each, stage.governing_anchor, fields)
        if hangs := load_cases.hangs_at_anchors(result, index):
            yield from _free_hang_heading(title, fields)
            yield from _at_anchors(hangs, load_cases.hang_anchor(result, index), fields)


def _handling_stress(result: ElementResult, fields: Fields) -> Table:
    names = "stress_mpa", "strength_mpa", "position_mm"
    table = fields.table(result.handling_stress, *names, counted_as=fields.words("stage"))
    rows = []
    for row, each in zip(table.rows, result.handling_stress, strict=True):
        cracks = each.stress_mpa > each.strength_mpa
        outcome = fields.words("may_crack" if cracks else "uncracked")
        rows.append(Row([*row.cells, outcome], cracks, cracks))
    return Table([*table.columns, Column(fields.words("check"))], rows)


def _element(result: ElementResult, fields: Fields) -> Iterator[Block]:
    words, anchor = fields.words, fields.words("anchor")
    yield Drawing(result.drawing_svg, words("drawing_reading"))
    yield _heading(result, "element", fields, 2)
    yield side_by_side([fields.group("", result.element)])
    yield Remark(f"{words('see_geometry')} {_derived_by(fields, 'geometry')}")
    placed = "anchor", "position_mm", "plane_direction_deg"
    if isinstance(result, ElementDesignResult):
        yield from _listed(result, "nearest_miss", fields, *placed)
        yield from _listed(result, "added_gear", fields, "stage", "gear")
    if not result.anchors:
        return
    yield _heading(result, "anchors", fields, 2)
    yield fields.table(result.anchors, *placed, counted_as=words("number"))
    around = "edge_distance_mm", "end_distance_mm", "spacing_mm", "concrete_beneath_mm"
    yield fields.table(
        result.anchor_results,
        *(*around, "axis_angle_deg", "utilisation"),
        counted_as=anchor,
        strong=result.governing_anchor,
    )
    if result.stages:
        yield from _element_stages(result, fields)
        yield _heading(result, "handling_stress", fields, 2)
        yield _handling_stress(result, fields)
        yield Remark(_derived_by(fields, "handling_stress"))
    needed: dict[Reinforcement, list[str]] = {}
    for number, each in enumerate(result.anchor_results, 1):
        for item in each.reinforcement:
            needed.setdefault(item, []).append(str(number))
    yield from _needed_by(needed, anchor, ", ", result, fields)
    yield _heading(result, "parts", fields)
    yield fields.table(result.parts, "count", "description", "article_number", "price")
    if result.currency:
        currency = fields.entry(result, "currency")
        yield Remark(f"{currency.title}: {currency.value}")


def _needed_by(
    needed: dict[Reinforcement, list[str]],
    column: str,
    separator: str,
    result: Result,
    fields: Fields,
) -> Iterator[Block]:
    """Reinforcement, with the anchors or directions that need each item."""
    if needed:
        table = _reinforcement(list(needed), fields)
        pairs = zip(table.rows, needed.values(), strict=True)
        rows = [Row([*row.cells, separator.join(names)]) for row, names in pairs]
        yield _heading(result, "reinforcement", fields)
        yield Table([*table.columns, Column(column)], rows)


def results(result: LiftingResult, fields: Fields) -> Iterator[Block]:
    if not isinstance(result, SelectResult) or result.stages:
        yield Heading(fields.words("results"))
        yield Remark(f"{fields.words('rounding')} {fields.words('modes_reading')}", True)
    if isinstance(result, CapacityResult):
        yield from _capacities(result, fields)
    elif isinstance(result, ElementResult):
        yield from _element(result, fields)
    elif result.stages:
        yield from _stages(result, fields)
    if isinstance(result, SelectResult | ElementDesignResult):
        yield from _listed(result, "suggestions", fields, "change", "text", "utilisation")
    if isinstance(result, SelectResult):
        yield from _listed(result, "candidates", fields, *_CHOICE, "warnings")
        yield from _listed(result, "rejected", fields, "anchor", "reason")
    elif isinstance(result, ElementDesignResult):
        yield from _listed(result, "alternatives", fields, *_CHOICE, "warnings")


def catalogue_data(
    anchors: Sequence[Anchor], catalogue: Catalogue, fields: Fields
) -> Iterator[Block]:
    for anchor in anchors:
        details = describe(anchor, catalogue)
        clutch = fields.words.field(type(details), "clutch").title
        yield Heading(fields.words("anchor_data", anchor=printable(anchor.id)))
        yield side_by_side(
            [
                fields.group(fields.words("anchor"), details.dimensions),
                fields.group(clutch, details.clutch, without=["price"]),
            ]
        )
