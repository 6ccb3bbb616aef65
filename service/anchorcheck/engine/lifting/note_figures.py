"""Fills the figures of one case into the lifting notes."""

import functools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress
from operator import or_

from anchorcheck.engine.core.checks import NoteKind, standing
from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import given
from anchorcheck.engine.core.results import Note, rounded_down
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.lifting import notes
from anchorcheck.engine.lifting.assess import Finding
from anchorcheck.engine.lifting.catalogue.anchors import Anchor
from anchorcheck.engine.lifting.method import spread
from anchorcheck.engine.lifting.method.records import DIRECTIONS, WALL, Site
from anchorcheck.engine.lifting.method.resistance import Resistance
from anchorcheck.words.language import Language, Text, current_language
from anchorcheck.words.vocabulary import vocabulary


class Placed(Record):
    anchor: Anchor
    site: Site
    findings: Sequence[Finding]


@functools.cache
def _errata_cited_in(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"\b[SP]\d+\b", text))


def _narrows_edge_body(anchor: Anchor, site: Site) -> bool:
    with unrecorded():
        c_1, s = spread.effective_edge(site.edge), spread.bend_spacing(site.edge, anchor.size.b)
        return min(site.room_ahead, site.room_behind) < spread.edge_body_width(c_1, s) / 2


def _reason(anchor: Anchor, site: Site, found: Resistance) -> Text:
    mode = found.modes[found.governing].kind.name
    if found.limited_by_nominal:
        reason = notes.ABOVE_NOMINAL
    elif anchor.size.is_plate:
        reason = notes.PLATE_GEOMETRY
    elif mode == "side_blowout" and site.member != WALL:
        reason = notes.BLOWOUT_OUTSIDE_WALLS
    elif mode == "edge_breakout" and _narrows_edge_body(anchor, site):
        reason = notes.NARROW_EDGE_BODY
    else:
        reason = notes.REASONS_BY_MODE.get(mode, notes.AS_CALCULATED)
    # A manufacturer's own anchor is not explained by errata that it does not list.
    if _errata_cited_in(reason.en).isdisjoint((anchor.row.errata or "").split()):
        return notes.NOMINAL_CAPS if found.limited_by_nominal else notes.FROM_GEOMETRY
    return reason


@functools.cache
def _direction_in_words(direction: int, _cached_per: Language) -> str:
    return vocabulary("lifting").in_sentence(DIRECTIONS[direction])


def _direction(finding: Finding) -> str:
    return _direction_in_words(finding.direction, current_language())


def _weakest_of_each_direction(findings: Sequence[Finding]) -> list[Finding]:
    weakest: dict[int, Finding] = {}
    for each in findings:
        if weakest.setdefault(each.direction, each).concrete.cube > each.concrete.cube:
            weakest[each.direction] = each
    return list(weakest.values())


def _below_published(placed: Sequence[Placed]) -> Iterator[Note]:
    """One for each direction and reason, with the figures of the largest shortfall."""
    alike: dict[tuple[str, Text], set[tuple[float, float]]] = {}
    for at in placed:
        for each in at.findings:
            if each.notes[notes.BELOW_PUBLISHED]:
                found = each.resistance
                reason = _reason(at.anchor, at.site, found)
                figures = alike.setdefault((_direction(each), reason), set())
                figures.add((rounded_down(found.permissible), found.published))
    for (direction, reason), figures in alike.items():
        permissible, published = min(figures, key=lambda pair: (pair[0] / pair[1], pair))
        yield notes.BELOW_PUBLISHED(
            direction=direction,
            permissible=permissible,
            published=published,
            reason=reason() + (notes.LARGEST_SHORTFALL() if len(figures) > 1 else ""),
        )


def _smaller_spread(
    kind: NoteKind, anchor: Anchor, _: Site, findings: Sequence[Finding]
) -> Iterator[Note]:
    size = anchor.size
    calculated = [each for each in findings if given(each.resistance.with_annex_spread)]
    effects = [
        notes.SMALLER_SPREAD_EFFECT(
            annex_z=size.annex_z,
            load=rounded_down(each.resistance.with_annex_spread),
            direction=_direction(each),
            cube=each.concrete.cube,
        )
        for each in _weakest_of_each_direction(calculated)
    ]
    yield kind(z=size.z, annex_z=size.annex_z, effect="".join(effects))


def _cut_cone(kind: NoteKind, _: Anchor, __: Site, findings: Sequence[Finding]) -> Iterator[Note]:
    for each in _weakest_of_each_direction(findings):
        yield kind(load=rounded_down(each.resistance.cut_cone), direction=_direction(each))


def _bars(kind: NoteKind, _: Anchor, site: Site, findings: Sequence[Finding]) -> Iterator[Note]:
    short = [bars for each in findings for bars in each.bars if bars.falls_short]
    # The largest need of each kind stands last.
    for bars in {each.what: each for each in sorted(short, key=lambda fit: fit.needed)}.values():
        available = rounded_down(bars.available, 1)
        yield kind(cover=site.cover, what=bars.what(), needed=bars.needed, available=available)


def _loop(kind: NoteKind, _: Anchor, __: Site, findings: Sequence[Finding]) -> Iterator[Note]:
    loop = min((each.loop for each in findings), key=lambda fit: fit.available)
    yield kind(needed=loop.needed, available=rounded_down(loop.available, 1))


_WITH_FIGURES: dict[str, Callable[[NoteKind, Anchor, Site, Sequence[Finding]], Iterator[Note]]] = {
    notes.SMALLER_SPREAD.code: _smaller_spread,
    notes.CONE_CUT_SHORT.code: _cut_cone,
    notes.BARS_DO_NOT_FIT.code: _bars,
    notes.LOOP_BEYOND_END.code: _loop,
}


def raised_notes(findings: Sequence[Finding], passes: bool) -> list[NoteKind]:
    # Every finding has the same kinds of note, in the same order.
    first, *others = findings
    is_raised: Iterable[bool] = first.notes.values()
    for each in others:
        is_raised = map(or_, is_raised, each.notes.values())
    raised = list(compress(first.notes, is_raised))
    return raised if passes else [kind for kind in raised if kind not in notes.ONLY_AGAINST_A_PASS]


def notes_of_all(placed: Sequence[Placed], passes: bool) -> list[Note]:
    """For the anchors of one element. A note with figures may recur with others."""
    worded: list[Note] = []
    shortfalls = _below_published(placed)
    for at in placed:
        for kind in standing(raised_notes(at.findings, passes)):
            if kind is notes.BELOW_PUBLISHED:
                # The first anchor that has one uses them all up.
                worded += shortfalls
            elif word := _WITH_FIGURES.get(kind.code):
                concerned = [each for each in at.findings if each.notes[kind]]
                worded += dict.fromkeys(word(kind, at.anchor, at.site, concerned))
            else:
                worded.append(kind())
    return worded


def worded_notes(
    anchor: Anchor, site: Site, findings: Sequence[Finding], passes: bool
) -> list[Note]:
    return notes_of_all([Placed(anchor=anchor, site=site, findings=findings)], passes)
