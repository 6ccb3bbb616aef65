"""Meshes each distinct shape once, and knows where every part stands."""

import hashlib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from anchorcheck.engine.elements.statics.body import Array
from anchorcheck.projects.ifc import notes
from anchorcheck.projects.ifc.child.cast_units import bodies_of, cutters_of
from anchorcheck.projects.ifc.child.geometry.booleans import volume_of
from anchorcheck.projects.ifc.child.geometry.direct import Direct
from anchorcheck.projects.ifc.child.geometry.kernel import matrix_of, mesh_element, new_settings
from anchorcheck.projects.ifc.child.model import (
    DATA_ERRORS,
    Entity,
    Model,
    attribute,
    entities,
    listed,
    step_line,
    text_of,
)

_TEXT_OR_REFERENCE = re.compile(r"'[^']*'|#(\d+)")
_FARTHEST_MM = 1e10
_SWEPT = ("SweptSolid", "Clipping", "CSG")


def digest(*values: object) -> str:
    """Of texts and rounded arrays."""
    found = hashlib.blake2b(digest_size=12)
    for value in values:
        is_array = isinstance(value, np.ndarray)
        found.update((np.asarray(value) + 0.0).tobytes() if is_array else f"{value}|".encode())
    return found.hexdigest()


def coarse(matrix: Array) -> Array:
    """Without the noise that makes equal placements differ."""
    return np.column_stack([matrix[:3, :3].round(7), matrix[:3, 3].round(2)])


def moved(points: Array, matrix: Array) -> Array:
    found: Array = points @ matrix[:3, :3].T + matrix[:3, 3]
    return found


def inverse(matrix: Array) -> Array:
    """Of a turn and a shift."""
    found = np.eye(4)
    found[:3, :3], found[:3, 3] = matrix[:3, :3].T, -matrix[:3, 3] @ matrix[:3, :3]
    return found


@dataclass(frozen=True, kw_only=True)
class Mesh:
    """In mm, in its element's own coordinates."""

    key: str
    # (triangle, corner, xyz) for each item of its representation. Items may overlap.
    items: list[Array]
    # Unlike faces that a program has listed, extrusions and their cuts do not cross themselves.
    is_swept: bool

    @cached_property
    def vertices(self) -> Array:
        return np.vstack(self.items).reshape(-1, 3)

    @cached_property
    def rough_volume(self) -> float:
        """In mm³. It means little if the mesh is open."""
        return sum(abs(volume_of(item)) for item in self.items)


class Shapes:
    """Tells shapes and places apart without meshing, whatever their entities' numbers."""

    def __init__(self, model: Model) -> None:
        self._model, self._settings = model, new_settings()
        self._digests: dict[int, str] = {}
        self._places: dict[int, Array] = {}
        self._not_circular: set[int] = set()
        self._keys: dict[int, str] = {}

    def _digest(self, number: int) -> str:
        """A circular definition ends in a RecursionError, before it can crash the kernel."""
        if number not in self._digests:
            if number in self._model.step.with_gaps:
                raise ValueError
            text = step_line(self._model.file.by_id(number)).partition("=")[2]
            self._digests[number] = digest(
                _TEXT_OR_REFERENCE.sub(lambda f: self._digest(int(f[1])) if f[1] else "", text)
            )
        return self._digests[number]

    def place(self, element: Entity) -> Array:
        """From its own coordinates to the model's, both in mm."""
        placement = element.ObjectPlacement
        if placement is None:
            return np.eye(4)
        if placement.id() not in self._places:
            above: object = placement
            passed: set[int] = set()
            while above is not None:
                if not isinstance(above, Entity) or above.id() in passed:
                    raise ValueError
                if not above.is_a("IfcObjectPlacement"):
                    raise ValueError
                if above.id() in self._not_circular:
                    break
                passed.add(above.id())
                above = attribute(above, "PlacementRelTo")
            self._not_circular |= passed
            matrix = matrix_of(self._settings, placement)
            is_rigid = np.abs(matrix[:3, :3] @ matrix[:3, :3].T - np.eye(3)).max() < 1e-6
            if not (is_rigid and np.abs(matrix).max() < _FARTHEST_MM):
                raise ValueError
            self._places[placement.id()] = matrix
        return self._places[placement.id()]

    def _items(self, bodies: list[Entity]) -> list[str]:
        return [self._digest(item.id()) for body in bodies for item in entities(body.Items)]

    def openings(self, element: Entity) -> list[Entity]:
        """Those of an assembly cut its parts too."""
        model = self._model
        return [each for whole in model.upwards(element) for each in model.openings[whole.id()]]

    def key(self, element: Entity) -> str:
        if element.id() not in self._keys:
            back = inverse(self.place(element))
            cuts = [
                digest(*self._items(cutters_of(each)), coarse(back @ self.place(each)))
                for each in self.openings(element)
            ]
            own = self._items(bodies_of(element))
            self._keys[element.id()] = digest(*own, "less", *sorted(cuts))
        return self._keys[element.id()]

    def members(self, element: Entity) -> Iterator[Entity]:
        yield element
        for part in self._model.parts_of(element):
            yield from self.members(part)

    def fingerprint(self, unit: Entity) -> str:
        """Changes if any part of it is changed, moved, added or removed."""
        parts = (each for each in self.members(unit) if bodies_of(each))
        return digest(*sorted(digest(self.key(p), coarse(self.place(p))) for p in parts))


class Mesher(Shapes):
    def __init__(
        self, model: Model, fatal: set[str], announce: Callable[[str | None], None]
    ) -> None:
        super().__init__(model)
        self._announce = announce
        self._direct = Direct(self._settings, model.mm_per_unit, self._digest)
        self._meshes: dict[str, Mesh | None] = dict.fromkeys(fatal)

    def _by_kernel(self, element: Entity, body: Entity) -> list[Array]:
        items, matrix = mesh_element(self._settings, element, body)
        if not items:
            raise ValueError
        return [moved(item, inverse(self.place(element)) @ matrix) for item in items]

    def _meshed(self, element: Entity, key: str) -> Mesh:
        openings = self.openings(element)
        # The kernel passes over an opening that it cannot mesh.
        for opening in openings:
            for body in cutters_of(opening):
                self._by_kernel(opening, body)
        items: list[Array] = []
        for body in bodies_of(element):
            direct = None if openings else self._direct.items_of(body)
            items += direct or self._by_kernel(element, body)
        is_swept = all(body.RepresentationType in _SWEPT for body in bodies_of(element))
        mesh = Mesh(key=key, items=items, is_swept=is_swept)
        if not np.abs(mesh.vertices).max() < _FARTHEST_MM:
            raise ValueError
        return mesh

    def mesh(self, element: Entity) -> Mesh:
        mesh = None
        try:
            if (key := self.key(element)) not in self._meshes:
                self._meshes[key] = None
                self._announce(key)
                try:
                    self._meshes[key] = self._meshed(element, key)
                finally:
                    self._announce(None)
            mesh = self._meshes[key]
        except DATA_ERRORS:
            pass
        if mesh is None:
            raise notes.BAD_SHAPE(name=listed([text_of(element.Name) or element.is_a()]))
        return mesh
