"""What lets one formula run on a float, a NumPy column or a traced number.

Code written for all three uses arithmetic, comparisons, `&`, `|` and the helpers below. It never
applies `if`, `and`, `or`, `not`, `min` or `max` to a value: `anywhere` and `where` do the
branching. An absent value is NaN.
"""

import functools
import inspect
import math
import operator
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from anchorcheck.engine.core.trace import Formula, Recorder, Traced, active_recorder, combine

# The type checker follows the single case; at run time columns and traced numbers stand in.
Number: TypeAlias = float
Flag: TypeAlias = bool
Index: TypeAlias = int

ABSENT = math.nan
PI = math.pi
GRAVITY = 9.81
# Relative. It forgives the last bits of binary arithmetic (0.8 * 7 > 5.6) and nothing else.
TOLERANCE = 1e-12

_Column = np.ndarray
_PLAIN = frozenset([float, int, bool, np.float64, np.int64])
_Function = TypeVar("_Function", bound=Callable[..., Number])
_Value = TypeVar("_Value", bound=float)

FORMULAS: list[Formula] = []


def traced_step(
    recorder: Recorder,
    about: Formula,
    function: Callable[..., Number],
    arguments: tuple[Number, ...],
) -> Number:
    return cast(Number, recorder.run(about, function, arguments))


def _as_step(about: Formula, function: Callable[..., Number]) -> Callable[..., Number]:
    """Spelt out for few parameters: passing on `*arguments` takes longer than most formulas do."""
    recorder = active_recorder.get

    def of_any(*arguments: Number) -> Number:
        if (active := recorder()) is None:
            return function(*arguments)
        return traced_step(active, about, function, arguments)

    def of_one(a: Number) -> Number:
        return function(a) if recorder() is None else of_any(a)

    def of_two(a: Number, b: Number) -> Number:
        return function(a, b) if recorder() is None else of_any(a, b)

    def of_three(a: Number, b: Number, c: Number) -> Number:
        return function(a, b, c) if recorder() is None else of_any(a, b, c)

    def of_four(a: Number, b: Number, c: Number, d: Number) -> Number:
        return function(a, b, c, d) if recorder() is None else of_any(a, b, c, d)

    by_count: dict[int, Callable[..., Number]] = {1: of_one, 2: of_two, 3: of_three, 4: of_four}
    return by_count.get(len(about.parameters), of_any)


def formula(symbol: str, unit: str, reference: str) -> Callable[[_Function], _Function]:
    """Mark a function as one step of a calculation. Its parameters are the symbols printed."""

    def decorate(function: _Function) -> _Function:
        parameters = tuple(inspect.signature(function).parameters)
        about = Formula(
            name=function.__name__,
            symbol=symbol,
            unit=unit,
            reference=reference,
            parameters=parameters,
        )
        FORMULAS.append(about)
        return cast(_Function, functools.wraps(function)(_as_step(about, function)))

    return decorate


# `Any` here is a float, a column or a traced number, told apart at run time.
def _of_one(
    name: str, on_float: Callable[[float], float], on_column: Callable[[Any], Any]
) -> Callable[[Number], Number]:
    def apply(x: Any) -> Any:
        if type(x) is float:
            return on_float(x)
        if type(x) is _Column:
            return on_column(x)
        return combine(name, on_float, x) if type(x) is Traced else on_float(x)

    return apply


def _of_two(
    name: str,
    on_floats: Callable[[float, float], float],
    on_columns: Callable[[Any, Any], Any],
    a: Any,
    b: Any,
) -> Number:
    is_traced = type(a) is Traced or type(b) is Traced
    result: Any = combine(name, on_floats, a, b) if is_traced else on_columns(a, b)
    return cast(Number, result)


_RADIAN = PI / 180

# For a fractional exponent, where the type checker takes `**` to give a complex number.
power: Callable[[Number, Number], Number] = operator.pow
sqrt = _of_one("sqrt", math.sqrt, np.sqrt)
log10 = _of_one("log10", math.log10, np.log10)
floor = _of_one("floor", lambda x: float(math.floor(x)), np.floor)
ceil = _of_one("ceil", lambda x: float(math.ceil(x)), np.ceil)
# Angles are in degrees throughout.
sin = _of_one("sin", lambda x: math.sin(x * _RADIAN), lambda x: np.sin(x * _RADIAN))
cos = _of_one("cos", lambda x: math.cos(x * _RADIAN), lambda x: np.cos(x * _RADIAN))
tan = _of_one("tan", lambda x: math.tan(x * _RADIAN), lambda x: np.tan(x * _RADIAN))
arctan = _of_one("arctan", lambda x: math.atan(x) / _RADIAN, lambda x: np.arctan(x) / _RADIAN)
arccos = _of_one("arccos", lambda x: math.acos(x) / _RADIAN, lambda x: np.arccos(x) / _RADIAN)


def minimum(a: Number, b: Number) -> Number:
    """Unlike Python's min and max, these two never drop a NaN."""
    if type(a) in _PLAIN and type(b) in _PLAIN:
        return a if a <= b or a != a else b
    return _of_two("min", minimum, np.minimum, a, b)


def maximum(a: Number, b: Number) -> Number:
    if type(a) in _PLAIN and type(b) in _PLAIN:
        return a if a >= b or a != a else b
    return _of_two("max", maximum, np.maximum, a, b)


def where(condition: Flag, then: _Value, otherwise: _Value) -> _Value:
    if condition is False:
        return otherwise
    if condition is True:
        return then
    return cast(_Value, np.where(condition, then, otherwise))


def anywhere(condition: Flag) -> bool:
    """Whether a branch is needed: by this case, or by any row of the columns."""
    if condition is False or condition is True:
        return condition
    return bool(np.count_nonzero(condition))


def negate(condition: Flag) -> Flag:
    return condition ^ True


def given(x: Number) -> Flag:
    return x == x


def absent(x: Number) -> Flag:
    return x != x


def at_least(x: Number, limit: Number) -> Flag:
    """False for an absent value, so a gap in the data can never pass."""
    return x >= limit - abs(limit) * TOLERANCE


def at_most(x: Number, limit: Number) -> Flag:
    return x <= limit + abs(limit) * TOLERANCE


def _lowest_of_columns(columns: Sequence[Any]) -> tuple[Any, Any]:
    least = functools.reduce(np.minimum, columns)
    position, has_gaps = np.zeros(len(least), np.intp), np.isnan(least).any()
    for index, column in reversed([*enumerate(columns)]):
        is_least = column == least
        position[(is_least | np.isnan(column)) if has_gaps else is_least] = index
    return least, position


def lowest(values: Sequence[Number]) -> tuple[Number, Index]:
    """The lowest value and its position. A NaN beats any number, and the first wins a tie."""
    least, position = values[0], 0
    for index, value in enumerate(values):
        if type(value) is _Column:  # type: ignore[comparison-overlap]
            return _lowest_of_columns(values)
        if not value >= least and least == least:
            least, position = value, index
    return least, position


def highest(values: Sequence[Number]) -> tuple[Number, Index]:
    least, position = lowest([-value for value in values])
    return -least, position
