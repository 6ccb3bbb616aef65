"""What decides where a plant puts a piece's anchors. Its lowest corner is at 0, and x along it."""

from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from anchorcheck.engine.elements.geometry.boundary import SURFACE_MM
from anchorcheck.engine.elements.geometry.solids.properties import centroid
from anchorcheck.engine.elements.statics.body import Array, normals_of
from anchorcheck.projects.ifc.child.geometry.booleans import HAIR_MM

_HIGHEST_TONGUE_MM = 20.0
# Of the top's width and length.
_WIDEST_TONGUE, _SHORTEST_TONGUE = 0.6, 0.5
# Of the length, and of the area in plan.
_SHORTEST_WEB, _ALL_WEBS = 0.8, 0.4
# Of the circle's radius and area. Up to 12 sides may be meant as flat faces.
_OUT_OF_ROUND, _FULLEST_POLYGON = 1.02, 0.96


@dataclass(frozen=True, slots=True, kw_only=True)
class Tongue:
    height_mm: float
    rest: Manifold
    # Of the whole, with its tongue.
    centre: Array


def _sides(bounds: tuple[float, float, float, float]) -> tuple[float, float]:
    x_0, y_0, x_1, y_1 = bounds
    return x_1 - x_0, y_1 - y_0


def tongue_of(solid: Manifold, surface: Array) -> Tongue | None:
    """A low ridge along the top of a wall or beam, which the plant interrupts at each anchor."""
    heights, top = surface[..., 2], surface[..., 2].max()
    below_top = top - heights.min(axis=1)
    is_near = (np.ptp(heights, axis=1) < HAIR_MM) & (below_top > SURFACE_MM)
    areas = normals_of(surface)[:, 2] * (is_near & (below_top <= _HIGHEST_TONGUE_MM + HAIR_MM))
    if areas.max() <= 0:
        return None
    level = float(heights[areas.argmax()].min())
    (length, width), (whole_length, whole_width) = (
        _sides(solid.slice(level + side * SURFACE_MM / 2).bounds()) for side in (1, -1)
    )
    if width > _WIDEST_TONGUE * whole_width or length < _SHORTEST_TONGUE * whole_length:
        return None

    def to_level(vertices: Array) -> Array:
        vertices = np.array(vertices)
        vertices[vertices[:, 2] > level - 1.5 * HAIR_MM, 2] = level
        return vertices

    # A cut in the very plane of the top could leave a skin.
    rest = solid.trim_by_plane((0, 0, -1), HAIR_MM - level).warp_batch(to_level)
    return Tongue(
        height_mm=float(top - level),
        rest=rest.as_original().simplify(HAIR_MM / 4),
        centre=centroid(surface),
    )


def is_round(solid: Manifold, extent: Array) -> bool:
    """A cylinder along x, such as a pile. It has no flat face for a recess former."""
    length, width, height = extent.tolist()
    radius = max(width, height) / 2
    across = np.array(solid.to_mesh64().vert_properties)[:, 1:3] - (width / 2, height / 2)
    is_within = np.hypot(*across.T).max() <= _OUT_OF_ROUND * radius
    return bool(is_within and solid.volume() >= _FULLEST_POLYGON * np.pi * radius**2 * length)


def has_webs(solid: Manifold, extent: Array) -> bool:
    """A thin flange on two or more long webs, such as a double tee, is lifted in those."""
    length, width, height = extent.tolist()
    for level in (height / 3, 0.6 * height):
        section = solid.slice(level)
        webs = [_sides(each.bounds())[0] for each in section.decompose()]
        is_open = section.area() < _ALL_WEBS * length * width
        if not (is_open and len(webs) > 1 and min(webs) > _SHORTEST_WEB * length):
            return False
    return bool(length >= 2 * width)
