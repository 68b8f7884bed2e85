"""Stands in for rpds-py, which has no WebAssembly wheel: what jsonschema and referencing use."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any


class HashTrieMap(Mapping[Any, Any]):
    def __init__(self, items: Any = ()) -> None:
        self._items = dict(items)

    @classmethod
    def convert(cls, items: Any) -> "HashTrieMap":
        return items if isinstance(items, cls) else cls(items)

    def __getitem__(self, key: Any) -> Any:
        return self._items[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def insert(self, key: Any, value: Any) -> "HashTrieMap":
        return HashTrieMap(self._items | {key: value})

    def update(self, other: Any) -> "HashTrieMap":
        return HashTrieMap(self._items | dict(other))

    def remove(self, key: Any) -> "HashTrieMap":
        rest = HashTrieMap(self._items)
        del rest._items[key]
        return rest


class HashTrieSet(frozenset[Any]):
    def insert(self, value: Any) -> "HashTrieSet":
        return HashTrieSet(self | {value})

    def discard(self, value: Any) -> "HashTrieSet":
        return HashTrieSet(self - {value})

    def update(self, other: Iterable[Any]) -> "HashTrieSet":
        return HashTrieSet(self.union(other))


class List(tuple[Any, ...]):
    def push_front(self, value: Any) -> "List":
        return List((value, *self))
