"""Fills the figures of one case into the lifting notes."""

from collections.abc import Sequence
from typing import Protocol

from anchorcheck.engine.checks import NoteFlags
from anchorcheck.engine.formula import given
from anchorcheck.engine.lifting import both, notes, spread
from anchorcheck.engine.lifting.assess import Resistance
from anchorcheck.engine.lifting.concrete import Strength
from anchorcheck.engine.lifting.records import WALL, Site, Size
from anchorcheck.engine.results import Note, rounded_down
from anchorcheck.engine.trace import unrecorded


class Finding(Protocol):
    """A stage of a verification, or a direction of a capacity."""

    notes: NoteFlags
    concrete: Strength
    direction: int
    resistance: Resistance


def _below_published(size: Size, finding: Finding) -> Note:
    found = finding.resistance
    if found.limited_by_nominal:
        reason = notes.ABOVE_NOMINAL
    elif size.is_plate:
        reason = notes.PLATE_GEOMETRY
    else:
        mode = found.modes[found.governing].kind.name
        reason = notes.REASONS_BY_MODE.get(mode, notes.AS_CALCULATED)
    return notes.BELOW_PUBLISHED(
        direction=notes.DIRECTION_WORDS[finding.direction](),
        permissible=rounded_down(found.permissible),
        published=found.published,
        reason=reason(),
    )


def _blowout_not_covered(finding: Finding) -> Note:
    return notes.BLOWOUT_NOT_COVERED(
        load=rounded_down(finding.resistance.uncovered_blowout),
        direction=notes.DIRECTION_WORDS[finding.direction](),
    )


def _smaller_spread(size: Size, site: Site, findings: Sequence[Finding]) -> Note:
    strengths = [each.concrete for each in findings if given(each.resistance.permissible)]
    effect = ""
    if strengths:
        weakest = min(strengths, key=lambda strength: strength.cube)
        with unrecorded():
            R_k = spread.leg_bearing(size.b, size.annex_z, weakest.f_ck)
            if site.member == WALL:
                R_k = min(R_k, spread.side_blowout(site.edge, size.b, size.annex_z, weakest.f_ck))
            load = min(size.N_N, both.permissible_load(1.0, R_k, both.GAMMA_CONCRETE))
        effect = notes.SMALLER_SPREAD_EFFECT(
            annex_z=size.annex_z, load=rounded_down(load), cube=weakest.cube
        )
    return notes.SMALLER_SPREAD(z=size.z, annex_z=size.annex_z, effect=effect)


def worded_notes(size: Size, site: Site, findings: Sequence[Finding]) -> list[Note]:
    """Each note once, and once for each different figure."""
    raised = {kind for each in findings for kind, applies in each.notes.items() if applies}
    worded: list[Note] = []
    for kind in findings[0].notes:
        if kind not in raised:
            continue
        if kind is notes.BELOW_PUBLISHED:
            worded += {_below_published(size, each): 0 for each in findings if each.notes[kind]}
        elif kind is notes.BLOWOUT_NOT_COVERED:
            worded += {_blowout_not_covered(each): 0 for each in findings if each.notes[kind]}
        elif kind is notes.SMALLER_SPREAD:
            worded.append(_smaller_spread(size, site, findings))
        else:
            worded.append(kind())
    return worded
