"""Typed access to a TOML table that collects errors instead of stopping at the first."""

from collections.abc import Collection, Iterator
from typing import Any, TypeVar

from precedents.vocabulary.errors import nearest

T = TypeVar("T")
_KINDS = {
    str: "text in quotes",
    int: "a whole number",
    bool: "true or false",
    list: "a list",
    dict: "a table",
}


class Fields:
    """A key that a table lacks is looked up in its parent, where `inherit` allows."""

    def __init__(
        self,
        data: dict[str, Any],
        place: str,
        errors: list[str],
        allowed: Collection[str] | None = None,
        parent: "Fields | None" = None,
    ) -> None:
        self.data, self.place, self.errors, self.parent = data, place, errors, parent
        for key in data if allowed is not None else ():
            if allowed is not None and key not in allowed:
                hint = nearest(key, allowed) or f" Allowed: {', '.join(allowed)}."
                self.error(key, f"unknown key.{hint}")

    def path(self, key: str) -> str:
        return ".".join(filter(None, [self.place, key]))

    def error(self, key: str, message: str) -> None:
        line = f"{self.path(key)}: {message}"
        if line not in self.errors:
            self.errors.append(line)

    def owner(self, key: str) -> "Fields":
        return self.parent.owner(key) if key not in self.data and self.parent else self

    def get(self, key: str, kind: type[T], default: T, required: bool = False) -> T:
        owner = self.owner(key)
        if key not in owner.data or (required and owner.data[key] == ""):
            if required:
                owner.error(key, f"missing; give {_KINDS[kind]}.")
            return default
        value = owner.data[key]
        if type(value) is not kind:
            owner.error(key, f"must be {_KINDS[kind]}, not {value!r}.")
            return default
        return value

    def text(self, key: str, required: bool = False) -> str:
        return self.get(key, str, "", required)

    def choice(
        self, key: str, choices: Collection[str], default: str = "", required: bool = False
    ) -> str:
        value = self.text(key, required)
        return value if value and self._among(key, value, choices) else default

    def choices(self, key: str, choices: Collection[str]) -> tuple[str, ...]:
        values: list[Any] = self.get(key, list, [])
        return tuple(str(value) for value in values if self._among(key, str(value), choices))

    def _among(self, key: str, value: str, choices: Collection[str]) -> bool:
        if value not in choices:
            hint = nearest(value, choices) or f" Use one of: {', '.join(choices)}."
            self.owner(key).error(key, f"'{value}' is not known.{hint}")
        return value in choices

    def child(
        self, key: str, data: Any, allowed: Collection[str] | None, inherit: bool = True
    ) -> "Fields":
        if not isinstance(data, dict):
            self.error(key, f"must be a table, not {data!r}.")
            return Fields({}, self.path(key), [], allowed)
        return Fields(data, self.path(key), self.errors, allowed, self if inherit else None)

    def each(self, key: str, allowed: Collection[str], inherit: bool = True) -> Iterator["Fields"]:
        entries: list[Any] = self.get(key, list, []) if key in self.data else []
        for number, data in enumerate(entries, 1):
            yield self.child(f"{key}[{number}]", data, allowed, inherit)
