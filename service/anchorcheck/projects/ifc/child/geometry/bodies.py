"""The concrete of a cast unit as the engine takes it. Equal units give the same vertices."""

from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from anchorcheck.engine.core.inputs import InputError
from anchorcheck.engine.elements.geometry.solids import properties
from anchorcheck.engine.elements.geometry.solids.meshes import (
    read_mesh,
    triangles_of,
    unique_points,
)
from anchorcheck.engine.elements.requests import MAX_TRIANGLES
from anchorcheck.engine.elements.statics.body import Array, Indices, normals_of, size, unit
from anchorcheck.engine.lifting.method.records import BEAM, SLAB
from anchorcheck.projects.ifc import notes
from anchorcheck.projects.ifc.child.geometry.features import Tongue, has_webs, tongue_of
from anchorcheck.projects.ifc.child.geometry.meshing import digest, moved
from anchorcheck.projects.ifc.child.geometry.poses import carrying_frames
from anchorcheck.projects.ifc.child.geometry.solids import Part, hollow_cores, is_marker, united
from anchorcheck.projects.ifc.child.model import listed

_THINNEST_MM, _SHORTEST_MM = 20.0, 200.0
_HALF_SLAB_MM = 70.0
_ALIKE_MM = 0.1
_WIDEST_MM, _LONGEST_PANEL_MM, _LONGEST_BEAM_MM = 6000.0, 30_000.0, 80_000.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Body:
    """In the pose in which it is carried, with its lowest corner at 0."""

    solid: Manifold
    # These two are without its tongue.
    vertices: Array
    triangles: Indices
    tongue: Tongue | None
    member: int
    # From the coordinates of its largest part: one, or several if it is symmetric.
    poses: list[Array]
    likeness: str
    inserts: list[int]
    loose_mm3: float
    flaw: notes.NotReadyError | None

    @property
    def extent(self) -> Array:
        extent: Array = self.vertices.max(axis=0)
        return extent


def on_grid(points: Array, grid_mm: float) -> Array:
    """The grid is shifted, since measures such as 12.25 would round either way by noise."""
    found: Array = np.floor(points / grid_mm + 0.4637)
    return found


def _pose(frame: Array, points: Array) -> Array:
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = frame, -(points @ frame.T).min(axis=0)
    return matrix


def _true_corners(surface: Array) -> Array:
    """Where three faces meet. A boolean leaves other vertices on edges, and not always the same."""
    normals = normals_of(surface)
    is_wide = size(normals) > _ALIKE_MM * size(surface - np.roll(surface, 1, axis=1)).max(axis=1)
    points, number = unique_points(surface[is_wide].reshape(-1, 3))
    facing = np.repeat(unit(normals[is_wide]), 3, axis=0)
    spread = np.zeros((len(points), 3, 3))
    np.add.at(spread, number, facing[:, :, None] * facing[:, None])
    corners: Array = points[np.linalg.eigvalsh(spread)[:, 0] > 1e-6]
    return corners


def _too_small(extent: Array) -> notes.NotReadyError:
    return notes.TOO_SMALL(sizes=" × ".join(f"{side:.0f}" for side in sorted(extent)[::-1]))


def _flaw(solid: Manifold, extent: Array, member: int) -> notes.NotReadyError | None:
    thickness, width, length = sorted(extent.tolist())
    if thickness < _THINNEST_MM or length < _SHORTEST_MM:
        return _too_small(extent)
    if width > _WIDEST_MM or length > (_LONGEST_BEAM_MM if member == BEAM else _LONGEST_PANEL_MM):
        return notes.TOO_LARGE(length=length / 1000, width=width / 1000)
    if member == SLAB and round(extent[2]) <= _HALF_SLAB_MM:
        return notes.THIN_SLAB(thickness=float(extent[2]))
    if cores := hollow_cores(solid, extent):
        return notes.HOLLOW(count=cores)
    return None


def _mesh(solid: Manifold) -> tuple[Array, Indices]:
    mesh = solid.to_mesh64()
    return np.array(mesh.vert_properties)[:, :3].round(3) + 0.0, np.array(mesh.tri_verts, np.intp)


def body_of(parts: list[Part], up: Array) -> Body:
    """The first part is the largest, and `up` is in its coordinates."""
    if is_marker(parts[0].mesh):
        raise _too_small(np.ptp(parts[0].mesh.vertices, axis=0))
    whole = united(parts)
    surface = triangles_of(whole.solid)
    points, centre = surface.reshape(-1, 3), properties.centroid(surface)
    # Where parts meet, the union has corners that depend on rounding.
    corners = np.vstack([_true_corners(triangles_of(part)) for part in whole.parts])
    volume = on_grid(np.array([whole.solid.volume()]), 1e5)
    by_likeness: dict[tuple[tuple[float, ...], str], list[Array]] = {}
    for frame in carrying_frames(surface, up):
        pose = _pose(frame, points)
        # The centre and the volume tell where the same corners are joined in another way.
        middle = on_grid(moved(centre, pose), _ALIKE_MM)
        likeness = digest(
            unique_points(on_grid(moved(corners, pose), _ALIKE_MM))[0], middle, volume
        )
        by_likeness.setdefault((tuple(middle.tolist()), likeness), []).append(pose)
    (_, likeness), poses = min(by_likeness.items(), key=lambda pair: pair[0])
    solid = whole.solid.transform(poses[0][:3])
    vertices, triangles = _mesh(solid)
    member = properties.likely_member(vertices[triangles])
    flaw = _flaw(solid, vertices.max(axis=0), member)
    if tongue := None if member == SLAB else tongue_of(solid, vertices[triangles]):
        vertices, triangles = _mesh(tongue.rest)
    if member == SLAB and has_webs(solid, vertices.max(axis=0)):
        member = BEAM
    if flaw is None and len(triangles) <= MAX_TRIANGLES:
        try:
            # The design checks every mesh in full. Here that only gives a better reason.
            is_swept = all(part.mesh.is_swept or is_marker(part.mesh) for part in parts)
            read_mesh(vertices.tolist(), triangles.tolist(), is_known_sound=is_swept)
        except InputError:
            raise notes.OPEN_MESH(name=listed([parts[0].name])) from None
    return Body(
        solid=solid,
        vertices=vertices,
        triangles=triangles,
        tongue=tongue,
        member=member,
        poses=poses,
        likeness=likeness,
        inserts=whole.inserts,
        loose_mm3=whole.loose_mm3,
        flaw=flaw,
    )
