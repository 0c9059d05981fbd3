"""Dataclasses that are quick to define, since every run defines some dozens."""

from dataclasses import dataclass, field
from typing import Any, TypeVar, dataclass_transform

Record = TypeVar("Record")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def record(cls: type[Record]) -> type[Record]:
    """Frozen, and equal only to itself unless it is a `Value`.

    It is mypy that refuses a change. Python would compile two more methods for each class to do so.
    """
    return dataclass(cls, eq=False, repr=False)


class Value:
    """The base of records that are equal if their fields are."""

    __dataclass_fields__: Any

    def _values(self) -> tuple[object, ...]:
        return tuple(getattr(self, name) for name in self.__dataclass_fields__)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._values() == other._values()

    def __hash__(self) -> int:
        return hash(self._values())
