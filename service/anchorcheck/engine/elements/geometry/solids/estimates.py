"""The concrete around many places at once, from the prisms inscribed beneath each face."""

from collections.abc import Callable

import numpy as np

from anchorcheck.engine.elements.geometry.boundary import SURFACE_MM, turned
from anchorcheck.engine.elements.geometry.shape import Measures, Needs
from anchorcheck.engine.elements.geometry.solids.faces import Face, Obstacles, Top
from anchorcheck.engine.elements.statics.body import (
    Anchors,
    Array,
    Mask,
    cross,
    dot,
    normals_of,
    size,
)
from anchorcheck.engine.lifting.method.records import WALL

_MOST_TRIANGLES = 150


def _reach(
    obstacles: Callable[[float], Obstacles],
    depths: Array,
    wanted: Mask,
    points: Array,
    along: Array,
    half_width: Array,
) -> Array:
    """(ahead and behind, row). 0 in the rows that are not wanted."""
    found = np.zeros((2, len(points)))
    for depth in set(depths[wanted].tolist()):
        rows = np.flatnonzero(wanted & (depths == depth))
        found[:, rows] = obstacles(depth).reach(points[rows], along[rows], half_width[rows])
    return found


def _on_face(face: Face, member: int, seats: Anchors, needs: Needs) -> Measures:
    """A depth is known only to be enough, or not. Too near an edge, nothing more is measured."""
    points, along = face.flat(seats.points), seats.along @ face.frame[:2].T
    across = turned(along)

    def edge_within(half_length: Array, depths: Array, wanted: Mask) -> Array:
        each_way = _reach(face.air, face.depths_alike(depths), wanted, points, across, half_length)
        nearer: Array = each_way.min(axis=0)
        return nearer

    depth = beneath = needs.embedment if member == WALL else needs.depth
    edge = edge_within(needs.end, depth, np.ones(len(points), bool))
    if member == WALL and (fits := edge >= needs.edge).any():
        leg, covered = needs.stirrup_leg, needs.stirrup_leg + 2 * needs.cover
        edge = np.where(fits, np.minimum(edge, edge_within(needs.half_width, leg, fits)), edge)
        with_cover = edge_within(needs.half_width, covered, edge >= needs.edge)
        beneath = np.where(with_cover >= edge, covered, leg)
    fits = edge >= needs.edge
    ahead, behind = _reach(face.air, face.depths_alike(depth), fits, points, along, needs.edge)
    if face.rise > SURFACE_MM:
        half = needs.half_recess
        edge = edge * (_reach(face.steps, half, fits, points, along, half).min(axis=0) >= half)
    return Measures(
        edge=edge,
        end=np.minimum(ahead, behind),
        beneath=beneath,
        ahead=ahead,
        behind=behind,
        room_ahead=ahead,
        room_behind=behind,
    )


def estimated(top: Top, member: int, seats: Anchors, needs: Needs) -> Measures:
    faces = top.at(seats.points[:, :2])[0]
    faces[~top.holds(faces, 4 * needs.end * needs.edge)] = -1
    found = {name: np.zeros(len(faces)) for name in Measures.__struct_fields__}
    for number in np.unique(faces[faces >= 0]):
        rows = np.flatnonzero(faces == number)
        here = _on_face(top.faces[number], member, seats.only(rows), needs.only(rows))
        for name, column in found.items():
            column[rows] = getattr(here, name)
    return Measures(**found)


def first_hits(triangles: Array, starts: Array, directions: Array) -> Array:
    """How far each ray runs before it enters one of the largest triangles that could stop it."""
    triangles = triangles[triangles[..., 2].max(axis=1) > starts[:, 2].min(initial=np.inf)]
    normals = normals_of(triangles)
    largest = np.argsort(-size(normals))[:_MOST_TRIANGLES]
    triangles, normals = triangles[largest], normals[largest]
    facing = directions @ normals.T
    runs = (dot(triangles[:, 0], normals) - starts @ normals.T) / facing
    ray, triangle = np.nonzero((facing < 0) & (runs > SURFACE_MM))
    corners = (
        triangles[triangle] - (starts[ray] + runs[ray, triangle, None] * directions[ray])[:, None]
    )
    inside = (dot(cross(corners, np.roll(corners, -1, axis=1)), normals[triangle, None]) > 0).all(1)
    free = np.full(len(starts), np.inf)
    np.minimum.at(free, ray[inside], runs[ray, triangle][inside])
    return free
