"""`@frozen`: a frozen dataclass that is quick to define and to make.

`@dataclass(frozen=True)` compiles six methods for each class, which came to an eighth of a whole
check. Here only `__init__` is compiled, and it is mypy that refuses an assignment. A public class
must refuse one at run time, so it stays a `@dataclass(frozen=True)`.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def frozen(cls: type[T], /) -> type[T]: ...
@overload
def frozen(*, eq: bool = True, slots: bool = False) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: Any = None, /, *, eq: bool = True, slots: bool = False) -> Any:
    if cls is None:
        return lambda cls: _made(cls, eq, slots)
    return _made(cls, eq, slots)


def _made(cls: Any, eq: bool, slots: bool) -> Any:
    # Without one, `dataclass` would work out a signature to stand in for it.
    cls.__doc__ = cls.__doc__ or cls.__name__
    cls = dataclass(eq=False, repr=False, slots=slots)(cls)
    for name, method in {"__repr__": _shown, **(_comparing(cls) if eq else {})}.items():
        if name not in vars(cls):
            setattr(cls, name, method)
    return cls


def _shown(self: Any) -> str:
    parts = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(parts)})"


def _comparing(cls: Any) -> dict[str, Any]:
    names = [each.name for each in fields(cls) if each.compare]
    key = attrgetter(*names) if names else type

    def equals(self: Any, other: Any) -> Any:
        return key(self) == key(other) if type(other) is type(self) else NotImplemented

    return {"__eq__": equals, "__hash__": lambda self: hash(key(self))}
