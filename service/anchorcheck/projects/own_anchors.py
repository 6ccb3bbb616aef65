"""Verifies a piece's own anchors, with the least of the plant's gear that they need.

So a design's anchors alone, put into their piece, give the design's verdict again.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import asdict, replace

from anchorcheck.engine.core.checks import NoteKind
from anchorcheck.engine.core.inputs import InputError
from anchorcheck.engine.core.results import Note, warnings_first
from anchorcheck.engine.elements.answers import ElementResult
from anchorcheck.engine.elements.design.gear import fitted_with
from anchorcheck.engine.elements.notes import GEAR_ADDED
from anchorcheck.engine.elements.requests import (
    DesignOptions,
    ElementDesignRequest,
    ElementVerifyRequest,
    Gear,
    Placement,
    VerifyOptions,
)
from anchorcheck.engine.elements.verify import verify_element
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.words.language import Text
from anchorcheck.words.vocabulary import vocabulary

RESERVE_NOT_MET = NoteKind(
    "reserve_not_met",
    "These anchors hold, but their utilisation exceeds the {limit:g} that the project allows.",
    "Der Nachweis ist erfüllt, die Ausnutzung übersteigt aber den Grenzwert {limit:g} des "
    "Projekts.",
    "warning",
)

_IN_STAGE = Text("{gear} in stage {number}", "{gear} im Lastfall {number}")
# Each kind of gear that is added, with the index of its stage.
_Added = Sequence[tuple[int, Gear]]


@dataclass(frozen=True, slots=True, kw_only=True)
class Trial:
    request: ElementVerifyRequest
    result: ElementResult
    added: _Added = ()

    def holds(self, limit: float) -> bool:
        return self.result.verdict == "pass" and (self.result.utilisation or 0) <= limit


def _with_gear(plain: Trial, added: _Added, catalogue: Catalogue) -> Trial:
    stages = [*plain.request.stages]
    for index, gear in added:
        if rigging := stages[index].rigging or plain.request.rigging:
            stages[index] = replace(stages[index], rigging=fitted_with(rigging, gear))
    request = replace(plain.request, stages=stages)
    try:
        return Trial(request=request, result=verify_element(request, catalogue), added=added)
    except InputError:
        # This gear does not suit so many anchors.
        return plain


def _least_gear(plain: Trial, options: DesignOptions, catalogue: Catalogue) -> Trial:
    """In the order in which a design tries it."""
    order: list[Gear] = ["spreader", "equaliser"]
    if plain.result.element.member == "slab":
        order.reverse()
    owned = [gear for gear in order if gear in (options.gear or [])]
    riggings = [stage.rigging or plain.request.rigging for stage in plain.request.stages]
    choices = dict.fromkeys(
        tuple((i, g) for i, r in enumerate(riggings) for g in kinds if r and fitted_with(r, g) != r)
        for kinds in [*([gear] for gear in owned), owned]
    )
    for limit in dict.fromkeys([options.max_utilisation or 1.0, 1.0]):
        if plain.holds(limit):
            break
        trials = (_with_gear(plain, added, catalogue) for added in choices if added)
        if best := next((trial for trial in trials if trial.holds(limit)), None):
            for spare in sorted(best.added, key=lambda pair: -pair[0]):
                fewer = [each for each in best.added if each != spare]
                if fewer and (trial := _with_gear(plain, fewer, catalogue)).holds(limit):
                    best = trial
            return best
    return plain


def _gear_note(added: _Added) -> Note:
    named, in_stage = vocabulary("elements").in_sentence, defaultdict[int, list[str]](list)
    for index, gear in added:
        in_stage[index + 1].append(named(gear))
    texts = [_IN_STAGE(gear=" + ".join(kinds), number=n) for n, kinds in in_stage.items()]
    return GEAR_ADDED(gear="; ".join(texts))


def verified(case: ElementDesignRequest, anchors: list[Placement], catalogue: Catalogue) -> Trial:
    options = case.options or DesignOptions()
    checks = VerifyOptions(**{name: getattr(options, name) for name in asdict(VerifyOptions())})
    request = ElementVerifyRequest(
        element=case.element,
        concrete=case.concrete,
        rigging=case.rigging,
        stages=case.stages,
        anchors=anchors,
        options=None if checks == VerifyOptions() else checks,
    )
    plain = Trial(request=request, result=verify_element(request, catalogue))
    trial, notes = _least_gear(plain, options, catalogue), []
    if trial.added:
        notes.append(_gear_note(trial.added))
    if trial.holds(1) and not trial.holds(limit := options.max_utilisation or 1.0):
        notes.append(RESERVE_NOT_MET(limit=limit))
    trial.result.notes = warnings_first([*notes, *trial.result.notes])
    return trial
