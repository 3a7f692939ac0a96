"""What a call raises."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, Sequence

if TYPE_CHECKING:
    from ._answers import Answer


class Fault(NamedTuple):
    """One mistake in the input. What is not known of its place is None."""

    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None
    key: str | None = None
    """In a dict or a frame, which have no lines: such as "requirements[3].effort.api"."""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}" if self.file else self.key
        return f"{place}: {self.message}" if place else self.message


class Error(Exception):
    """The program is missing, or the system failed it."""


class InputError(Error, ValueError):
    """Bad input or usage. `errors` has every fault; the other attributes are those of the first."""

    def __init__(self, errors: Sequence[Fault]) -> None:
        super().__init__(errors)
        self.errors = list(errors)
        self.message, self.file, self.line, self.column, self.key = errors[0]

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))


class SolverError(Error):
    """The solver is missing or failed, or its answer did not pass the check."""

    result: Answer | None = None
    """What the command printed, if it got that far."""


class ScenarioWarning(UserWarning):
    """The program accepts the input, but doubts that it says what was meant."""
