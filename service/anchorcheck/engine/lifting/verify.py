"""Verifies one case."""

from collections.abc import Sequence
from operator import attrgetter

from msgspec.structs import replace

from anchorcheck.engine.core.batches import codes_of
from anchorcheck.engine.core.checks import PASS, VERDICTS, shown_rules, verdict_index
from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import given, highest
from anchorcheck.engine.core.results import Rule, rounded_down, rounded_up, shown_utilisation
from anchorcheck.engine.lifting.answers import (
    FreeHang,
    ModeUtilisation,
    StageResult,
    VerifyResult,
    VerifySummary,
)
from anchorcheck.engine.lifting.assess import Assessment, StageAssessment, assess
from anchorcheck.engine.lifting.catalogue.anchors import Anchor, Catalogue
from anchorcheck.engine.lifting.catalogue.products import clutch_of
from anchorcheck.engine.lifting.catalogue.reinforcement import Reinforcement, reinforcement_for
from anchorcheck.engine.lifting.method.records import DIRECTIONS, LATERAL, STAGE_TYPES, Handling
from anchorcheck.engine.lifting.method.resistance import Resistance
from anchorcheck.engine.lifting.note_figures import raised_notes, worded_notes
from anchorcheck.engine.lifting.reading import LiftRecords, read_lift
from anchorcheck.engine.lifting.requests import Lift, VerifyRequest

# By the identity of their resistance, which stages with the same concrete and pull share.
_ShownModes = dict[int, list[ModeUtilisation]]
_APPLIES = attrgetter("applies")


class Governing(Record):
    """The load case with the highest utilisation. Outside the method that is absent."""

    utilisation: float
    stage: int | None = None
    mode: str | None = None
    limited_by: str | None = None


def verify(case: VerifyRequest, catalogue: Catalogue) -> VerifyResult:
    anchor, records = catalogue.find(case.anchor), read_lift(case)
    return verify_result(case, catalogue, anchor, records, assess_lift(anchor, records))


def summarise(case: VerifyRequest, catalogue: Catalogue) -> VerifySummary:
    """What a batch says of this case."""
    anchor, records = catalogue.find(case.anchor), read_lift(case)
    assessment = assess_lift(anchor, records)
    governing = governing_of(records.handlings, assessment)
    verdict = verdict_index(given(governing.utilisation), True, governing.utilisation)
    codes = codes_of(raised_notes([each.finding for each in assessment.stages], verdict == PASS))
    return VerifySummary(
        id=case.id,
        verdict=VERDICTS[verdict],
        utilisation=shown_utilisation(governing.utilisation),
        governing_mode=governing.mode,
        # Where there is a utilisation, every rule holds.
        broken_rules=() if given(governing.utilisation) else _broken_rules(assessment),
        note_codes=codes.every,
        warnings=codes.warnings,
        governing_stage=governing.stage,
        limited_by=governing.limited_by,
    )


def _broken_rules(assessment: Assessment) -> tuple[str, ...]:
    by_rule = zip(*[stage.checks for stage in assessment.stages], strict=True)
    checks = [*assessment.checks, *(check for stages in by_rule for check in stages)]
    broken = {check.kind.name for check in checks if check.broken}
    return tuple(name for name in dict.fromkeys(c.kind.name for c in checks) if name in broken)


def assess_lift(anchor: Anchor, records: LiftRecords, /, **place: int) -> Assessment:
    site = records.site
    minima = anchor.minima[site.member]
    return assess(anchor.size, minima, site, records.lifted, records.handlings, **place)


def limited_by(resistance: Resistance) -> str:
    return "nominal_load" if resistance.limited_by_nominal else "failure_mode"


def governing_of(handlings: Sequence[Handling], assessment: Assessment) -> Governing:
    # A broken rule leaves its stages without a utilisation, and so the whole case.
    utilisation, row = highest([stage.utilisation for stage in assessment.stages])
    if not given(utilisation):
        return Governing(utilisation)
    found = assessment.stages[row].finding.resistance
    return Governing(
        utilisation=utilisation,
        stage=handlings[row].stage,
        mode=found.modes[found.governing].kind.name,
        limited_by=limited_by(found),
    )


def _shown_modes(found: Resistance, load: float, shown: _ShownModes) -> list[ModeUtilisation]:
    if earlier := shown.get(id(found)):
        return [
            replace(same, utilisation=rounded_up(load / mode.permissible_kn, 1000))
            for same, mode in zip(earlier, filter(_APPLIES, found.modes), strict=True)
        ]
    shown[id(found)] = modes = [
        ModeUtilisation(
            mode=mode.kind.name,
            characteristic_kn=rounded_down(mode.characteristic_n / 1000),
            safety_factor=mode.kind.safety_factor,
            permissible_kn=rounded_down(mode.permissible_kn),
            reference=mode.kind.reference,
            utilisation=rounded_up(load / mode.permissible_kn, 1000),
        )
        for mode in filter(_APPLIES, found.modes)
    ]
    return modes


def _stage_result(
    name: str | None, handling: Handling, stage: StageAssessment, shown: _ShownModes
) -> StageResult:
    load, found = stage.load, stage.finding.resistance
    result = StageResult(
        type=STAGE_TYPES[handling.kind],
        name=name,
        load_kn=rounded_up(load),
        direction=DIRECTIONS[stage.finding.direction],
        load_bearing_anchors=int(stage.load_bearing_anchors),
    )
    if not given(found.permissible):
        return result
    result.credited_cube_strength_mpa = rounded_down(stage.finding.concrete.cube)
    result.permissible_kn = rounded_down(found.permissible)
    result.nominal_kn = rounded_down(found.nominal)
    result.published_kn = found.published
    result.utilisation = shown_utilisation(stage.utilisation)
    result.limited_by = limited_by(found)
    result.governing_mode = found.modes[found.governing].kind.name
    result.modes = _shown_modes(found, load, shown)
    return result


def stage_results(
    names: Sequence[str | None], handlings: Sequence[Handling], assessment: Assessment
) -> list[StageResult]:
    results: list[StageResult] = []
    shown: _ShownModes = {}
    for handling, stage in zip(handlings, assessment.stages, strict=True):
        result = _stage_result(names[handling.stage], handling, stage, shown)
        if not handling.is_free_hang:
            results.append(result)
            continue
        results[handling.stage].free_hang = FreeHang(
            load_kn=result.load_kn,
            direction=result.direction,
            permissible_kn=result.permissible_kn,
            utilisation=result.utilisation,
            limited_by=result.limited_by,
            governing_mode=result.governing_mode,
            modes=result.modes,
        )
    return results


def all_rules(
    handlings: Sequence[Handling], assessment: Assessment, anchor: int | None = None
) -> list[Rule]:
    rules = shown_rules(assessment.checks, None, anchor)
    for handling, stage in zip(handlings, assessment.stages, strict=True):
        checks = stage.checks
        if handling.is_free_hang:
            # Its stage has listed the same rules, so only a further breach is news.
            listed = assessment.stages[handling.stage].checks
            pairs = zip(checks, listed, strict=True)
            checks = [own for own, before in pairs if own.broken and not before.broken]
        rules += shown_rules(checks, handling.stage, anchor)
    return rules


def presumed_reinforcement(
    anchor: Anchor, member: int, stages: list[StageAssessment]
) -> list[Reinforcement]:
    loop = tilting = False
    for stage in stages:
        loop |= stage.finding.with_loop
        tilting |= stage.finding.direction == LATERAL
    return reinforcement_for(anchor, member, loop, tilting)


def verify_result(
    case: Lift, catalogue: Catalogue, anchor: Anchor, records: LiftRecords, assessment: Assessment
) -> VerifyResult:
    """The answer for one assessed case, whether it came alone or in a batch."""
    site, handlings = records.site, records.handlings
    governing = governing_of(handlings, assessment)
    verdict = verdict_index(given(governing.utilisation), True, governing.utilisation)
    findings = [stage.finding for stage in assessment.stages]
    return VerifyResult(
        id=case.id,
        verdict=VERDICTS[verdict],
        utilisation=shown_utilisation(governing.utilisation),
        governing_mode=governing.mode,
        rules=all_rules(handlings, assessment),
        notes=worded_notes(anchor, site, findings, verdict == PASS),
        basis=catalogue.basis,
        anchor=anchor.id,
        governing_stage=governing.stage,
        limited_by=governing.limited_by,
        weight_kn=rounded_up(assessment.weight) if given(assessment.weight) else None,
        stages=stage_results([stage.name for stage in case.stages], handlings, assessment),
        clutch=clutch_of(anchor),
        reinforcement=presumed_reinforcement(anchor, site.member, assessment.stages),
    )
