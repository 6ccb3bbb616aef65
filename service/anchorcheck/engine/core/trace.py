"""Traced numbers: they remember how they were calculated, so a formula can print itself."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


def _binary(name: str, apply: Callable[[float, float], float]) -> tuple[_Method, _Method]:
    def forward(self: Traced, other: Traced | float) -> Traced:
        return combine(name, apply, self, other)

    def reflected(self: Traced, other: Traced | float) -> Traced:
        return combine(name, apply, other, self)

    return forward, reflected


@dataclass(frozen=True, slots=True, eq=False)
class Traced:
    """An expression and its value. A leaf has no operation: it is a symbol or a constant.

    `source` is the earlier step whose result a symbol stands for.
    """

    value: float
    symbol: str | None = None
    operation: str | None = None
    operands: tuple[Traced, ...] = ()
    apply: Callable[..., float] | None = None
    source: RecordedStep | None = None

    __add__, __radd__ = _binary("+", operator.add)
    __sub__, __rsub__ = _binary("-", operator.sub)
    __mul__, __rmul__ = _binary("*", operator.mul)
    __truediv__, __rtruediv__ = _binary("/", operator.truediv)
    __pow__, __rpow__ = _binary("^", operator.pow)

    def __neg__(self) -> Traced:
        return combine("neg", operator.neg, self)

    def __lt__(self, other: Traced | float) -> bool:
        return self.value < value_of(other)

    def __le__(self, other: Traced | float) -> bool:
        return self.value <= value_of(other)

    def __gt__(self, other: Traced | float) -> bool:
        return self.value > value_of(other)

    def __ge__(self, other: Traced | float) -> bool:
        return self.value >= value_of(other)


_Method = Callable[[Traced, Traced | float], Traced]


def value_of(number: Traced | float) -> float:
    return number.value if isinstance(number, Traced) else number


def as_traced(number: Traced | float) -> Traced:
    return number if isinstance(number, Traced) else Traced(number)


def combine(operation: str, apply: Callable[..., float], *numbers: Traced | float) -> Traced:
    operands = tuple(map(as_traced, numbers))
    value = apply(*(operand.value for operand in operands))
    return Traced(value=value, symbol=None, operation=operation, operands=operands, apply=apply)


@dataclass(frozen=True, slots=True)
class Formula:
    """What is known of a formula besides its code."""

    name: str
    symbol: str
    unit: str
    reference: str
    parameters: tuple[str, ...]


@dataclass(frozen=True, slots=True, eq=False)
class RecordedStep:
    formula: Formula
    expression: Traced
    place: dict[str, int | str]
    # The very object that the formula's caller got.
    result: float


@dataclass(slots=True)
class Recorder:
    steps: list[RecordedStep] = field(default_factory=list)
    place: dict[str, int | str] = field(default_factory=dict)
    # By the identity of their results: an equal number from elsewhere is not taken for one.
    _sources: dict[int, RecordedStep] = field(default_factory=dict)

    def run(
        self,
        formula: Formula,
        function: Callable[..., Traced | float],
        arguments: tuple[Traced | float, ...],
    ) -> Traced | float:
        """Run a formula on traced numbers and keep the step. Its caller gets a plain float."""
        symbols = [
            Traced(value, name, source=self._sources.get(id(value)))
            for name, value in zip(formula.parameters, map(value_of, arguments), strict=True)
        ]
        expression = as_traced(function(*symbols))
        # A new object, since `minimum` hands one of its arguments back.
        result = expression.value * 1.0
        self._sources[id(result)] = step = RecordedStep(
            formula=formula, expression=expression, place=self.place, result=result
        )
        self.steps.append(step)
        called_by_a_formula = any(isinstance(argument, Traced) for argument in arguments)
        return Traced(result, formula.symbol, source=step) if called_by_a_formula else result


active_recorder: ContextVar[Recorder | None] = ContextVar("recorder", default=None)


class _Using:
    """A class, since it runs in every verification and a generator is much slower."""

    def __init__(self, recorder: Recorder | None) -> None:
        self._recorder = recorder

    def __enter__(self) -> None:
        self._token = active_recorder.set(self._recorder)

    def __exit__(self, *_: object) -> None:
        active_recorder.reset(self._token)


@contextmanager
def recording() -> Iterator[list[RecordedStep]]:
    """Collect the steps of the single-case calculations made inside the block."""
    recorder = Recorder()
    with _Using(recorder):
        yield recorder.steps


def unrecorded() -> AbstractContextManager[None]:
    """Keep searches, columns and side calculations out of the steps."""
    return _Using(None)


def steps_concern(**place: int | str) -> None:
    """Label the steps that follow, for example with `stage=1`."""
    recorder = active_recorder.get()
    if recorder is not None:
        recorder.place = place


def withdraw_steps(unwanted: Callable[[RecordedStep], bool]) -> None:
    """Take back the steps that a rule has since shown to lie outside the method."""
    recorder = active_recorder.get()
    if recorder is not None:
        recorder.steps[:] = [step for step in recorder.steps if not unwanted(step)]
