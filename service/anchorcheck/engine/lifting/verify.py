"""Verifies one case."""

from anchorcheck.engine.checks import VERDICTS, shown_rules, verdict_index
from anchorcheck.engine.formula import given, highest
from anchorcheck.engine.lifting.answers import ModeUtilisation, StageResult, VerifyResult
from anchorcheck.engine.lifting.assess import Assessment, Resistance, StageAssessment, assess
from anchorcheck.engine.lifting.catalogue import Anchor, Catalogue
from anchorcheck.engine.lifting.products import clutch_of
from anchorcheck.engine.lifting.reading import read_lift
from anchorcheck.engine.lifting.records import DIRECTIONS, LATERAL, STAGE_TYPES, Handling, Site
from anchorcheck.engine.lifting.reinforcement import Reinforcement, reinforcement_for
from anchorcheck.engine.lifting.requests import Lift, VerifyRequest
from anchorcheck.engine.lifting.wording import worded_notes
from anchorcheck.engine.results import Rule, rounded_down, rounded_up, shown_utilisation


def verify(case: VerifyRequest, catalogue: Catalogue) -> VerifyResult:
    anchor = catalogue.find(case.anchor)
    site, body, stages = read_lift(case)
    assessment = assess(anchor.size, anchor.minima[site.member], site, body, stages)
    return verify_result(case, catalogue, anchor, site, stages, assessment)


def limited_by(resistance: Resistance) -> str:
    return "nominal_load" if resistance.limited_by_nominal else "failure_mode"


def stage_result(name: str | None, handling: Handling, stage: StageAssessment) -> StageResult:
    load, found = stage.load, stage.resistance
    action = (
        STAGE_TYPES[handling.kind],
        name,
        rounded_up(load),
        DIRECTIONS[stage.direction],
        int(stage.load_bearing_anchors),
    )
    if not given(found.permissible):
        return StageResult(*action)
    modes = [
        ModeUtilisation(
            mode.kind.name,
            rounded_down(mode.characteristic_n / 1000),
            mode.kind.safety_factor,
            rounded_down(mode.permissible_kn),
            mode.kind.reference,
            rounded_up(load / mode.permissible_kn, 1000),
        )
        for mode in found.modes
        if mode.applies
    ]
    return StageResult(
        *action,
        rounded_down(stage.concrete.cube),
        rounded_down(found.permissible),
        rounded_down(found.nominal),
        found.published,
        shown_utilisation(stage.utilisation),
        limited_by(found),
        found.modes[found.governing].kind.name,
        modes,
    )


def all_rules(assessment: Assessment, anchor: int | None = None) -> list[Rule]:
    rules = shown_rules(assessment.checks, None, anchor)
    for index, stage in enumerate(assessment.stages):
        rules += shown_rules(stage.checks, index, anchor)
    return rules


def presumed_reinforcement(
    anchor: Anchor, member: int, stages: list[StageAssessment]
) -> list[Reinforcement]:
    loop = tilting = False
    for stage in stages:
        loop |= stage.with_loop
        tilting |= stage.direction == LATERAL
    return reinforcement_for(anchor, member, loop, tilting)


def verify_result(
    case: Lift,
    catalogue: Catalogue,
    anchor: Anchor,
    site: Site,
    handlings: list[Handling],
    assessment: Assessment,
) -> VerifyResult:
    """The answer for one assessed case, whether it came alone or in a batch."""
    stages = [
        stage_result(asked.name, handling, stage)
        for asked, handling, stage in zip(case.stages, handlings, assessment.stages, strict=True)
    ]
    # A broken rule leaves its stages without a utilisation, and so the whole case.
    utilisation, governing = highest([stage.utilisation for stage in assessment.stages])
    within_method = given(utilisation)
    return VerifyResult(
        id=case.id,
        verdict=VERDICTS[verdict_index(within_method, True, utilisation)],
        utilisation=shown_utilisation(utilisation),
        governing_mode=stages[governing].governing_mode,
        rules=all_rules(assessment),
        notes=worded_notes(anchor, site, assessment.stages),
        basis=catalogue.basis,
        anchor=anchor.id,
        governing_stage=governing if within_method else None,
        weight_kn=rounded_up(assessment.weight) if given(assessment.weight) else None,
        stages=stages,
        clutch=clutch_of(anchor),
        reinforcement=presumed_reinforcement(anchor, site.member, assessment.stages),
    )
