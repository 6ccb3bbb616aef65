"""The creep rate of one hold, and whether its readings are enough to show it."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from anchorcheck.engine.core.checks import Check, RuleKind
from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import ABSENT, Number, at_least, at_most, formula, log10
from anchorcheck.engine.core.inputs import refusal
from anchorcheck.engine.core.results import rounded_up
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.ground.load_test.answers import CreepWindowUsed
from anchorcheck.engine.ground.load_test.requests import EARLIEST_MIN, CreepWindow, HoldReading
from anchorcheck.engine.ground.references import CREEP, EUROCODE, OWN
from anchorcheck.words.language import Text

# The source gives no observation times. A record below these says too little about creep.
SHORTEST_HOLD_MIN = 5.0
SHORTEST_TIME_RATIO = 1.5
# By Eurocode 7, a shorter hold may move only this much from the second minute to the fifth.
FULL_HOLD_MIN = 15.0
SHORT_HOLD_MM = 0.2
GAUGE_NOISE_MM = 0.1
# Two readings, each rounded to a hundredth.
GAUGE_ROUNDING_MM = 0.02
CLOCK_STEP_MIN = 0.001

CREEP_RATE = RuleKind("creep_rate", "mm", CREEP)
OBSERVATION_TIME = RuleKind("observation_time", "min", OWN)
SHORT_HOLD = RuleKind("short_hold_movement", "mm", EUROCODE)
LATE_READING = RuleKind("late_reading", "min", OWN)
UNSEEN_CREEP = RuleKind("unseen_creep_rate", "mm", OWN)


class Creep(Record):
    start: Number
    end: Number
    rate: Number
    # Creep that speeds up hides in the mean over a long or an early window.
    final_rate: Number
    # The highest final rate that readings left out could have shown.
    unseen_rate: Number
    # Whether the readings show a rate that does not rise, so that their gaps may be bridged.
    steady: bool
    # Of the record, not the window: the final rate guards against a flattering window.
    long_enough: list[Check]
    late_reading: Check

    @property
    def window(self) -> CreepWindowUsed:
        return CreepWindowUsed(start_min=self.start, end_min=self.end)

    def as_read(self, limit: float) -> Number:
        """The rate to set against this limit."""
        return self.rate if at_most(self.final_rate, limit) else max(self.rate, self.final_rate)

    def at_worst(self, limit: float) -> Number:
        """The same, whatever happened between the readings."""
        return self.rate if at_most(self.unseen_rate, limit) else max(self.rate, self.unseen_rate)

    def assured(self, limit: float) -> Number:
        return self.as_read(limit) if self.steady else self.at_worst(limit)

    def unseen_creep(self, limit: float) -> Check:
        return UNSEEN_CREEP.at_most(self.unseen_rate, limit, not self.steady)


def shown_rate(rate: Number) -> float:
    # The difference of two large readings carries more binary noise than rounding up forgives.
    return rounded_up(round(rate, 9), 1000)


@formula("s", "mm", OWN)
def displacement_between(s_a: Number, s_b: Number, t: Number, t_a: Number, t_b: Number) -> Number:
    return s_a + (s_b - s_a) * log10(t / t_a) / log10(t_b / t_a)


@formula("k_s", "mm", CREEP)
def creep_rate(s_1: Number, s_2: Number, t_1: Number, t_2: Number) -> Number:
    return (s_2 - s_1) / log10(t_2 / t_1)


@formula("k_s,E", "mm", OWN)
def final_creep_rate(s_h: Number, s_E: Number, t_h: Number, t_E: Number) -> Number:
    """Over the last doubling of time."""
    return (s_E - s_h) / log10(t_E / t_h)


def _check_order(hold: Sequence[HoldReading], pointer: str) -> None:
    furthest = hold[0].displacement_mm
    for index in range(1, len(hold)):
        before, reading = hold[index - 1], hold[index]
        if reading.time_min < before.time_min + CLOCK_STEP_MIN:
            detail = Text(
                "The readings are out of order: {time_min:g} min follows {other_time_min:g} min.",
                "Die Ablesungen sind nicht geordnet: {time_min:g} min folgt auf "
                "{other_time_min:g} min.",
            )(time_min=reading.time_min, other_time_min=before.time_min)
            raise refusal(f"{pointer}/{index}/time_min", "conflict", detail)
        if not at_least(reading.displacement_mm + GAUGE_NOISE_MM, furthest):
            detail = Text(
                "The head moves back from {furthest:g} to {displacement_mm:g} mm. The load "
                "was not held, or the readings are out of order or of the wrong sign.",
                "Der Ankerkopf geht von {furthest:g} auf {displacement_mm:g} mm zurück. Die "
                "Last wurde nicht gehalten, oder Reihenfolge oder Vorzeichen der Ablesungen "
                "sind falsch.",
            )(furthest=furthest, displacement_mm=reading.displacement_mm)
            raise refusal(f"{pointer}/{index}/displacement_mm", "conflict", detail)
        furthest = max(furthest, reading.displacement_mm)


def _check_window(window: CreepWindow, first: float, last: float, pointer: str) -> None:
    if window.end_min < window.start_min + CLOCK_STEP_MIN:
        raise refusal(
            f"{pointer}/end_min",
            "conflict",
            Text("It must be later than start_min.", "Der Zeitpunkt muss nach start_min liegen.")(),
        )
    for name, time in (("start_min", window.start_min), ("end_min", window.end_min)):
        if not first <= time <= last:
            detail = Text(
                "{time:g} min is outside the readings, {first:g} to {last:g} min. Nothing is "
                "extrapolated.",
                "{time:g} min liegt außerhalb der Ablesungen von {first:g} bis {last:g} min. "
                "Es wird nicht extrapoliert.",
            )(time=time, first=first, last=last)
            raise refusal(f"{pointer}/{name}", "conflict", detail)


def _displacement_at(time: float, readings: Sequence[HoldReading]) -> Number:
    index = bisect_left(readings, time, key=lambda reading: reading.time_min)
    before, after = readings[index - 1], readings[index]
    if after.time_min == time:
        return after.displacement_mm
    return displacement_between(
        before.displacement_mm, after.displacement_mm, time, before.time_min, after.time_min
    )


def _late_creep(readings: Sequence[HoldReading]) -> tuple[Number, bool]:
    """The unseen rate, from the last real reading up to half the time, and whether it is steady."""
    first, last = readings[0], readings[-1]
    index = bisect_right(readings, last.time_min / 2, key=lambda reading: reading.time_min)
    half = readings[max(index - 1, 0)]
    s_half, t_half, t_end = half.displacement_mm, half.time_min, last.time_min
    unseen = creep_rate(s_half, last.displacement_mm, max(t_half, t_end / 2), t_end)
    if half is first or not at_least(t_half, t_end / 3):
        return unseen, False
    early = creep_rate(first.displacement_mm, s_half, first.time_min, t_half)
    expected = s_half + early * log10(t_end / t_half)
    return unseen, last.displacement_mm <= expected + GAUGE_ROUNDING_MM


def _short_hold(hold: Sequence[HoldReading]) -> Check:
    """Between real readings that enclose the second and the fifth minute."""
    before = [reading.displacement_mm for reading in hold if reading.time_min <= 2]
    after = [reading.displacement_mm for reading in hold if reading.time_min >= 5]
    moved = round(after[0] - before[-1], 9) if before and after else ABSENT
    return SHORT_HOLD.at_most(moved, SHORT_HOLD_MM, not at_least(hold[-1].time_min, FULL_HOLD_MIN))


def creep_of(readings: Sequence[HoldReading], start: float, end: float) -> Creep:
    """From readings in order, all after time 0."""

    def between(t_1: float, t_2: float) -> tuple[Number, Number, float, float]:
        return _displacement_at(t_1, readings), _displacement_at(t_2, readings), t_1, t_2

    first, last = readings[0].time_min, readings[-1].time_min
    mean = creep_rate(*between(start, end))
    final = final_creep_rate(*between(max(first, last / 2), last))
    with unrecorded():
        unseen, steady = _late_creep(readings)
    shortest = max(SHORTEST_HOLD_MIN, SHORTEST_TIME_RATIO * first)
    return Creep(
        start=start,
        end=end,
        rate=mean,
        final_rate=final,
        unseen_rate=max(unseen, final),
        steady=steady,
        long_enough=[OBSERVATION_TIME.at_least(last, shortest)],
        late_reading=LATE_READING.at_least(readings[-2].time_min, last / 3),
    )


def read_creep(
    hold: Sequence[HoldReading],
    window: CreepWindow | None,
    pointer: str,
    by_eurocode: bool,
    *,
    may_be_brief: bool = False,
) -> Creep:
    """`pointer` leads to the object that has the hold and its window."""
    _check_order(hold, f"{pointer}/hold")
    readings = [reading for reading in hold if reading.time_min >= EARLIEST_MIN]
    if may_be_brief and len(readings) == 1 and readings[0].time_min < SHORTEST_HOLD_MIN:
        # Read on arrival and at the end. All that movement within one decade bounds its rate.
        start = readings[0].time_min / 10
        readings.insert(0, HoldReading(time_min=start, displacement_mm=hold[0].displacement_mm))
    if len(readings) < 2:
        detail = Text(
            "A creep rate needs two readings after time 0, which has no logarithm.",
            "Für ein Kriechmaß sind zwei Ablesungen nach dem Zeitpunkt 0 erforderlich, da "
            "dieser keinen Logarithmus hat.",
        )()
        raise refusal(f"{pointer}/hold", "missing", detail)
    start, end = readings[0].time_min, readings[-1].time_min
    if window is not None:
        _check_window(window, start, end, f"{pointer}/window")
        start, end = window.start_min, window.end_min
    creep = creep_of(readings, start, end)
    if by_eurocode:
        creep.long_enough.append(_short_hold(hold))
    return creep
