"""Lays out an element's elevation, plan or section. Anchors are numbered from 1."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
import shapely
from msgspec import Struct

from anchorcheck.engine.core import svg
from anchorcheck.engine.core.svg import ANCHOR, CENTRE, DASHED, FAINT, INK
from anchorcheck.engine.elements.drawing import sheet
from anchorcheck.engine.elements.drawing.bars import DrawnAnchor, lines_of
from anchorcheck.engine.elements.drawing.sheet import View
from anchorcheck.engine.elements.geometry.shape import Shape
from anchorcheck.engine.elements.statics.body import Array
from anchorcheck.engine.lifting.method.records import COVER_MM, SLAB

_SECTION, _ELEVATION, _PLAN = range(3)
_WIDTH, _TALLEST, _MARGIN = 720.0, 420.0, 84.0
_SECTION_SIZE = np.array([300.0, 170.0])
# Longer slings are broken off, with this much of their height left at each end.
_HIGHEST_HOOK, _SLING_END, _SPREADER = 130.0, 52.0, 60.0
_LINE = 28.0
_MOST_STOPS = 24


class DrawnGear(Struct, frozen=True, kw_only=True):
    """The slings of one stage. They meet in `hook`, or hang from a spreader where that is None."""

    hook: Array | None
    flattest_deg: float


class Scene(Struct, frozen=True, kw_only=True, dict=True):
    shape: Shape
    anchors: Sequence[DrawnAnchor] = ()
    gear: DrawnGear | None = None
    cracks: Sequence[Array] = ()
    cover: float = COVER_MM
    # The anchors do not hold, and are drawn so that nobody builds them.
    is_miss: bool = False
    no_room: Sequence[sheet.NoRoom] = ()

    @cached_property
    def points(self) -> Array:
        return np.reshape([each.point for each in self.anchors], (-1, 3))

    @cached_property
    def extent(self) -> Array:
        extent: Array = self.shape.triangles.max(axis=(0, 1))
        return extent

    @cached_property
    def bars(self) -> list[list[Array]]:
        return [list(lines_of(each, self.cover)) for each in self.anchors]


def _anchor(view: View, each: DrawnAnchor, at: svg.Point, scene: Scene) -> str:
    size, (x, y) = each.anchor.size, at
    if view.across == _PLAN:
        path = "M-6 -6h12v12h-12Z" if size.is_plate else "M-9 0h18M-3 -5v10M3 -5v10"
        turn = 90 - np.degrees(np.arctan2(each.along[1], each.along[0]))
    else:
        length = max((size.l + size.k) * view.scale, 12)
        foot = "m-6 0h12" if size.is_plate else "l-5 4m5 -4l5 4"
        path = f"M-5 0a5 5 0 0 0 10 0M0 5V{length - 4:.1f}{foot}"
        turn = np.degrees(np.arctan2(*view.seen(each.axis)))
    place = f' transform="translate({x:g} {y:g}) rotate({turn + 0.0:.1f})"'
    if scene.is_miss:
        cross = svg.stroke("M-9 -9l18 18M9 -9l-18 18", svg.FAULT, 1.6)
        return svg.group("nearest-miss", svg.stroke(path, FAINT, 2.2, DASHED) + cross, place)
    return svg.group("anchor", svg.stroke(path, ANCHOR, 2.2), place)


def _anchors(view: View, scene: Scene) -> str:
    """Of several at one point of the view, the first stands for all."""
    shown: dict[svg.Point, int] = {}
    for number, (x, y) in enumerate(view.at(scene.points).tolist(), 1):
        shown.setdefault((x, y), number)
    drawn = ""
    for (x, y), number in shown.items():
        bars = svg.path_of(view.at(line) for line in scene.bars[number - 1])
        drawn += svg.group("reinforcement", svg.stroke(bars, svg.BARS, 0.9))
        drawn += _anchor(view, scene.anchors[number - 1], (x, y), scene)
        drawn += svg.text(x + 23, y - 11, str(number), ANCHOR)
    return drawn


def _hook_height(scene: Scene, scale: float) -> float:
    """Above the element, on the sheet."""
    if scene.gear is None:
        return 0.0
    if scene.gear.hook is None:
        return _SPREADER + 30
    return min(max(float(scene.gear.hook[2] - scene.extent[2]) * scale, 0.0), _HIGHEST_HOOK)


def _from_spreader(feet: list[svg.Point], hook: svg.Point, y: float) -> str:
    across = [x for x, _ in feet]
    ropes = [[(hook[0], y), hook], *([foot, (foot[0], y)] for foot in feet)]
    beam = svg.line([(min(across), y), (max(across), y)], INK, 5)
    return beam + svg.stroke(svg.path_of(ropes), INK, 1.2)


def _from_hook(feet: list[svg.Point], hook: svg.Point, true_y: float, flattest_deg: float) -> str:
    """Each sling keeps its slope: drawn flatter, it would be rigged flatter, and overloaded."""
    x, y = hook
    slopes = [(foot_x - x) / max(foot_y - true_y, 0.1) for foot_x, foot_y in feet]
    ropes, breaks = [[foot, hook] for foot in feet], []
    if true_y < y - 1:
        low = y + _HIGHEST_HOOK - _SLING_END
        breaks = [
            [(foot_x - slope * (foot_y - low), low), (x + slope * _SLING_END, y + _SLING_END)]
            for (foot_x, foot_y), slope in zip(feet, slopes, strict=True)
        ]
        ropes = [[foot, lower] for foot, (lower, _) in zip(feet, breaks, strict=True)]
        ropes += [[upper, hook] for _, upper in breaks]
    # The angle counts from the vertical, which the arc shows.
    angle, radius = math.atan(max(slopes, key=abs)), _SLING_END - 12
    end = f"{x + radius * math.sin(angle):.1f} {y + radius * math.cos(angle):.1f}"
    arc = f"M{x:g} {y:g}v{_SLING_END:g}m0 -12A{radius:g} {radius:g} 0 0 {angle < 0:d} {end}"
    return (
        svg.stroke(svg.path_of(ropes), INK, 1.2)
        + svg.stroke(svg.path_of(breaks), FAINT, 1, DASHED)
        + svg.stroke(arc, FAINT, 0.8)
        + svg.text(x + math.copysign(36, angle), y + 2, f"≤ {math.ceil(round(flattest_deg, 3))}°")
    )


def _slings(view: View, scene: Scene, gear: DrawnGear) -> str:
    feet, top = view.at(scene.points).tolist(), float(view.at(scene.extent)[1])
    x, true_y = view.at(scene.shape.body.centre if gear.hook is None else gear.hook).tolist()
    hook = x, round(top - _hook_height(scene, view.scale), 1)
    if gear.hook is None:
        drawn = _from_spreader(feet, hook, top - _SPREADER)
    else:
        drawn = _from_hook(feet, hook, true_y, gear.flattest_deg)
    eye = f"M{x:g} {hook[1] - 20:g}v10a6 6 0 1 1 -6 6"
    return svg.group("slings", drawn) + svg.group("hook", svg.stroke(eye, INK, 2.2))


def _body(view: View, scene: Scene) -> str:
    outline = scene.shape.outline(view.across)
    drawn = sheet.concrete(view, outline.area)
    drawn += svg.stroke(svg.path_of(view.placed(outline.lines)), FAINT, 0.6)
    boxes = [
        shapely.MultiPoint(box).convex_hull for box in view.seen(scene.shape.keep_out_corners())
    ]
    kept_out = svg.path_of(view.placed(shapely.get_coordinates(box)) for box in boxes)
    drawn += svg.group("keep-out", svg.stroke(kept_out, svg.FAULT, 0.8, DASHED))
    drawn += "".join(sheet.no_room(view, each) for each in scene.no_room)
    if scene.gear is not None and view.across == _ELEVATION:
        drawn += _slings(view, scene, scene.gear)
    drawn += _anchors(view, scene) + sheet.centre_of_gravity(
        *view.at(scene.shape.body.centre).tolist()
    )
    return drawn + "".join(dict.fromkeys(sheet.crack(*view.at(point)) for point in scene.cracks))


def _dimensions(view: View, scene: Scene) -> tuple[str, float]:
    """Anchors, openings and steps, the centre of gravity and the whole; and the lowest line."""
    seen, extent = view.seen(scene.points), view.seen(scene.extent).tolist()
    centre, drawn = view.seen(scene.shape.body.centre).tolist(), ""
    directions = view.seen(np.eye(3)).T
    steps = [scene.shape.steps(direction) for direction in directions]
    across, up = (
        [sheet.legible(view, each)] if 2 < len(each) <= _MOST_STOPS else [] for each in steps
    )
    lines: list[tuple[Iterable[float], str]] = [(stops, INK) for stops in across]
    lines += [([0, *seen[:, 0], extent[0]], ANCHOR)] * bool(len(seen))
    if view.across != _SECTION:
        lines += [([0, centre[0], extent[0]], CENTRE), ([0, extent[0]], INK)]
    at = view.bottom
    for stops, colour in lines:
        drawn += sheet.chain(view, stops, at := at + _LINE + 4, False, colour)
    upright: list[tuple[Iterable[float], str]] = [(stops, INK) for stops in up or [[0, extent[1]]]]
    upright += [([0, *seen[:, 1], extent[1]], ANCHOR)] * (view.across == _PLAN and len(seen) > 0)
    for number, (stops, colour) in enumerate(upright, 1):
        drawn += sheet.chain(view, stops, view.left - number * (_LINE + 4), True, colour)
    right = view.left + extent[0] * view.scale + 36
    return drawn + sheet.chain(view, [0, centre[1], extent[1]], right, True, CENTRE), at


def _view(scene: Scene, across: int, scale: float, top: float, main: bool) -> tuple[str, float]:
    """And where it ends on the sheet."""
    width, height = scene.extent[sheet.SEEN[across]].tolist()
    above = 24 + (_hook_height(scene, scale) + 8) * (across == _ELEVATION)
    view = View(
        across=across,
        left=round(_MARGIN + (_WIDTH - width * scale) / 2, 1),
        bottom=round(top + above + height * scale, 1),
        scale=scale,
    )
    drawn, bottom = _dimensions(view, scene) if main else ("", view.bottom)
    name = ("section", "elevation", "plan")[across]
    # A page needs these to turn a point of the sheet back into mm.
    origin = f' data-origin="{view.left:g} {view.bottom:g}" data-scale="{scale:.8g}"'
    return svg.group(name, _body(view, scene) + drawn, origin), bottom + 16


def _frame(shape: Shape) -> str:
    """The corner that the views measure from, and their axes, in the caller's coordinates."""
    far = 1e6
    corner, *ends = np.array([shape.coordinates(point) for point in far * np.eye(4, 3, -1)])
    rows = [corner, *((end - corner) / far for end in ends)]
    return ", ".join(" ".join(f"{value + 0.0:.14g}" for value in row.round(9)) for row in rows)


def draw(scene: Scene) -> str:
    shape, extent = scene.shape, scene.extent
    views = [_ELEVATION, *shape.other_views]
    tallest = max(extent[sheet.SEEN[across]][1] for across in views if across != _SECTION)
    scale = float(min(_WIDTH / extent[0], _TALLEST / tallest))
    drawn, bottom = "", 0.0
    for across in views:
        own = float((_SECTION_SIZE / extent[1:]).min()) if across == _SECTION else scale
        # A flat slab's elevation is there only for the slings.
        is_flat = shape.member == SLAB and np.unique(shape.triangles[..., 2]).size == 2
        view, bottom = _view(scene, across, own, bottom, across != _ELEVATION or not is_flat)
        drawn += view
    numbers: dict[str, list[str]] = {}
    for number, each in enumerate(scene.anchors, 1):
        numbers.setdefault(each.anchor.id, []).append(str(number))
    legend = "; ".join(f"{', '.join(each)}: {name}" for name, each in numbers.items())
    width, bottom = _WIDTH + 2 * _MARGIN, round(bottom + 30)
    colour = svg.FAULT if scene.is_miss else ANCHOR
    drawn += svg.text(width / 2, bottom - 10, "× " * scene.is_miss + legend, colour)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {bottom:g}" '
        f'data-frame="{_frame(shape)}" '
        f'font-family="sans-serif" font-size="14" text-anchor="middle">{drawn}</svg>'
    )
