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
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[][{},]')


def is_frame(value: object) -> bool:
    # Whoever has a frame has imported pandas, and nobody else should wait for it.
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.DataFrame)


def json_text(value: object, separator: str = ",\n") -> str:
    return json.dumps(value, default=_plain, ensure_ascii=False, separators=(separator, ": "))


def scenario_text(scenario: Mapping[str, Any]) -> str:
    sections = dict(scenario)
    for key in "requirements", "packages":
        if is_frame(scenario.get(key)):
            sections[key] = _entries(scenario[key], _team_ids(scenario))
    return json_text(sections)


def _plain(value: Any) -> object:
    """For what `json` does not know. The program reads a number from text just as exactly."""
    if isinstance(value, decimal.Decimal):
        return format(value, "f")
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Mapping):
        return dict(value)
    if is_frame(value):
        return _entries(value, set())
    if getattr(value, "ndim", None) == 0:
        # NumPy's scalars. As a double, the float32 0.1 would be 0.10000000149.
        return str(value) if isinstance(value, numbers.Real) else value.item()
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=str)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    raise TypeError(f"a scenario cannot hold the {type(value).__name__} {value!r}")


def _team_ids(scenario: Mapping[str, Any]) -> set[str]:
    teams: Any = scenario.get("teams")
    entries = _entries(teams, set()) if is_frame(teams) else teams
    listed = entries if isinstance(entries, (list, tuple)) else []
    return {str(team.get("id")) for team in listed if isinstance(team, Mapping)}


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
