"""Designs one piece of a project, or verifies its own anchors, in the current language."""

import hashlib
from dataclasses import dataclass

import msgspec
from msgspec.structs import replace

from anchorcheck.engine.core.inputs import InputError, refusal
from anchorcheck.engine.core.results import Note
from anchorcheck.engine.elements.answers import ElementDesignResult, ElementResult, Part
from anchorcheck.engine.elements.design.design import design_element
from anchorcheck.engine.elements.reading import read_shape
from anchorcheck.engine.elements.requests import (
    AskedShape,
    DesignOptions,
    ElementDesignRequest,
    ElementVerifyRequest,
    SolidShape,
)
from anchorcheck.engine.elements.rules import KEEP_OUT
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.engine.lifting.method.records import MEMBER_TYPES
from anchorcheck.engine.lifting.selection.rejections import broken_in_words
from anchorcheck.projects.answers import PieceResult
from anchorcheck.projects.own_anchors import verified
from anchorcheck.projects.pieces import Piece, PieceWarning
from anchorcheck.projects.requests import MemberHandling, StoredProject
from anchorcheck.words.language import Text, current_language
from anchorcheck.words.vocabulary import vocabulary

_NO_ELEMENT = Text("The piece has no element.", "Dem Fertigteil fehlt die Geometrie (element).")
_NO_STAGES = Text(
    "Give handling.{member}.stages, or the piece its own stages.",
    "Die Lastfälle fehlen: handling.{member}.stages oder stages am Fertigteil angeben.",
)
_OVERLOADED = Text(
    "These anchors are overloaded: utilisation {value:.3f} in stage {number}.",
    "Diese Anker sind überlastet: Ausnutzung {value:.3f} im Lastfall {number}.",
)
_IN_THE_WAY = Text(
    "A cast-in part stands where an anchor belongs. Move it, or give the piece its own anchors. "
    "At that place: {reason}",
    "Ein Einbauteil liegt dort, wo ein Anker hingehört. Das Einbauteil versetzen oder die Anker "
    "selbst vorgeben. An dieser Stelle gilt: {reason}",
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Outcome:
    """What all pieces share that have one `work_key`. A piece that is not ready has no more."""

    status: str
    reason: str | None = None
    reason_code: str | None = None
    result: ElementResult | None = None
    # With the anchors, and the gear that they need.
    request: ElementVerifyRequest | None = None

    @property
    def parts(self) -> list[Part]:
        """Nobody is to order the parts of anchors that fail."""
        return self.result.parts if self.result and self.status == "pass" else []


def work_key(piece: Piece) -> bytes:
    """The same for the pieces of one project that need only one calculation."""
    if piece.status != "ready":
        return piece.status.encode()
    work = piece.element, piece.concrete, piece.rigging, piece.stages, piece.anchors or None
    return hashlib.sha256(msgspec.json.encode(work)).digest()


def member_of(element: AskedShape) -> str:
    if isinstance(element, SolidShape):
        return element.member or MEMBER_TYPES[read_shape(element).member]
    return str(element.__struct_config__.tag)


def _case(piece: Piece, project: StoredProject) -> ElementDesignRequest:
    if piece.element is None:
        raise refusal("", "missing", _NO_ELEMENT())
    member = member_of(piece.element)
    handling = getattr(project.handling, member, None) or MemberHandling()
    if (stages := piece.stages or handling.stages) is None:
        raise refusal("", "missing", _NO_STAGES(member=member))
    options = project.options or DesignOptions()
    return ElementDesignRequest(
        element=piece.element,
        concrete=piece.concrete or handling.concrete or project.concrete,
        rigging=piece.rigging or handling.rigging,
        stages=stages,
        allowed_anchors=project.allowed_anchors,
        options=replace(options, suggestions=bool(options.suggestions)),
    )


def _failure(result: ElementResult) -> tuple[str, str]:
    """Its code and its reason."""
    if broken := {rule.rule: rule for rule in reversed(result.rules) if not rule.ok}:
        return "rule_broken", broken_in_words(reversed(broken.values()))
    stage = (result.governing_stage or 0) + 1
    return "overloaded", _OVERLOADED(value=result.utilisation or 0.0, number=stage)


def _calculated(piece: Piece, project: StoredProject, catalogue: Catalogue) -> Outcome:
    case = _case(piece, project)
    if piece.anchors:
        trial = verified(case, piece.anchors, catalogue)
        if trial.result.verdict == "pass":
            return Outcome(status="pass", result=trial.result, request=trial.request)
        code, reason = _failure(trial.result)
        return Outcome(
            status="fail",
            reason=reason,
            reason_code=code,
            result=trial.result,
            request=trial.request,
        )
    design = design_element(case, catalogue, alternatives=False)
    if design.verdict == "pass":
        return Outcome(status="pass", result=design, request=design.verify_request)
    is_blocked = any(rule.rule == KEEP_OUT.name for rule in design.rules)
    reason = _IN_THE_WAY(reason=design.reason) if is_blocked else design.reason or ""
    return Outcome(status="fail", reason=reason, reason_code="no_design", result=design)


def outcome_of(piece: Piece, project: StoredProject, catalogue: Catalogue) -> Outcome:
    """A piece that contradicts itself or its handling fails, and raises nothing."""
    if piece.status != "ready":
        return Outcome(status=piece.status)
    try:
        return _calculated(piece, project, catalogue)
    except InputError as error:
        return Outcome(status="fail", reason=str(error), reason_code=error.errors[0].code)


def _in_language(english: str | None, german: str | None) -> str | None:
    return (german or english) if current_language() == "de" else (english or german)


def as_note(warning: PieceWarning) -> Note:
    text = _in_language(warning.text, warning.text_de) or ""
    return Note(code=warning.code, text=text, severity="warning")


def piece_result(index: int, piece: Piece, outcome: Outcome) -> PieceResult:
    result, reason, code = outcome.result, outcome.reason, outcome.reason_code
    if piece.status != "ready":
        unnamed = vocabulary("projects").term("values", piece.status).text()
        reason, code = _in_language(piece.reason, piece.reason_de) or unnamed, piece.reason_code
    notes = [*map(as_note, piece.warnings)]
    if result is not None:
        # That note only repeats the reason.
        notes += [n for n in result.notes if n.severity == "warning" and n.code != "no_design"]
    stages = result.stages if result else []
    return PieceResult(
        index=index,
        id=piece.id,
        mark=piece.mark,
        count=piece.count,
        status=outcome.status,
        reason=reason,
        reason_code=code,
        utilisation=result.utilisation if result else None,
        governing_mode=result.governing_mode if result else None,
        warnings=[*dict.fromkeys(note.code for note in notes)],
        notes=[*dict.fromkeys(notes)],
        element=result.element if result else None,
        anchors=outcome.request.anchors if outcome.request else [],
        gear=sorted({gear for stage in stages for gear in stage.gear}, reverse=True),
        parts=outcome.parts,
        verify_request=outcome.request and replace(outcome.request, id=piece.mark or piece.id),
        suggestions=result.suggestions if isinstance(result, ElementDesignResult) else [],
    )
