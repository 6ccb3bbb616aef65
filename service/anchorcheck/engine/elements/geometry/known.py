"""What has been worked out for a shape, for the many searches of one request."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar, cast

_Value = TypeVar("_Value")
_Item = TypeVar("_Item")


class Known:
    """A key begins with the name of what it stands for, and holds all that this depends on."""

    def __init__(self) -> None:
        self._values: dict[Hashable, object] = {}

    def one(self, key: Hashable, work_out: Callable[[], _Value]) -> _Value:
        if key not in self._values:
            self._values[key] = work_out()
        return cast(_Value, self._values[key])

    def each(
        self, items: dict[Hashable, _Item], work_out: Callable[[list[_Item]], Iterable[_Value]]
    ) -> list[_Value]:
        """A value for each key. Those that are missing are worked out together."""
        if missing := {key: item for key, item in items.items() if key not in self._values}:
            self._values.update(zip(missing, work_out([*missing.values()]), strict=True))
        return [cast(_Value, self._values[key]) for key in items]
