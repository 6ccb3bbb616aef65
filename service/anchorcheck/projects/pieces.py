"""A project as callers store it, and what they say about a model's materials.

This is format 1. A stored project must always open, so a field may be added but never changed.
"""

from typing import Annotated, Literal

from msgspec import Meta, field

from anchorcheck.engine.core.inputs import Input, Label, between
from anchorcheck.engine.core.results import about
from anchorcheck.engine.elements.requests import (
    MAX_ANCHORS,
    AskedShape,
    ElementRigging,
    ElementStage,
    Placement,
    Vertex,
)
from anchorcheck.engine.lifting.requests import STAGE_LIST, SharedConcrete

FORMAT_VERSION = 1
MAX_PIECES = 20_000
MAX_COUNT = 100_000
MAX_MATERIALS = 5000

Text = Annotated[str, Meta(max_length=2000)]
Direction = Annotated[list[Annotated[float, Meta(ge=-1, le=1)]], Meta(min_length=3, max_length=3)]
MaterialUse = Literal["concrete", "ignore", "unsupported"]
PieceStatus = Literal["ready", "needs_material", "has_anchors", "unsupported", "unreadable"]

_REASONS = (
    "The same for programs. The list may grow. From a model: `needs_material`, `has_anchors`, "
    "`unsupported_material`, `layered` (several materials in one body, or other parts above 10 % "
    "of its volume), `not_one_piece`, `hollow_core` (by name, or two or more cores take 12 % of "
    "its section), `half_slab` (by name, or a slab up to 70 mm), `too_large` (wider than 6 m or "
    "longer than 30 m; a beam, 80 m), `too_small` (thinner than 20 mm or shorter than 200 mm), "
    "`round`, `cast_in_place`, `open_mesh`, `too_detailed` (above 20,000 triangles or 500 cast-in "
    "parts), `no_body`, `bad_shape`, `bad_data`, `reader_stopped`."
)
_WARNINGS = (
    "A lasting name for programs. The list of codes may grow. Of a model's piece: `turned` (more "
    "than 5° from how it is built in), `tongue`, `weight_differs` (stated below 0.9 or above 1.05 "
    "times the body's), `volume_differs` (by more than 5 %), `doubtful_material`, "
    "`parts_not_weighed` (above 2 % of its volume), `loose_concrete` (up to 1 %), "
    "`nested_concrete`, `existing_anchors`, `perhaps_anchors`, `oversize` (wider than 4.5 m), "
    "`perhaps_cast_in_place`, `mark_not_unique`. Of a whole model: `unknown_materials`, "
    "`repeated_ids`, `loose_parts_unread`, `no_pieces`."
)
_ID = (
    "The GlobalId of its first cast unit or lone element, or a list's mark. A repeated one gets "
    "`~2` in a model, and `#2` in a list."
)
_MARK = (
    "The plant's name for it. In a model, a property such as `CAST_UNIT_POS` or `Mark`, else its "
    "`Tag`, else its name."
)


class ReadSettings(Input, kw_only=True):
    """What a model cannot be trusted to say."""

    materials: (
        Annotated[
            dict[Label, MaterialUse],
            Meta(
                max_length=MAX_MATERIALS,
                description=(
                    "For each material's name: `concrete` is normal concrete, `ignore` is no "
                    "part of a piece's body, and `unsupported` rules out a piece that holds it."
                ),
            ),
        ]
        | None
    ) = None


class Material(Input, kw_only=True, omit_defaults=False):
    """One of a model's materials."""

    name: Annotated[Label, about("As the settings must spell it.")]
    parts: Annotated[int, between(0, 10**9, "How many parts of the model have it.")]
    proposal: Annotated[MaterialUse, about("A guess from its name, for the caller to confirm.")]
    use: Annotated[MaterialUse, about("What the settings said, if anything.")] | None = None


class PieceWarning(Input, kw_only=True):
    """Something that reading found, on which the engineer must act."""

    code: Annotated[Label, about(_WARNINGS)]
    text: Annotated[Text, about("For people; the wording may change.")]
    text_de: Annotated[Text, about("The same in German.")] | None = None


class ModelPlacement(Input, kw_only=True):
    """Where one instance of a piece is built in.

    The point [x, y, z] of its `element` lies at `origin_mm` + x `x_axis` + y `y_axis` + z `z_axis`
    in the model's own coordinates, without any map conversion. The `element` is in the pose in
    which it is carried, with x along it and its lowest corner at 0.
    """

    id: Annotated[Label, about("The GlobalId of this cast unit or lone element.")]
    origin_mm: Annotated[Vertex, about("In mm, whatever the model's unit.")]
    x_axis: Annotated[Direction, about("A unit vector.")]
    y_axis: Annotated[Direction, about("A unit vector.")]
    z_axis: Annotated[Direction, about("A unit vector.")]
    fingerprint: (
        Annotated[
            Label, about("Of its shape and place. If it differs, an export says `model_changed`.")
        ]
        | None
    ) = None


class Piece(Input, kw_only=True, omit_defaults=False):
    """All instances of one mark that are equal."""

    id: Annotated[Label, about(_ID)]
    mark: Annotated[Label, about(_MARK)] | None = None
    count: Annotated[int, between(1, MAX_COUNT, "How many there are.")] = 1
    status: Annotated[PieceStatus, about("Only a piece that is `ready` is designed.")] = "ready"
    reason: Annotated[Text, about("Why it is not `ready`.")] | None = None
    reason_de: Annotated[Text, about("The same in German.")] | None = None
    reason_code: Annotated[Label, about(_REASONS)] | None = None
    volume_m3: Annotated[float, between(0, 1e9, "Of one instance.")] | None = None
    element: AskedShape | None = None
    placements: Annotated[
        list[ModelPlacement],
        Meta(max_length=MAX_COUNT, description="In a model, one for each instance."),
    ] = field(default_factory=list)
    warnings: Annotated[
        list[PieceWarning], Meta(max_length=100, description="From reading it.")
    ] = field(default_factory=list)
    concrete: Annotated[SharedConcrete, about("Replaces the project's.")] | None = None
    rigging: Annotated[ElementRigging, about("Replaces that of its handling.")] | None = None
    stages: Annotated[list[ElementStage], STAGE_LIST] | None = None
    anchors: (
        Annotated[
            list[Placement],
            Meta(max_length=MAX_ANCHORS, description="To be verified instead of designed."),
        ]
        | None
    ) = None


class Project(Input, kw_only=True, omit_defaults=False):
    """What was read from a model or a piece list."""

    format_version: Annotated[int, between(1, FORMAT_VERSION, "Of this stored format.")] = 1
    materials: Annotated[
        list[Material], Meta(max_length=MAX_MATERIALS, description="Empty for a piece list.")
    ] = field(default_factory=list)
    pieces: Annotated[list[Piece], Meta(max_length=MAX_PIECES)]
    warnings: Annotated[
        list[PieceWarning], Meta(max_length=100, description="About the file as a whole.")
    ] = field(default_factory=list)
