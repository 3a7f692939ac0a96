"""Python values as the JSON of a scenario, and places in that JSON as keys."""

from __future__ import annotations

import datetime
import decimal
import json
import numbers
import os
import re
import sys
from typing import Any, Iterable, Mapping

from ._errors import Fault, InputError

# A team of one of these names gets its column as "effort.NAME".
_ENTRY_KEYS = {"id", "title", "revenue", "effort", "bonus", "release", "team"}
# Under these keys a Series is a map by its index, and under any other a list of its values.
_MAP_KEYS = {"effort", "revenue", "weights", "attributes", "sum", "where", "period"}
# These name requirements. A column of whole ids turns to floats as soon as one is missing.
_ID_KEYS = {"requirements", "requires", "requires_any", "excludes", "together", "after", "of"}
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[][{},]')


def _is_a(value: object, module: str, name: str) -> bool:
    # Whoever has such a value has imported its module, and nobody else should wait for it.
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def is_frame(value: object) -> bool:
    return _is_a(value, "pandas", "DataFrame")


def json_text(value: object, separator: str = ",\n", key: str = "") -> str:
    """`key` is the one that the value stands under."""
    return json.dumps(_plain(value, key), ensure_ascii=False, separators=(separator, ": "))


def scenario_text(scenario: Mapping[str, Any]) -> str:
    sections = dict(scenario)
    for key in "requirements", "packages":
        if is_frame(scenario.get(key)):
            sections[key] = _entries(scenario[key], _team_ids(scenario))
    return json_text(sections)


def _plain(value: Any, key: str = "", in_list: bool = False) -> object:
    """The value in the types that `json` knows, or None for one that marks an empty cell."""
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        if value != value:
            return None
        return int(value) if key in _ID_KEYS and value.is_integer() else value
    if isinstance(value, (dict, Mapping)) or (_is_a(value, "pandas", "Series") and (
            key in _MAP_KEYS or (in_list and value.index.inferred_type == "string"))):
        return _plain_map(value, key)
    if not isinstance(value, list):
        if is_frame(value):
            value = _entries(value, set())
        elif isinstance(value, (set, frozenset)):
            value = sorted(value, key=str)
        elif (not isinstance(value, Iterable) or isinstance(value, bytes)
              or getattr(value, "ndim", None) == 0):
            return _scalar(value, key)
    # Iterating over a Series would widen a float32.
    items = value.array if _is_a(value, "pandas", "Series") else value
    return [plain for item in items
            if (plain := _plain(item, key, True)) is not None or item is None]


def _plain_map(value: Any, key: str) -> dict[object, object]:
    entries: dict[object, object] = {}
    is_series = not isinstance(value, (dict, Mapping))
    for name, item in zip(value.index, value.array) if is_series else value.items():
        if not isinstance(name, str):
            name = _plain(name)
            name = name if isinstance(name, str) else json.dumps(name)
        if name in entries:
            raise InputError([Fault(f"{key or 'the scenario'!r} has the key {name!r} twice")])
        plain = _plain(item, key if name == "id" else name)
        # None removes what a lower layer says, but an empty cell says nothing.
        if plain is not None or item is None:
            entries[name] = plain
    return entries


def _scalar(value: Any, key: str) -> object:
    """The program reads a number from text just as exactly."""
    pandas = sys.modules.get("pandas")
    if pandas is not None and (value is pandas.NA or value is pandas.NaT):
        return None
    if isinstance(value, decimal.Decimal):
        return None if value.is_nan() else format(value, "f")
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, datetime.timedelta) or _is_a(value, "numpy", "timedelta64"):
        raise InputError([Fault(f"{key!r} is the length of time {value}; give a number of days")])
    if _is_a(value, "numpy", "datetime64"):
        return _plain(value.astype("datetime64[us]").item())
    if isinstance(value, numbers.Integral):
        return int(value)
    if _is_a(value, "numpy", "floating"):
        # As a double, the float32 0.1 would be 0.10000000149.
        return _plain(float(str(value)), key)
    if _is_a(value, "numpy", "ndarray"):
        return _plain(value[()], key)
    if _is_a(value, "numpy", "generic"):
        return _plain(value.item(), key)
    raise TypeError(f"a scenario cannot hold the {type(value).__name__} {value!r}")


def _team_ids(scenario: Mapping[str, Any]) -> set[str]:
    teams: Any = scenario.get("teams")
    entries = _entries(teams, set()) if is_frame(teams) else teams
    listed = entries if isinstance(entries, (list, tuple)) else []
    return {str(team.get("id")) for team in listed if hasattr(team, "get")}


def _entries(frame: Any, teams: set[str]) -> list[dict[str, Any]]:
    """A map for each row. A column that is not understood goes on to the program, to be refused."""
    names = [str(name) for name in frame.columns]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError([Fault(f"the frame has two columns called {twice!r}")])
    labelled = frame.index.name == "id" or frame.index.inferred_type == "string"
    entries: list[dict[str, Any]] = [
        {"id": label} if labelled and "id" not in names else {} for label in frame.index]
    for name, (_, column) in zip(names, frame.items()):
        is_team = name in teams and name not in _ENTRY_KEYS
        outer, _, inner = ("effort", "", name) if is_team else name.partition(".")
        # `tolist` is quick, but widens a float32.
        values = column.array if str(column.dtype).lower() == "float32" else column.tolist()
        for row, (value, missing) in enumerate(zip(values, column.isna().tolist())):
            if missing or (isinstance(value, str) and not value):
                continue
            # A column of whole ids turns to floats as soon as one is missing.
            if isinstance(value, float) and value.is_integer():
                value = int(value)
            _put(entries[row], outer, inner, value, row)
    for entry in entries:
        if "team" in entry and not isinstance(entry.get("effort", {}), Mapping):
            entry["effort"] = {str(entry.pop("team")): entry["effort"]}
    return entries


def _put(entry: dict[str, Any], outer: str, inner: str, value: object, row: int) -> None:
    known = entry.get(outer, {})
    if outer in entry and not (inner and isinstance(known, Mapping) and inner not in known):
        raise InputError([Fault(f"row {row} of the frame gives {outer!r} in two ways")])
    entry[outer] = {**known, inner: value} if inner else value


def key_at(text: str, line: int, column: int) -> str:
    """The key, such as "teams[1].people", of what starts at that place in `json_text`."""
    offset = sum(len(earlier) + 1 for earlier in text.split("\n", line - 1)[:-1]) + column - 1
    path: list[int | str | None] = []  # None in a map whose next key is to come.
    for match in _TOKEN.finditer(text):
        token = match[0]
        if match.start() > offset or (match.start() == offset and token in "[{"):
            break
        if token in "[{":
            path.append(0 if token == "[" else None)
        elif token in "]}":
            path.pop()
        elif token == ",":
            path[-1] = path[-1] + 1 if isinstance(path[-1], int) else None
        elif path[-1] is None:
            path[-1] = json.loads(token)
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in path
             if step is not None)
    return "".join(steps).removeprefix(".")
