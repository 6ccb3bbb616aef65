"""The conditions under which the lifting method holds."""

from anchorcheck.engine.core.checks import Check, RuleKind
from anchorcheck.engine.core.formula import Flag, Index, Number, given, negate, where
from anchorcheck.engine.lifting.method.actions import LIGHTEST_UNIT_WEIGHT
from anchorcheck.engine.lifting.method.concrete import LOWEST_CUBE, LOWEST_TENSILE, Strength
from anchorcheck.engine.lifting.method.records import (
    DIRECT,
    DIRECTIONS,
    INCLINED,
    LATERAL,
    MEMBER_TYPES,
    SLAB,
    WALL,
    Handling,
    Minima,
    Site,
    Size,
    Weight,
)

_DISTANCES = "TP07-22-2, tables 5 to 7; TP07-22-6, table 6"

MEMBER_TYPE = RuleKind("member_type", None, "TP07-22-6, 4.4.3", MEMBER_TYPES)
MEMBER_DEPTH = RuleKind("member_depth", "mm", _DISTANCES)
WALL_THICKNESS = RuleKind("member_depth", "mm", "TP07-22-2, eq. 3 and table 7")
WALL_HEIGHT = RuleKind("wall_height", "mm", "TP07-22-2, annex A, section 5; Own limit")
EDGE_DISTANCE = RuleKind("edge_distance", "mm", _DISTANCES)
END_DISTANCE = RuleKind("end_distance", "mm", _DISTANCES)
SPACING = RuleKind("spacing", "mm", _DISTANCES)
CUBE_STRENGTH = RuleKind("concrete_strength", "N/mm²", "TP07-22-2, 4.4.2 (cube)")
TENSILE_STRENGTH = RuleKind("concrete_strength", "N/mm²", "TP07-22-2, annex A, section 6 (tensile)")
SLING_ANGLE = RuleKind("sling_angle", "°", "TP07-22-2, 4.5")
LOAD_DIRECTION = RuleKind("load_direction", None, "TP07-22-2, annex A, section 2", DIRECTIONS)
NORMAL_CONCRETE = RuleKind("normal_concrete", "kN/m³", "EN 206, normal-weight concrete")
PLAUSIBLE_WEIGHT = RuleKind("plausible_weight", "kN", "An eighth of the least concrete")

# Tonnes typed as kN are a tenth of the weight. Openings and thin webs leave more than an eighth.
_LEAST_PART_OF_WEIGHT = 1 / 8

# Of a sling, from the anchor's axis.
FLATTEST_DEG = 60.0


def _has_minima(size: Size, site: Site) -> Flag:
    """None are published for a plate anchor outside a slab."""
    return negate(size.is_plate) | (site.member == SLAB)


def takes_lateral_pull(size: Size, site: Site) -> Flag:
    """Only in a wall, and only an anchor with a published lateral load (S13)."""
    return (site.member == WALL) & given(size.published_lateral)


def minimum_edge(minima: Minima, concrete: Strength) -> Number:
    return concrete.by_tier(minima.edge_15, minima.edge_25, minima.edge_35)


def placement_checks(size: Size, minima: Minima, site: Site) -> list[Check]:
    """The rules that are the same in every stage."""
    published = _has_minima(size, site)
    return [
        Check(
            kind=MEMBER_TYPE,
            applies=size.is_plate,
            ok=published,
            required=SLAB,
            provided=site.member,
        ),
        MEMBER_DEPTH.at_least(site.depth, minima.depth, published & (site.member != WALL)),
        WALL_HEIGHT.at_least(site.wall_height, size.stirrup_leg, published & (site.member == WALL)),
        END_DISTANCE.at_least(site.end, minima.end, published),
        SPACING.at_least(site.spacing, minima.spacing, published & given(site.spacing)),
    ]


def weight_checks(lifted: Weight, F_G: Number, least_weight: Number) -> list[Check]:
    unit_weight = lifted.unit_weight
    return [
        NORMAL_CONCRETE.at_least(unit_weight, LIGHTEST_UNIT_WEIGHT, given(unit_weight)),
        PLAUSIBLE_WEIGHT.at_least(F_G, least_weight * _LEAST_PART_OF_WEIGHT, given(lifted.anchors)),
    ]


def strength_checks(size: Size, minima: Minima, site: Site, concrete: Strength) -> list[Check]:
    """The rules that depend on how strong the concrete is by then."""
    published = _has_minima(size, site)
    edge, tensile = minimum_edge(minima, concrete), concrete.given_tensile
    return [
        CUBE_STRENGTH.at_least(concrete.given_cube, LOWEST_CUBE),
        TENSILE_STRENGTH.at_least(tensile, LOWEST_TENSILE, given(tensile)),
        WALL_THICKNESS.at_least(site.depth, 2 * edge, published & (site.member == WALL)),
        EDGE_DISTANCE.at_least(site.edge, edge, published),
    ]


def pull_checks(
    size: Size, site: Site, stage: Handling, angle: Number, direction: Index
) -> list[Check]:
    lateral = direction == LATERAL
    flattest = where(lateral, 45.0, where(stage.kind == DIRECT, 90.0, FLATTEST_DEG))
    permitted = takes_lateral_pull(size, site)
    return [
        SLING_ANGLE.at_most(angle, flattest),
        # `required` is the furthest direction that this anchor takes in this member.
        Check(
            kind=LOAD_DIRECTION,
            applies=lateral,
            ok=permitted,
            required=where(permitted, LATERAL, INCLINED),
            provided=direction,
        ),
    ]
