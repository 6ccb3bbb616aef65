"""Makes a piece of one cast unit, or says why it is none."""

import re
from dataclasses import dataclass, field

import numpy as np
from msgspec.structs import replace

from anchorcheck.engine.elements.requests import MAX_KEEP_OUT, MAX_TRIANGLES, KeepOut, SolidShape
from anchorcheck.engine.elements.statics.body import Array
from anchorcheck.engine.lifting.method.records import BEAM, MEMBER_TYPES
from anchorcheck.projects import names
from anchorcheck.projects.ifc import messages, notes
from anchorcheck.projects.ifc.child import quantities
from anchorcheck.projects.ifc.child.cast_units import (
    Node,
    Structure,
    bodies_of,
    cutters_of,
    is_bar,
    is_lifting_anchor,
)
from anchorcheck.projects.ifc.child.geometry.bodies import Body, body_of, on_grid
from anchorcheck.projects.ifc.child.geometry.cast_in import LooseParts, Placed, keep_out, placed
from anchorcheck.projects.ifc.child.geometry.features import is_round
from anchorcheck.projects.ifc.child.geometry.meshing import Mesher, coarse, digest, inverse
from anchorcheck.projects.ifc.child.geometry.poses import HIGHEST_MM, angle_deg
from anchorcheck.projects.ifc.child.geometry.solids import Part, is_marker
from anchorcheck.projects.ifc.child.model import DATA_ERRORS, Model, listed, text_of
from anchorcheck.projects.ifc.child.steel import Steel, steel_in
from anchorcheck.projects.pieces import (
    ModelPlacement,
    Piece,
    PieceWarning,
)

_CASTING = ("castunittype", "castingmethod", "constructionmethod")
# Of the concrete's volume: other parts that deserve a warning, and those that rule it out.
_NOTABLE_SHARE, _BULKY_SHARE = 0.02, 0.1
_TURNED_DEG = 5.0


def _placement(unit_id: str, matrix: Array, fingerprint: str) -> ModelPlacement:
    x, y, z = (matrix[:3, :3].T.round(12).clip(-1, 1) + 0.0).tolist()
    origin = (matrix[:3, 3].round(4) + 0.0).tolist()
    return ModelPlacement(
        id=unit_id, origin_mm=origin, x_axis=x, y_axis=y, z_axis=z, fingerprint=fingerprint
    )


def _volume(parts: list[Placed]) -> float:
    return sum(part.mesh.rough_volume for part in parts) / 1e9


def _materials(parts: list[Placed]) -> str:
    return listed(name for part in parts for name in part.node.materials)


@dataclass(frozen=True, slots=True, kw_only=True)
class Shared:
    """What the units of one model have in common."""

    model: Model
    structure: Structure
    mesher: Mesher
    stated: quantities.Quantities
    loose: LooseParts
    bodies: dict[str, Body] = field(default_factory=dict)

    def body(self, concrete: list[Placed]) -> Body:
        back = inverse(concrete[0].matrix)
        parts = [Part(name=p.node.name, mesh=p.mesh, matrix=back @ p.matrix) for p in concrete]
        up = back[:3, 2]
        key = digest(up.round(7), *(digest(p.name, p.mesh.key, coarse(p.matrix)) for p in parts))
        if key not in self.bodies:
            self.bodies[key] = body_of(parts, up)
        return self.bodies[key]


class UnitReading:
    """`piece` and `likeness` hold what is known so far, whenever the reading ends."""

    def __init__(self, shared: Shared, node: Node, name: messages.UnitName) -> None:
        self._shared, self._structure, self._node = shared, shared.structure, node
        self.piece = Piece(id=name.id, mark=name.mark)
        self.likeness = f"alone {node.entity.id()}"
        self._parts = [part for part in node.parts() if not is_bar(part)]
        self._concrete = [p for p in self._parts if self._structure.having(p, "concrete")]
        self._warnings: list[PieceWarning] = []

    def _identify(self) -> None:
        """Even a piece that is not meshed lists its instances."""
        if any(node.is_damaged for node in self._node.walk()):
            raise notes.BAD_DATA()
        mesher, entity = self._shared.mesher, self._node.entity
        try:
            self._fingerprint = mesher.fingerprint(entity)
            keys = sorted(mesher.key(p.entity) for p in self._parts if bodies_of(p.entity))
            placement = _placement(self.piece.id, mesher.place(entity), self._fingerprint)
        except DATA_ERRORS:
            raise notes.BAD_SHAPE(name=listed([self._node.name])) from None
        self.piece, self.likeness = replace(self.piece, placements=[placement]), digest(*keys)

    def _named(self, pattern: re.Pattern[str], nodes: list[Node]) -> str | None:
        for node in nodes:
            for text in (node.name, node.label.strip(), *node.materials):
                if pattern.search(text):
                    return listed([text])
        return None

    def _check_materials(self) -> None:
        structure, parts = self._structure, self._parts
        if ruled_out := [name for part in parts for name in structure.having(part, "unsupported")]:
            raise notes.UNSUPPORTED_MATERIAL(names=listed(ruled_out))
        if layered := [part for part in self._concrete if part.is_layered]:
            raise notes.LAYERED(names=listed(layered[0].materials))
        undecided = {name for part in parts for name in structure.undecided(part)}
        # Whether parts without any material matter depends on their size.
        if asked := undecided - {names.NO_MATERIAL} or (not self._concrete and undecided):
            raise notes.NEEDS_MATERIAL(names=listed(asked))

    def _check_kind(self) -> None:
        for node in [*self._node.upwards(), *self._concrete[:1]]:
            if names.IN_PLACE.search(self._shared.model.stated_text(node.entity, _CASTING)):
                raise notes.CAST_IN_PLACE()
        if name := self._named(names.HOLLOW_CORE, [self._node, *self._concrete]):
            raise notes.NAMED_HOLLOW(name=name)
        for part in self._concrete:
            if not bodies_of(part.entity):
                raise notes.NO_BODY(name=listed([part.name]))
            for opening in self._shared.mesher.openings(part.entity):
                if not cutters_of(opening) and not self._shared.model.is_cut_already:
                    raise notes.NO_OPENING(name=listed([text_of(opening.Name) or opening.is_a()]))

    def _meshed(self, nodes: list[Node]) -> list[Placed]:
        return [placed(node, self._shared.mesher) for node in nodes if bodies_of(node.entity)]

    def _body(self) -> tuple[Body, list[Placed]]:
        """And its parts, the largest first."""
        concrete = sorted(self._meshed(self._concrete), key=lambda p: -round(p.mesh.rough_volume))
        concrete[1:] = [p for p in concrete[1:] if not is_lifting_anchor(p.node, self._node)]
        body = self._shared.body(concrete)
        self.piece = replace(self.piece, volume_m3=round(min(body.solid.volume() / 1e9, 1e9), 6))
        self.likeness = f"body {body.likeness}"
        if name := self._named(names.HALF_SLAB, list(self._node.walk())):
            raise notes.NAMED_HALF_SLAB(name=name)
        if body.flaw:
            raise body.flaw.with_traceback(None)
        return body, concrete

    def _check_other_parts(self, others: list[Placed], volume: float) -> None:
        unknown = [part for part in others if self._structure.undecided(part.node)]
        if _volume(unknown) > _NOTABLE_SHARE * volume:
            raise notes.NEEDS_MATERIAL(names=_materials(unknown))
        share = min(_volume(others) / volume, 1e6)
        if share > _NOTABLE_SHARE:
            largest = _materials([max(others, key=lambda part: part.mesh.rough_volume)])
            if share > _BULKY_SHARE:
                raise notes.BULKY_PARTS(names=largest, share=share)
            self._warnings.append(notes.PARTS_NOT_WEIGHED(names=largest, share=share))

    def _mass(self, body: Body, concrete: list[Placed], steel: Steel | None) -> float | None:
        stated, volume = self._shared.stated, (body.solid.volume() + body.loose_mm3) / 1e9
        own, parts = (
            quantities.mass_of(volume) + (steel.mass_kg if steel else 0),
            self._node.parts(),
        )
        masses = [quantities.total([stated.mass_kg(part.entity) for part in parts], own)]
        # Where only the cast-in parts have a weight, their sum says nothing of the whole.
        masses *= bool(stated.mass_kg(concrete[0].node.entity))
        masses += stated.masses_kg(self._node.entity)
        if len(concrete) == 1:
            masses += stated.masses_kg(concrete[0].node.entity)
        weighed = quantities.weighed(masses, own)
        self._warnings += weighed.warnings
        volumes = [stated.volume_m3(part.node.entity) for part in concrete]
        if None not in volumes:
            self._warnings += quantities.volume_warnings(
                quantities.total(volumes, volume), volume, _volume(concrete)
            )
        if body.loose_mm3:
            self._warnings.append(notes.LOOSE_CONCRETE())
        mass = weighed.mass_kg or (own if body.loose_mm3 or body.tongue or steel else None)
        return mass and float(np.ceil(round(mass * 10, 3))) / 10

    def _warn(self, body: Body, concrete: list[Placed], from_model: Array) -> None:
        nodes = [part.node for part in concrete if not is_marker(part.mesh)]
        if doubtful := [m for node in nodes for m in node.materials if names.is_doubtful(m)]:
            self._warnings.append(notes.DOUBTFUL_MATERIAL(names=listed(doubtful)))
        if name := self._named(names.IN_PLACE, [self._node, nodes[0]]):
            self._warnings.append(notes.PERHAPS_IN_PLACE(name=name))
        wholes = [node.parent for node in nodes if node is not self._node and node.parent]
        if nested := [whole.name for whole in wholes if whole is not self._node]:
            self._warnings.append(notes.NESTED_CONCRETE(names=listed(nested)))
        if body.tongue:
            self._warnings.append(notes.TONGUE(height=body.tongue.height_mm))
        _, width, length = sorted(body.extent.tolist())
        if width > HIGHEST_MM:
            self._warnings.append(notes.OVERSIZE(length=length / 1000, width=width / 1000))
        if (angle := angle_deg(from_model[2, :3], np.eye(3)[2])) > _TURNED_DEG:
            self._warnings.append(notes.TURNED(angle=angle))

    def _existing_anchors(self, cast_in: list[Placed]) -> list[str]:
        """One name for each. The parts of a sub-assembly that is named as one count once."""
        found: dict[Node, str] = {}
        for node in (part.node for part in cast_in):
            named = [n for n in node.upwards() if is_lifting_anchor(n, self._node)]
            if named:
                found[named[-1]] = named[-1].name
        for node in self._parts:
            if not bodies_of(node.entity) and is_lifting_anchor(node, self._node):
                found[node] = node.name
        doubtful = [part.node.name for part in cast_in if names.ANY_ANCHOR.search(part.node.label)]
        if found:
            self._warnings.append(notes.ANCHORS_KEPT())
        elif doubtful:
            self._warnings.append(notes.PERHAPS_ANCHORS(names=listed(doubtful)))
        return list(found.values())

    def read(self) -> None:
        self._identify()
        self._check_materials()
        self._check_kind()
        body, concrete = self._body()
        of_concrete = {part.node for part in concrete}
        others = self._meshed([part for part in self._parts if part not in of_concrete])
        self._check_other_parts(others, body.solid.volume() / 1e9)
        poses = [pose @ inverse(concrete[0].matrix) for pose in body.poses]
        cast_in = others + [concrete[index] for index in body.inserts]
        cast_in += self._shared.loose.within(body, poses[0])
        # Of a symmetric body's poses, equal pieces choose the same by their cast-in parts.
        boxes, from_model = min(
            ((keep_out(cast_in, body, pose), pose) for pose in poses),
            key=lambda pair: pair[0].tolist(),
        )
        if len(body.triangles) > MAX_TRIANGLES or len(boxes) > MAX_KEEP_OUT:
            limits = f"{MAX_TRIANGLES} / {MAX_KEEP_OUT}"
            raise notes.TOO_DETAILED(triangles=len(body.triangles), parts=len(boxes), limits=limits)
        steel = steel_in(others, body, from_model)
        mass, weighty = self._mass(body, concrete, steel), steel or body.tongue
        centre = weighty.centre.round(1).tolist() if weighty else None
        if (mass or 0) > 1e6:
            _, width, length = sorted(body.extent.tolist())
            raise notes.TOO_LARGE(length=length / 1000, width=width / 1000)
        self._warn(body, concrete, from_model)
        anchors = self._existing_anchors(cast_in)
        self.likeness = digest(body.likeness, boxes, mass, steel and on_grid(steel.centre, 1))
        self.piece = replace(
            self.piece,
            element=SolidShape(
                vertices_mm=body.vertices.tolist(),
                triangles=body.triangles.tolist(),
                member=MEMBER_TYPES[body.member],
                keep_out=[KeepOut(from_mm=low, to_mm=high) for low, high in boxes.tolist()] or None,
                mass_kg=mass,
                centre_of_gravity_mm=centre,
            ),
            placements=[_placement(self.piece.id, inverse(from_model), self._fingerprint)],
            warnings=self._warnings,
        )
        if anchors:
            raise notes.HAS_ANCHORS(count=len(anchors), names=listed(anchors))
        if body.member == BEAM and is_round(body.solid, body.extent):
            raise notes.ROUND(diameter=float(body.extent[1:].max()))
