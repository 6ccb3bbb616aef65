"""Turns verified anchors into the model's coordinates, and has a child process write them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import numpy as np

from anchorcheck.engine.core.inputs import refusal
from anchorcheck.engine.elements.answers import ElementResult
from anchorcheck.engine.elements.geometry.solids.posed import Posed
from anchorcheck.engine.elements.requests import Placement, SolidShape
from anchorcheck.engine.elements.statics.body import Array, unit
from anchorcheck.engine.lifting.catalogue.anchors import Anchor, Catalogue
from anchorcheck.engine.lifting.catalogue.format import PlateRow
from anchorcheck.projects.ifc import messages
from anchorcheck.projects.ifc.files import Source
from anchorcheck.projects.ifc.processes import DEFAULT_LIMITS, Cancelled, Children, Limits
from anchorcheck.projects.pieces import ModelPlacement, Piece
from anchorcheck.words.language import Text

_LEVER_MM = 10_000.0


@dataclass(frozen=True, slots=True, kw_only=True)
class VerifiedPiece:
    """A piece as `read_model` gave it, and the engine's answer for its anchors."""

    piece: Piece
    result: ElementResult


@dataclass(frozen=True, slots=True, kw_only=True)
class _Seat:
    point: Array
    axis: Array
    along: Array


def _body(anchor: Anchor) -> messages.AnchorBody:
    """Its steel in outline, without holes. The origin is on the concrete's surface."""
    row = anchor.row
    half, head, foot = row.thickness_mm / 2, -row.head_gap_mm, -row.head_gap_mm - row.length_mm
    if isinstance(row, PlateRow):
        side = [(half, foot + row.plate_thickness_mm), (half, head)]
    else:
        fork = foot + min(row.spread_mm, row.length_mm / 2)
        side = [(max(row.spread_mm / 2, 2 * half), foot), (half, fork), (half, head)]
    return messages.AnchorBody(
        profile=side + [(-x, z) for x, z in reversed(side)],
        width=row.width_mm,
        plate_side=row.plate_width_mm if isinstance(row, PlateRow) else None,
        plate_thickness=row.plate_thickness_mm if isinstance(row, PlateRow) else None,
    )


def _seat(solid: Posed, placement: Placement) -> _Seat:
    """As the engine has checked it, in the element's own coordinates."""
    plane = placement.plane_direction_deg
    seats = solid.seats(
        solid.place(placement.position_mm, "")[None],
        np.array([0.0 if plane is None else plane - solid.turn_deg]),
    )
    point = np.array(solid.coordinates(seats.points[0]))
    axis, along = (
        unit(solid.coordinates(seats.points[0] + _LEVER_MM * each[0]) - point)
        for each in (seats.axes, seats.along)
    )
    return _Seat(point=point, axis=axis, along=along)


def _properties(verified: VerifiedPiece, index: int, anchor: Anchor) -> dict[str, str | float]:
    piece, result = verified.piece, verified.result
    own = result.anchor_results[index] if result.anchor_results else None
    warnings = [each.code for each in piece.warnings]
    warnings += [note.code for note in result.notes if note.severity == "warning"]
    found = {
        "AnchorType": anchor.id,
        "ArticleNumber": anchor.row.article_number,
        "Verdict": result.verdict,
        "Utilisation": own.utilisation if own else None,
        "GoverningMode": own.governing_mode if own else None,
        "Warnings": ", ".join(dict.fromkeys(warnings)) or None,
        "PieceMark": piece.mark,
        "EngineVersion": result.basis.engine_version,
        "CatalogueFingerprint": result.basis.catalogue_fingerprint,
    }
    return {name: value for name, value in found.items() if value is not None}


def _axes(place: ModelPlacement, pointer: str) -> Array:
    axes = np.array([place.x_axis, place.y_axis, place.z_axis])
    if not np.allclose(axes @ axes.T, np.eye(3), atol=1e-5) or np.linalg.det(axes) < 0:
        raise refusal(
            pointer,
            "conflict",
            Text(
                "Its axes must be square, right-handed and of length 1.",
                "Die Achsen müssen ein rechtwinkliges Rechtssystem aus Einheitsvektoren bilden.",
            )(),
        )
    return axes


def _hosts(number: int, verified: VerifiedPiece, catalogue: Catalogue) -> Iterator[messages.Host]:
    piece, placed = verified.piece, verified.result.anchors
    if not isinstance(piece.element, SolidShape) or not piece.placements:
        detail = Text(
            "It was not read from a model, so its anchors have no place in one.",
            "Das Fertigteil stammt nicht aus einem Modell; seine Anker lassen sich daher in "
            "keines eintragen.",
        )()
        raise refusal(f"/pieces/{number}", "not_in_model", detail)
    solid = Posed(piece.element, is_known_sound=True)
    seats = [_seat(solid, each) for each in placed]
    anchors = [catalogue.find(each.anchor) for each in placed]
    for instance, place in enumerate(piece.placements):
        axes = _axes(place, f"/pieces/{number}/placements/{instance}")
        yield messages.Host(
            piece=number,
            id=place.id,
            fingerprint=place.fingerprint,
            anchors=[
                messages.PlacedAnchor(
                    name=anchor.id,
                    body=_body(anchor),
                    origin_mm=(seat.point @ axes + place.origin_mm).tolist(),
                    axis=(seat.axis @ axes).tolist(),
                    along=(seat.along @ axes).tolist(),
                    properties=_properties(verified, index, anchor) | {"PieceId": place.id},
                )
                for index, (anchor, seat) in enumerate(zip(anchors, seats, strict=True))
            ],
        )


def write_anchors(
    source: Source,
    target: Path | IO[bytes],
    pieces: Sequence[VerifiedPiece],
    catalogue: Catalogue,
    *,
    limits: Limits = DEFAULT_LIMITS,
    cancelled: Cancelled | None = None,
) -> int:
    """Writes a plain copy of the model with the anchors of every instance, and counts them.

    Anchors of an earlier run are removed. A piece that is not in this model as it was read is
    refused, with the pointer `/pieces/<index>`.
    """
    with Children(source, limits, cancelled) as children:
        children.start()
        hosts = [
            host
            for number, verified in enumerate(pieces)
            if verified.result.anchors
            for host in _hosts(number, verified, catalogue)
        ]
        child, reply = children.next_reply()
        if reply is not None:
            child.order(messages.Write(hosts=hosts))
            _, reply = children.next_reply()
        if not isinstance(reply, messages.Written):
            raise children.crash()
    if isinstance(target, Path):
        target.write_bytes(reply.content)
    else:
        target.write(reply.content)
    return sum(len(host.anchors) for host in hosts)
