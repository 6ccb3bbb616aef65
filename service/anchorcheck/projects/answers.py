"""What callers get back about a project's pieces."""

from typing import Annotated, get_args

from anchorcheck.engine.core.results import (
    Answer,
    Basis,
    GoverningMode,
    Note,
    Utilisation,
    about,
    open_list,
)
from anchorcheck.engine.elements.answers import DesignSuggestion, ElementProperties, Part
from anchorcheck.engine.elements.requests import ElementVerifyRequest, Gear, Placement
from anchorcheck.projects.pieces import PieceStatus

STATUSES = ("pass", "fail", *(each for each in get_args(PieceStatus) if each != "ready"))
_Status = Annotated[
    str,
    open_list(
        "Only `pass` means that it holds. A piece that was not `ready` keeps its status, and one "
        "that does not fit the schema is `unreadable`.",
        *STATUSES,
    ),
]


class PieceResult(Answer, kw_only=True):
    """One piece, designed or verified."""

    index: Annotated[int, about("Its place in the request's `pieces`.")]
    id: Annotated[str, about("As it was sent.")]
    mark: Annotated[str | None, about("As it was sent.")]
    count: Annotated[int, about("As it was sent.")]
    status: _Status
    reason: Annotated[str | None, about("Why it is no `pass`, for people.")]
    reason_code: Annotated[
        str | None,
        about(
            "The same for programs: the piece's own, `no_design`, `overloaded`, `rule_broken`, "
            "`job_timeout`, or the code of an error in its input. The list may grow."
        ),
    ]
    utilisation: Utilisation
    governing_mode: GoverningMode
    warnings: Annotated[list[str], about("The codes of `notes`, each once.")]
    notes: Annotated[list[Note], about("The warnings from reading and from the calculation.")]
    element: Annotated[ElementProperties | None, about("Null unless it was calculated.")]
    anchors: Annotated[list[Placement], about("The piece's own, or its design. Else empty.")]
    gear: Annotated[
        list[Annotated[str, open_list("A kind of gear.", *get_args(Gear))]],
        about("What any stage needs besides slings."),
    ]
    parts: Annotated[list[Part], about("For one instance. Empty unless it is a `pass`.")]
    verify_request: Annotated[
        ElementVerifyRequest | None,
        about("The body for `POST /elements/verify` and its report. Null without anchors."),
    ]
    suggestions: Annotated[
        list[DesignSuggestion], about("Without a design, if `options.suggestions` is true.")
    ]


class StatusCount(Answer, kw_only=True):
    """The pieces of one status."""

    status: _Status
    pieces: Annotated[int, about("Entries of `pieces`.")]
    count: Annotated[int, about("Their counts, summed.")]


class ProjectPart(Part, kw_only=True):
    """One line to order. Clutches are used again, so theirs is the most that one piece needs."""

    total_price: Annotated[float | None, about("`count` times `price`.")]


class ProjectTotals(Answer, kw_only=True):
    """The sums over a project. As NDJSON, the last line."""

    statuses: Annotated[list[StatusCount], about("Those that occur.")]
    parts: Annotated[list[ProjectPart], about("Of the pieces that pass, summed over the counts.")]
    total_price: Annotated[float | None, about("Of the parts that have a price, if any has.")]
    currency: Annotated[str | None, about("Of the prices, if the catalogue has any.")]
    basis: Basis


class ProjectResult(ProjectTotals, kw_only=True):
    """Every piece of a project, and the sums."""

    pieces: Annotated[list[PieceResult], about("In the request's order.")]
