"""The parts that are cast into a piece, as boxes for its anchors to keep clear of."""

from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from anchorcheck.engine.elements.statics.body import Array
from anchorcheck.projects.ifc import notes
from anchorcheck.projects.ifc.child.cast_units import Node, bodies_of
from anchorcheck.projects.ifc.child.geometry.bodies import Body, on_grid
from anchorcheck.projects.ifc.child.geometry.meshing import Mesh, Mesher, inverse, moved
from anchorcheck.projects.ifc.child.model import DATA_ERRORS

# A part that is further away cannot be in an anchor's way, at the largest cover.
_REACH_MM = 100.0
# A part that only bears on the concrete is not in it.
_INSIDE_MM = 2.0
# Of a stray's box. With less in the concrete, it stands beside it or is put through it on site.
_CAST_IN_SHARE = 0.25
# Each must be meshed, and a model of a building's services has far more.
_MOST_STRAYS = 5000


@dataclass(frozen=True, slots=True, kw_only=True)
class Placed:
    node: Node
    mesh: Mesh
    # To the model's coordinates.
    matrix: Array

    def box(self, from_model: Array) -> Array:
        """(least and greatest, xyz)."""
        points = moved(self.mesh.vertices, from_model @ self.matrix)
        return np.array([points.min(axis=0), points.max(axis=0)])


def placed(node: Node, mesher: Mesher) -> Placed:
    mesh = mesher.mesh(node.entity)
    return Placed(node=node, mesh=mesh, matrix=mesher.place(node.entity))


def share_inside(box: Array, body: Body) -> float:
    """How much of a part's box lies in the concrete."""
    sides = np.maximum(box[1] - box[0] - 2 * _INSIDE_MM, 0.1)
    inside = Manifold.cube(sides, True).translate(box.mean(axis=0)) ^ body.solid
    return float(inside.volume() / sides.prod())


class LooseParts:
    """Those that the model assigns to no piece. They belong to the one that they lie in."""

    def __init__(self, likely: list[Node], strays: list[Node], mesher: Mesher) -> None:
        self.passed_over = len(strays) if len(strays) > _MOST_STRAYS else 0
        self._strays = set(strays)
        self._parts: list[Placed] = []
        self.unread: list[str] = []
        for node in likely if self.passed_over else likely + strays:
            try:
                if bodies_of(node.entity):
                    self._parts.append(placed(node, mesher))
            except (notes.NotReadyError, *DATA_ERRORS):
                self.unread.append(node.name)
        self._boxes = np.reshape([part.box(np.eye(4)) for part in self._parts], (-1, 2, 3))

    def within(self, body: Body, from_model: Array) -> list[Placed]:
        points = moved(body.vertices, inverse(from_model))
        near = (self._boxes[:, 0] < points.max(axis=0)) & (self._boxes[:, 1] > points.min(axis=0))
        found = []
        for part in (self._parts[index] for index in np.flatnonzero(near.all(axis=1))):
            least = _CAST_IN_SHARE if part.node in self._strays else 0
            if share_inside(part.box(from_model), body) > least:
                found.append(part)
        return found


def keep_out(parts: list[Placed], body: Body, from_model: Array) -> Array:
    """(box, least and greatest, xyz), on whole millimetres and in a fixed order."""
    boxes = np.reshape([part.box(from_model) for part in parts], (-1, 2, 3))
    # Rounded outwards, but not for noise.
    boxes = np.stack([on_grid(boxes[:, 0] - 0.45, 1), -on_grid(-boxes[:, 1] - 0.45, 1)], axis=1)
    low, high = -_REACH_MM, np.ceil(body.extent) + _REACH_MM
    near = ((boxes[:, 1] > low) & (boxes[:, 0] < high)).all(axis=1)
    found: Array = np.unique(boxes[near].clip(low, high) + 0.0, axis=0)
    return found
