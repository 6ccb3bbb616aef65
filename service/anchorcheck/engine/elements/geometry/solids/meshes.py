"""Reads a mesh as programs export it, and refuses what is no solid."""

from collections import defaultdict

import numpy as np
import shapely
from manifold3d import Error, Manifold, ManifoldError, Mesh64

from anchorcheck.engine.core.inputs import InputError, refusal
from anchorcheck.engine.elements.geometry.polygons import LARGEST_MM
from anchorcheck.engine.elements.statics.body import Array, Indices, cross, dot, normals_of, size
from anchorcheck.words.language import Text

_VERTICES, _TRIANGLES = "/element/vertices_mm", "/element/triangles"
_SHORTEST_MM, _THINNEST_MM = 100.0, 10.0
# Single precision leaves this much noise a few hundred metres from the origin.
_GAP_MM = 0.05
# More loose edges than this are holes, not flaws of an export.
_MOST_MENDED_EDGES = 5000
_PROBE_MM = 0.02
_PROBES = np.array([[1, 1, 1], [10, 1, 1], [1, 10, 1], [1, 1, 10]]) / [[3], [12], [12], [12]]


def _near(point: Array) -> str:
    return "[" + ", ".join(f"{value:.10g}" for value in point.round(1) + 0.0) + "]"


def triangles_of(solid: Manifold) -> Array:
    mesh = solid.to_mesh64()
    corners: Array = np.array(mesh.vert_properties)[:, :3][np.array(mesh.tri_verts, np.intp)]
    return corners


def unique_points(points: Array) -> tuple[Array, Indices]:
    """As `np.unique` along axis 0 with its inverse, in a fifth of the time."""
    order = np.lexsort(points.T[::-1])
    ordered, is_new = points[order], np.ones(len(points), bool)
    is_new[1:] = (ordered[1:] != ordered[:-1]).any(axis=1)
    number = np.empty(len(points), np.intp)
    number[order] = np.cumsum(is_new) - 1
    return ordered[is_new], number


def _check_size(points: Array) -> None:
    extent = np.ptp(points, axis=0)
    largest = extent.max()
    if largest > LARGEST_MM:
        detail = Text(
            "It measures {largest:.4g} mm; the limit is {largest_mm} mm.",
            "Die Abmessung beträgt {largest:.4g} mm; zulässig sind höchstens {largest_mm} mm.",
        )(largest=largest, largest_mm=LARGEST_MM)
        raise refusal(_VERTICES, "out_of_range", detail)
    if extent.min() < largest * 1e-6 or largest == 0:
        raise refusal(
            _VERTICES,
            "no_volume",
            Text("Its vertices lie in one plane.", "Die Eckpunkte liegen in einer Ebene.")(),
        )
    if largest < _SHORTEST_MM or extent.min() < _THINNEST_MM:
        measures = " × ".join(f"{value:.4g}" for value in extent)
        detail = Text(
            "It measures only {measures} mm. It seems to be in metres or feet; give mm.",
            "Die Abmessungen betragen nur {measures} mm. Vermutlich sind Meter oder Fuß "
            "angegeben; erwartet werden Millimeter.",
        )(measures=measures)
        raise refusal(_VERTICES, "not_millimetres", detail)


def _whole(triangles: Indices) -> Indices:
    """Without those that have lost a corner."""
    kept: Indices = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    return kept


def _each_once(triangles: Indices) -> Indices:
    """A face may be sent twice, and all of them may be sent for both sides."""
    _, first, counts = np.unique(np.sort(triangles), axis=0, return_index=True, return_counts=True)
    if (counts == 1).any():
        from_least = np.take_along_axis(
            triangles, (triangles.argmin(1)[:, None] + np.arange(3)) % 3, 1
        )
        first = np.unique(from_least, axis=0, return_index=True)[1]
    return triangles[np.sort(first)]


def _edges(triangles: Indices) -> tuple[Indices, Indices]:
    """Each triangle's three edges in turn, and a number that both directions of an edge share."""
    edges = np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=-1).reshape(-1, 2)
    key = edges.min(axis=1) * (edges.max(initial=0) + 1) + edges.max(axis=1)
    return edges, np.unique(key, return_inverse=True)[1]


def _loose_edges(triangles: Indices) -> Indices:
    edges, number = _edges(triangles)
    loose: Indices = edges[np.bincount(number)[number] % 2 == 1]
    return loose


def _meeting(points: Array, spans: Array) -> tuple[Indices, Indices]:
    """The pairs of a span and a point that may touch, as seen from no particular side."""
    view = np.array([[0.8018, -0.5977, 0.0], [0.3214, 0.4311, -0.8431]]).T
    tree = shapely.STRtree(shapely.points(points @ view))
    span, point = tree.query(shapely.linestrings(spans @ view), "dwithin", 2 * _GAP_MM)
    return span, point


def _welded(points: Array, triangles: Indices, loose: Indices) -> Indices:
    ends = np.unique(loose)
    a, b = (ends[each] for each in _meeting(points[ends], points[ends, None] + [[0.0], [1e-6]]))
    close = size(points[a] - points[b]) <= _GAP_MM
    first = np.arange(len(points))
    np.minimum.at(first, a[close], b[close])
    return _whole(first[first][triangles])


def _stitched(points: Array, triangles: Indices, loose: Indices) -> Indices:
    """A vertex in the middle of another face's edge is joined to it by triangles of no area."""
    ends = np.unique(loose)
    edge, vertex = _meeting(points[ends], points[loose])
    start, run = points[loose[edge, 0]], points[loose[edge, 1]] - points[loose[edge, 0]]
    offset = points[ends[vertex]] - start
    part = dot(offset, run) / dot(run, run)
    on_it = (size(offset - part[:, None] * run) <= _GAP_MM) & (np.abs(part - 0.5) < 0.5 - 1e-9)
    between: defaultdict[int, list[int]] = defaultdict(list)
    for row in np.flatnonzero(on_it)[np.argsort(part[on_it])]:
        between[edge[row]].append(ends[vertex[row]])
    added = [
        (loose[row, 1], before, here)
        for row, chain in between.items()
        for before, here in zip([loose[row, 0], *chain], chain, strict=False)
    ]
    return np.vstack([triangles, np.array(added, np.intp).reshape(-1, 3)])


def _closed(points: Array, triangles: Indices, origin: Array) -> Indices:
    loose = _loose_edges(triangles)
    for mend in (_welded, _stitched):
        if 0 < len(loose) <= (3 * len(triangles) if mend is _welded else _MOST_MENDED_EDGES):
            triangles = mend(points, triangles, loose)
            loose = _loose_edges(triangles)
    if len(loose):
        where = _near(points[loose[0]].mean(axis=0) + origin)
        detail = Text(
            "The mesh is open: {count} edges lack a second face, one at {where}.",
            "Das Netz ist offen: {count} Kanten fehlt die zweite Fläche, einer davon bei {where}.",
        )(count=len(loose), where=where)
        raise refusal(_TRIANGLES, "open_mesh", detail)
    return triangles


def _wound_alike(triangles: Indices) -> Indices:
    """In each shell, the winding that most of its triangles have."""
    edges, number = _edges(triangles)
    rising = edges[:, 0] < edges[:, 1]
    if not np.bincount(number, 2.0 * rising - 1).any():
        return triangles
    order = np.argsort(number, kind="stable")
    pairs = order[np.bincount(number)[number[order]] == 2].reshape(-1, 2)
    neighbours = defaultdict(list)
    for (a, b), clash in zip((pairs // 3).tolist(), np.equal(*rising[pairs].T), strict=True):
        neighbours[a].append((b, clash))
        neighbours[b].append((a, clash))
    flipped: dict[int, bool] = {}
    for seed in range(len(triangles)):
        if seed in flipped:
            continue
        flipped[seed], shell = False, [seed]
        for here in shell:
            for other, clash in neighbours[here]:
                if other not in flipped:
                    flipped[other] = flipped[here] != clash
                    shell.append(other)
        if 2 * sum(map(flipped.__getitem__, shell)) > len(shell):
            flipped.update({each: not flipped[each] for each in shell})
    flip = np.array([flipped[each] for each in range(len(triangles))])
    return np.where(flip[:, None], triangles[:, ::-1], triangles)


def _crosses_itself(where: str = "") -> InputError:
    detail = Text(
        "The mesh crosses itself{where}. Unite overlapping parts before you send them.",
        "Das Netz durchdringt sich selbst{where}. Überlappende Teile vor dem Senden vereinigen.",
    )(where=where)
    return refusal(_TRIANGLES, "self_crossing", detail)


def _manifold(points: Array, triangles: Indices) -> Manifold:
    corners = points[triangles]
    if dot(corners[:, 0], cross(corners[:, 1], corners[:, 2])).sum() < 0:
        triangles = triangles[:, ::-1]
    try:
        solid = Manifold(Mesh64(points.copy(), np.ascontiguousarray(triangles, np.uint64)))
    except ManifoldError:
        raise _crosses_itself() from None
    if solid.status() != Error.NoError:
        raise _crosses_itself()
    if solid.volume() < 1000:
        raise refusal(
            _TRIANGLES,
            "no_volume",
            Text("Its triangles enclose no volume.", "Die Dreiecke schließen kein Volumen ein.")(),
        )
    return solid


def _check_one_piece(solid: Manifold) -> None:
    """A shell that is inside out is a void."""
    pieces = sum(shell.volume() > 1 for shell in solid.decompose())
    if pieces > 1:
        detail = Text(
            "The mesh has {pieces} pieces. Send one, or unite those that touch.",
            "Das Netz besteht aus {pieces} Teilen. Nur eines senden oder sich berührende "
            "Teile vereinigen.",
        )(pieces=pieces)
        raise refusal(_TRIANGLES, "not_one_piece", detail)


def _check_no_crossing(solid: Manifold, origin: Array) -> None:
    """Behind every face lies concrete, exactly once, and before it none."""
    corners = triangles_of(solid)
    edge = np.ptp(corners, axis=(0, 1)).max() / 20
    if len(corners) < 1000:
        corners = triangles_of(solid.refine_to_length(edge))
    normals = normals_of(corners)
    longest = size(corners - np.roll(corners, 1, axis=1)).max(axis=1)
    plain = size(normals) > longest * 25 * _PROBE_MM
    offsets = _PROBE_MM * (normals[plain] / size(normals[plain])[:, None])[:, None]
    probes = _PROBES @ corners[plain]
    before, behind = (
        np.array(solid.winding_number((probes + side * offsets).reshape(-1, 3))) for side in (1, -1)
    )
    if len(wrong := np.flatnonzero((behind > 1) | (before < 0))):
        raise _crosses_itself(
            Text(" near {_near}", " bei {_near}")(
                _near=_near(probes.reshape(-1, 3)[wrong[0]] + origin)
            )
        )


def read_mesh(
    vertices: list[list[float]], triangles: list[list[int]], is_known_sound: bool = False
) -> tuple[Manifold, Array]:
    """The solid with its lowest corner at 0, and where that corner was."""
    corners = np.array(triangles, np.intp)
    if len(beyond := np.flatnonzero(corners.max(axis=1) >= len(vertices))):
        detail = Text(
            "There are {count} vertices, and they are counted from 0.",
            "Es gibt {count} Eckpunkte; sie werden ab 0 gezählt.",
        )(count=len(vertices))
        raise refusal(f"{_TRIANGLES}/{beyond[0]}", "out_of_range", detail)
    used = np.array(vertices)[corners.ravel()]
    _check_size(used)
    origin = used.min(axis=0)
    points, number = unique_points((used - origin).round(4) + 0.0)
    faces = _closed(points, _each_once(_whole(number.reshape(-1, 3))), origin)
    if not len(faces):
        raise refusal(
            _TRIANGLES,
            "no_volume",
            Text("Its triangles enclose no volume.", "Die Dreiecke schließen kein Volumen ein.")(),
        )
    solid = _manifold(points, _wound_alike(faces))
    if not is_known_sound:
        _check_one_piece(solid)
        _check_no_crossing(solid, origin)
    return solid, origin
