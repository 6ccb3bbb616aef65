"""Fills the figures of one case into the lifting notes."""

import functools
import re
from collections.abc import Sequence
from itertools import compress
from typing import Protocol

from anchorcheck.engine.checks import NoteFlags
from anchorcheck.engine.formula import given
from anchorcheck.engine.lifting import both, notes, spread
from anchorcheck.engine.lifting.assess import Resistance
from anchorcheck.engine.lifting.catalogue import Anchor
from anchorcheck.engine.lifting.concrete import Strength
from anchorcheck.engine.lifting.records import WALL, Site, Size
from anchorcheck.engine.results import Note, rounded_down
from anchorcheck.engine.texts import Text
from anchorcheck.engine.trace import unrecorded


class Finding(Protocol):
    """A stage of a verification, or a direction of a capacity."""

    notes: NoteFlags
    concrete: Strength
    direction: int
    resistance: Resistance


@functools.cache
def _errata_cited_in(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"\b[SP]\d+\b", text))


def _reason(anchor: Anchor, site: Site, found: Resistance) -> Text:
    mode = found.modes[found.governing].kind.name
    if found.limited_by_nominal:
        reason = notes.ABOVE_NOMINAL
    elif anchor.size.is_plate:
        reason = notes.PLATE_GEOMETRY
    elif mode == "side_blowout" and site.member != WALL:
        reason = notes.BLOWOUT_OUTSIDE_WALLS
    else:
        reason = notes.REASONS_BY_MODE.get(mode, notes.AS_CALCULATED)
    # A manufacturer's own anchor is not explained by errata that it does not list.
    if _errata_cited_in(reason.en).isdisjoint((anchor.row.errata or "").split()):
        return notes.NOMINAL_CAPS if found.limited_by_nominal else notes.FROM_GEOMETRY
    return reason


def _below_published(anchor: Anchor, site: Site, finding: Finding) -> Note:
    found = finding.resistance
    return notes.BELOW_PUBLISHED(
        direction=notes.DIRECTION_WORDS[finding.direction](),
        permissible=rounded_down(found.permissible),
        published=found.published,
        reason=_reason(anchor, site, found)(),
    )


def _smaller_spread(size: Size, site: Site, findings: Sequence[Finding]) -> Note:
    strengths = [each.concrete for each in findings if given(each.resistance.permissible)]
    effect = ""
    if strengths:
        weakest = min(strengths, key=lambda strength: strength.cube)
        with unrecorded():
            R_k = min(
                spread.leg_bearing(size.b, size.annex_z, weakest.f_ck),
                spread.side_blowout(site.edge, size.b, size.annex_z, weakest.f_ck),
            )
            load = min(size.N_N, both.permissible_load(1.0, R_k, both.GAMMA_CONCRETE))
        effect = notes.SMALLER_SPREAD_EFFECT(
            annex_z=size.annex_z, load=rounded_down(load), cube=weakest.cube
        )
    return notes.SMALLER_SPREAD(z=size.z, annex_z=size.annex_z, effect=effect)


def worded_notes(anchor: Anchor, site: Site, findings: Sequence[Finding]) -> list[Note]:
    """Each note once, and once for each different figure."""
    # Every finding has the same kinds of note, in the same order.
    raised = map(any, zip(*[each.notes.values() for each in findings], strict=True))
    worded: list[Note] = []
    for kind in compress(findings[0].notes, raised):
        if kind is notes.BELOW_PUBLISHED:
            short = [_below_published(anchor, site, each) for each in findings if each.notes[kind]]
            worded += dict.fromkeys(short)
        elif kind is notes.SMALLER_SPREAD:
            worded.append(_smaller_spread(anchor.size, site, findings))
        else:
            worded.append(kind())
    return worded
