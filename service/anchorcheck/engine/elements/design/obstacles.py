"""Says in words why there is no design."""

import numpy as np
from msgspec.structs import replace

from anchorcheck.engine.core.results import Rule, rounded_down
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.cases import cases_in
from anchorcheck.engine.elements.design.nearest_miss import by_nominal_load, least_broken
from anchorcheck.engine.elements.design.search.task import Task
from anchorcheck.engine.elements.figures import check_anchors
from anchorcheck.engine.elements.findings import flattest_sling
from anchorcheck.engine.elements.geometry.sites import Layouts
from anchorcheck.engine.elements.verify import Verified
from anchorcheck.engine.lifting.method.rules import CUBE_STRENGTH
from anchorcheck.engine.lifting.selection import rejections
from anchorcheck.engine.lifting.selection.every_anchor import Outcome
from anchorcheck.engine.lifting.verify import all_rules
from anchorcheck.words.language import Text

NO_TOP = Text(
    "The element has no face that looks up where anchors could balance it.",
    "Das Bauteil hat dort, wo Anker es im Gleichgewicht hielten, keine nach oben weisende Fläche.",
)
_NEAREST_MISS = Text(
    "The nearest is {count} × {anchor}: {cause}", "Am nächsten kommt {count} × {anchor}: {cause}"
)
_RESERVE = Text("The limit is {percent:g} %.", "Die Grenze ist {percent:g} %.")
_SLOPE_ADDS = Text(
    "The top's slope of {slope:.0f}° adds to the slings' {sling:.0f}°.",
    "Die Neigung der Oberseite von {slope:.0f}° kommt zur Seilneigung von {sling:.0f}° hinzu.",
)
_NONE_STRONGER = Text(
    "No anchor on offer is stronger in this direction of pull.",
    "Kein verfügbarer Anker trägt in dieser Lastrichtung mehr.",
)
_CONCRETE_LIMITS = Text(
    "The concrete limits here, so a larger anchor does not help.",
    "Hier begrenzt der Beton; ein größerer Anker hilft nicht.",
)
_NOT_TOGETHER = Text(
    "A larger anchor finds no places that balance the element.",
    "Für einen größeren Anker gibt es keine Stellen, die das Bauteil im Gleichgewicht halten.",
)
_TOO_WEAK = Text(
    "The concrete is too weak for any anchor.", "Die Betonfestigkeit reicht für keinen Anker aus."
)
_ANY_LARGER = Text("any larger anchor", "jeden größeren Anker")
_STRONG_ENOUGH = Text("an anchor that is strong enough", "einen ausreichend tragfähigen Anker")
_LACKS = Text(
    "{what} for {which}: {anchor} needs {required:g} mm and has {provided:g} mm.",
    "{what} für {which}: {anchor} braucht {required:g} mm und hat {provided:g} mm.",
)
_LINTEL = Text("The lintel is too low", "Der Sturz ist zu niedrig")
# In the order in which they tell most.
_TOO_SMALL = {
    "member_depth": Text("The concrete is too thin", "Der Beton ist zu dünn"),
    "wall_height": Text("The wall is too low", "Die Wand ist zu niedrig"),
    "edge_distance": Text("The concrete is too narrow", "Der Beton ist zu schmal"),
    "end_distance": Text(
        "An end, a step or an opening is too near",
        "Ein Rand, Absatz oder eine Öffnung liegt zu nah",
    ),
    "spacing": Text("The anchors stand too close together", "Die Anker stehen zu dicht"),
}
_MOST_LARGER = 12
_NOTICEABLE_SLOPE_DEG = 0.5


def first_breaches(rules: list[Rule]) -> dict[str, Rule]:
    broken: dict[str, Rule] = {}
    for rule in rules:
        if not rule.ok:
            broken.setdefault(rule.rule, rule)
    return broken


def _lack_of_room(task: Task, layout: Layouts, rules: list[Rule], which: Text) -> list[str]:
    broken, shape = first_breaches(rules), task.job.shape
    for name, what in _TOO_SMALL.items():
        rule = broken.get(name)
        if rule is None or not isinstance(rule.required, float):
            continue
        index = rule.anchor or 0
        top = shape.seats(layout.plan[0], layout.plane_deg[0]).points[index, 2]
        if name == "wall_height" and top >= rule.required and len(shape.steps(np.eye(3)[0])) > 2:
            what = _LINTEL
        anchor = task.job.catalogue.anchors[layout.anchors[0, index]].id
        provided = rule.provided if isinstance(rule.provided, float) else 0.0
        figures = {"required": rule.required, "provided": rounded_down(provided, 10)}
        return [_LACKS(what=what(), which=which(), anchor=anchor, **figures)]
    return []


def _why_no_larger(task: Task, layout: Layouts, verified: Verified) -> list[str]:
    miss, placings = verified.result, verified.cases.placings
    job, nominal = task.job, by_nominal_load(task, layout.anchors.size)
    own = nominal[task.types == layout.anchors[0, 0]][0]
    larger = task.types[nominal < own]
    if not len(larger):
        return [_NONE_STRONGER()]
    anchors = np.repeat(larger[:_MOST_LARGER, None], layout.anchors.size, axis=1)
    cases = cases_in(job, anchors, placings, np.zeros(len(anchors), np.intp))
    best = least_broken(task, cases)
    other, checked = replace(layout, anchors=anchors[[best]]), check_anchors(job, cases.alone(best))
    rules = [
        r for i, c in enumerate(checked) for r in all_rules(c.records.handlings, c.assessment, i)
    ]
    if all(rule.ok for rule in rules):
        return [_CONCRETE_LIMITS() if miss.limited_by == "failure_mode" else _NOT_TOGETHER()]
    return _lack_of_room(task, other, rules, _ANY_LARGER)


def _slope(miss: Verified) -> list[str]:
    result = miss.result
    slope = max(each.axis_angle_deg for each in result.anchor_results)
    inclined = (
        result.governing_stage is not None
        and result.stages[result.governing_stage].direction == "inclined"
    )
    angled = {"sling_angle", "load_direction"} & first_breaches(result.rules).keys()
    if slope < _NOTICEABLE_SLOPE_DEG or not (inclined or angled):
        return []
    sling = max(flattest_sling(stage.hanging) for stage in miss.cases.placings.stages)
    return [_SLOPE_ADDS(slope=slope, sling=sling)]


def reason_for(task: Task, layout: Layouts, verified: Verified) -> str:
    """The obstacle first, and then the nearest miss."""
    miss, obstacles = verified.result, _slope(verified)
    if weak := first_breaches(miss.rules).get(CUBE_STRENGTH.name):
        # No type comes nearer than another, so what else this one lacks would mislead.
        return f"{_TOO_WEAK()} {rejections.broken_in_words([weak])}"
    if miss.governing_stage is None:
        obstacles += _lack_of_room(task, layout, miss.rules, _STRONG_ENOUGH)
        cause = rejections.broken_in_words(first_breaches(miss.rules).values())
    else:
        with unrecorded(), np.errstate(all="ignore"):
            obstacles += _why_no_larger(task, layout, verified)
        outcome = Outcome(
            utilisation=miss.utilisation,
            mode=miss.governing_mode,
            stage=miss.governing_stage,
            limited_by=miss.limited_by,
        )
        cause = rejections.overload_in_words(outcome)
        if task.limit < 1:
            cause += f" {_RESERVE(percent=round(100 * task.limit, 6))}"
    nearest = _NEAREST_MISS(count=len(miss.anchors), anchor=miss.anchors[0].anchor, cause=cause)
    return " ".join([*obstacles, nearest])
