"""Reads how an element is slung, and holds what cannot change from one stage to the next."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import ABSENT, absent, at_least, given
from anchorcheck.engine.core.inputs import not_exactly_one, refusal
from anchorcheck.engine.core.series import case_by_case
from anchorcheck.engine.lifting.method.actions import load_bearing_anchors
from anchorcheck.engine.lifting.method.records import DIRECT, SLAB, Handling, Site
from anchorcheck.engine.lifting.requests import DirectStage, Lift, Rigging
from anchorcheck.words.language import Text

# As flat as `sling_angle_deg` may be given.
_FLATTEST_DEG = 89.0


class Slings(Record):
    angle: float
    anchors: float
    equalised: bool
    in_line: bool
    towards_edge: bool
    load_share: float


class _StatedShare(NamedTuple):
    anchors: float
    share: float
    bearing: float


def sling_angle(rigging: Rigging, spacing: float | None, pointer: str) -> float:
    angle, length = rigging.sling_angle_deg, rigging.sling_length_mm
    if length is None:
        if angle is None:
            detail = Text(
                "sling_angle_deg is required, or for two anchors sling_length_mm.",
                "sling_angle_deg fehlt; bei zwei Ankern genügt auch sling_length_mm.",
            )()
            raise refusal(f"{pointer}/sling_angle_deg", "missing", detail)
        return angle
    if angle is not None:
        raise not_exactly_one(pointer, rigging, "sling_angle_deg", "sling_length_mm")
    if rigging.anchors != 2 or spacing is None:
        detail = Text(
            "The spacing gives the angle only for two anchors. Give sling_angle_deg.",
            "Die Seilneigung folgt nur bei zwei Ankern aus dem Abstand. sling_angle_deg angeben.",
        )()
        raise refusal(f"{pointer}/sling_length_mm", "not_applicable", detail)
    return _angle_of_longer_sling(length, spacing, rigging.load_share or 0.5, pointer)


def _angle_of_longer_sling(length: float, spacing: float, share: float, pointer: str) -> float:
    """The hook is above the centre of gravity, which is nearer to the more loaded anchor."""
    run = share * spacing
    if run > length * math.sin(math.radians(_FLATTEST_DEG)):
        detail = Text(
            "Slings of {length:.15g} mm do not reach a hook {run:.15g} mm from an anchor.",
            "Seile von {length:.15g} mm erreichen keinen Haken, der {run:.15g} mm von "
            "einem Anker entfernt ist.",
        )(length=length, run=run)
        raise refusal(f"{pointer}/sling_length_mm", "conflict", detail)
    # Rounded, so that slings as long as the spacing stay at 30°.
    return case_by_case(lambda sine: round(math.degrees(math.asin(sine)), 9), run / length)


def read_rigging(rigging: Rigging, site: Site, pointer: str) -> Slings:
    anchors, in_line, share = float(rigging.anchors), rigging.in_line, rigging.load_share
    if anchors > 1 and absent(site.spacing):
        detail = Text(
            "spacing_mm is required for {anchors} anchors.",
            "Bei {anchors} Ankern ist spacing_mm erforderlich.",
        )(anchors=rigging.anchors)
        raise refusal("/member/spacing_mm", "missing", detail)
    if site.member != SLAB:
        if in_line is False:
            detail = Text(
                "The anchors of a wall or beam always stand in one line.",
                "Die Anker einer Wand oder eines Balkens liegen immer in einer Linie.",
            )()
            raise refusal(f"{pointer}/in_line", "conflict", detail)
        in_line = True
    elif in_line is None:
        if anchors == 3:
            detail = Text(
                "in_line is required for three anchors in a slab: in a line, only two bear.",
                "Bei drei Ankern in einer Platte ist in_line erforderlich: In einer Linie "
                "tragen nur zwei.",
            )()
            raise refusal(f"{pointer}/in_line", "missing", detail)
        in_line = False
    equalised = rigging.equalised is True
    if share is None:
        share = ABSENT
    elif not at_least(share, 1 / (n := load_bearing_anchors(anchors, equalised, in_line))):
        detail = Text(
            "{share:.15g} is below 1/{n:g}, the equal share of each load-bearing anchor.",
            "{share:.15g} ist kleiner als 1/{n:g}, der gleichmäßige Anteil jedes tragenden Ankers.",
        )(share=share, n=n)
        raise refusal(f"{pointer}/load_share", "conflict", detail)
    return Slings(
        angle=sling_angle(rigging, site.spacing, pointer),
        anchors=anchors,
        equalised=equalised,
        in_line=in_line,
        towards_edge=rigging.towards_edge is True,
        load_share=share,
    )


def _bearing(each: Handling | Slings) -> float:
    return load_bearing_anchors(each.anchors, each.equalised, each.in_line)


def _carry_over_share(
    handling: Handling, rigging: Rigging, stated: Sequence[_StatedShare], spacing: float | None
) -> None:
    shares = [each.share for each in stated if each.anchors == handling.anchors]
    n = _bearing(handling)
    if shares and absent(handling.load_share):
        handling.load_share = share = max(*shares, 1 / n)
        if rigging.sling_length_mm is not None and spacing is not None:
            own = f"/stages/{handling.stage}/rigging"
            angle = _angle_of_longer_sling(rigging.sling_length_mm, spacing, share, own)
            handling.angle = handling.plumb_angle = angle
    # As a multiple of the equal share, so that riggings of any count can be compared.
    unevenness = handling.load_share * n if given(handling.load_share) else 1.0
    worst = min(max(each.share * each.bearing for each in stated), n)
    handling.higher_share_elsewhere = not at_least(unevenness, worst)


def carry_over(lift: Lift, handlings: Sequence[Handling], shared: Slings | None) -> None:
    """The centre of gravity and the direction of the pull are the same in every stage."""
    everywhere: list[Handling | Slings] = [*handlings, shared] if shared else [*handlings]
    for each in everywhere:
        if given(each.load_share) or each.towards_edge == 1 or each.anchors == 3:
            break
    else:
        return
    stated = [
        _StatedShare(anchors=each.anchors, share=each.load_share, bearing=_bearing(each))
        for each in everywhere
        if given(each.load_share)
    ]
    outwards = {each.anchors for each in everywhere if each.towards_edge == 1}
    three_in_line = any(each.anchors == 3 and each.in_line for each in everywhere)
    for handling, stage in zip(handlings, lift.stages, strict=True):
        asked = stage if isinstance(stage, DirectStage) else stage.rigging or lift.rigging
        assert asked is not None
        if handling.anchors in outwards or (outwards and handling.kind == DIRECT):
            if asked.towards_edge is None:
                handling.towards_edge = 1.0
            handling.other_layout_elsewhere = asked.towards_edge is False
        if three_in_line and handling.anchors == 3 and not handling.in_line:
            handling.other_layout_elsewhere = True
        if stated and isinstance(asked, Rigging):
            _carry_over_share(handling, asked, stated, lift.member.spacing_mm)
