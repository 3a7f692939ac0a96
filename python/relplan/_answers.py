"""The program's JSON as objects."""

from __future__ import annotations

import html
import importlib
import json
from typing import Any, Dict


class Record(Dict[str, Any]):
    """A JSON object whose keys are attributes too.

    Write `record["from"]` and `record["values"]` for those that Python or dict has taken.
    """

    def __getattr__(self, key: str) -> Any:
        try:
            return self[key]
        except KeyError:
            raise AttributeError(f"no {key!r} here; there are {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *filter(str.isidentifier, self)]


class Answer(Record):
    """What a command printed. `print` and a notebook cell show its report."""

    exit_code = 0
    messages = ""
    """What the command wrote to standard error."""
    _rendered: dict[str, str] | None = None

    def frame(self, key: str | None = None) -> Any:
        """The list under `key` as a pandas frame; by default, the answer's main list.

        Nested keys become dotted columns.
        """
        try:
            pandas = importlib.import_module("pandas")
        except ImportError as error:
            raise ImportError("frames need pandas, which relplan does not install") from error
        return pandas.json_normalize(self._main_rows() if key is None else self._rows(key))

    def _rows(self, key: str) -> list[dict[str, Any]]:
        if not isinstance(self.get(key), list):
            raise KeyError(f"no list {key!r} here; there are {', '.join(self._lists())}")
        return [item if isinstance(item, dict) else {"id": item} for item in self[key]]

    def _lists(self) -> list[str]:
        return [key for key, value in self.items() if isinstance(value, list)]

    def _main_rows(self) -> list[dict[str, Any]]:
        for key in "conflict", "requirements", "plans", "points", "models", "solvers", "results":
            if key in self._lists():
                return self._rows(key)
        raise KeyError(f"name one of the lists {', '.join(self._lists())}")

    def __str__(self) -> str:
        return self._rendered["text"] if self._rendered else json.dumps(self, indent=2)

    def _repr_html_(self) -> str:
        return self._rendered["html"] if self._rendered else f"<pre>{html.escape(str(self))}</pre>"


class Result(Answer):
    """The keys of result.json. Its main list is the selected requirements."""

    status: str
    objective: float | None
    bound: float | None
    gap: float | None
    formulation: str
    selected: list[str]
    packages: list[str]
    transfers: list[Record]
    hired: dict[str, int]
    extra_days: int
    solver: Record
    statistics: Record

    def _main_rows(self) -> list[dict[str, Any]]:
        if "releases" not in self:
            return self._rows("selected")
        return [{"id": name, "release": release["id"]}
                for release in self["releases"] for name in release["selected"]]


class Grid(Answer):
    """The keys of summary.json. Its main list is the cells, with a column for each axis.

    `frame("study")` has a row for each configuration of a solver study.
    """

    cells: list[Record]

    def _rows(self, key: str) -> list[dict[str, Any]]:
        rows = self.study.configurations if key == "study" else super()._rows(key)
        return [{**row.get("values", {}), **{name: row[name] for name in row if name != "values"}}
                for row in rows]

    def _main_rows(self) -> list[dict[str, Any]]:
        return self._rows("cells")
