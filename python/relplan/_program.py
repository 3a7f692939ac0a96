"""One run of the relplan program."""

from __future__ import annotations

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import warnings
from typing import Any, Iterable, Mapping, Sequence, TypeVar

from ._answers import Answer, Record
from ._errors import Error, Fault, InputError, ScenarioWarning, SolverError
from ._scenarios import is_frame, json_text, key_at, scenario_text

BAD_INPUT, SOLVER_FAILURE = 2, 5
ANSWERS = (0, 3, 4)  # Done, infeasible, and no plan in time.
GRACE_SECONDS = 5  # The program needs two at most to stop its solvers and save its best plan.
REPEATED_FLAGS = {"set", "axis", "solver-option", "solver-profile", "sbatch-option", "cell"}
PLACE = re.compile(r"(.*?):(\d+):(\d+): (.*)")

AnswerType = TypeVar("AnswerType", bound=Answer)


def flags(options: Mapping[str, Any]) -> list[str]:
    words = []
    for keyword, value in options.items():
        name = keyword.rstrip("_").replace("_", "-")
        if type(value).__name__ in ("bool_", "bool"):  # NumPy has its own.
            value = bool(value)
        if value is True:
            words.append(f"--{name}")
        elif value is not None and value is not False:
            for text in _values(name, value):
                words += [f"--{name}={text}"] if text else [f"--{name}", ""]
    return words


def _values(flag: str, value: Any) -> list[str]:
    if isinstance(value, Mapping):
        if flag == "set":
            return [f"{key}={json_text(item, ', ', str(key).rpartition('.')[2])}"
                    for key, item in value.items()]
        if flag == "axis":
            return [f"{key}={json_text([item] if isinstance(item, str) else item, ', ')}"
                    for key, item in value.items()]
        return [f"{key}={item}" for key, item in value.items()]
    if isinstance(value, (str, os.PathLike)) or not isinstance(value, Iterable):
        return [os.fspath(value) if isinstance(value, os.PathLike) else str(value)]
    texts = [str(item) for item in value]
    if flag in REPEATED_FLAGS:
        return texts
    for text in texts:
        if "," in text:
            raise InputError([Fault(f"--{flag} takes a list with commas, so not {text!r}")])
    return [",".join(texts) or ("none" if flag == "extensions" else "")]


def _communicate(words: list[str], piped: str | None) -> tuple[int, str, str]:
    program = os.environ.get("RELPLAN") or "relplan"
    try:
        child = subprocess.Popen(
            [program, *words], env={**os.environ, "RELPLAN_EMBED_REPORT": "1"},
            stdin=subprocess.DEVNULL if piped is None else subprocess.PIPE,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8", errors="replace")
    except OSError as error:
        raise Error(f"cannot run {program!r}: {error.strerror}. Put the relplan program on PATH, "
                    "or its path in the environment variable RELPLAN") from error
    with child:
        try:
            output, messages = child.communicate(piped)
        except BaseException:
            try:
                child.send_signal(signal.SIGINT)
                child.communicate(timeout=GRACE_SECONDS)
            except subprocess.TimeoutExpired:
                pass
            finally:
                child.kill()  # Its solvers cannot outlive it.
                child.wait()
            raise
    return child.returncode, output, messages


def _caller_level() -> int:
    """The `stacklevel`, for our caller, of the first frame outside this package."""
    level = 1
    while sys._getframe(level).f_globals.get("__package__") == __package__:
        level += 1
    return level


class Run:
    """Runs the command. An operand is text or a path, or else a scenario or result in memory."""

    def __init__(self, command: str, operands: Sequence[Any], options: Mapping[str, Any]) -> None:
        self._piped: str | None = None
        self._texts: dict[str, str] = {}  # By the name that the program knows them by.
        with contextlib.ExitStack() as files:
            names = [self._name_of(operand, files) for operand in operands if operand is not None]
            self.exit_code, self.output, self.messages = _communicate(
                [command, *flags(options), *(["--", *names] if names else [])], self._piped)
        for line in self.messages.splitlines():
            if line.startswith("warning: ") or ": warning: " in line:
                warning = str(self._fault_in(line)).replace("warning: ", "", 1)
                warnings.warn(warning, ScenarioWarning, stacklevel=_caller_level())

    def _name_of(self, operand: Any, files: contextlib.ExitStack) -> str:
        if isinstance(operand, (str, os.PathLike)):
            return os.fspath(operand)
        if is_frame(operand):
            operand = {"requirements": operand}
        if not isinstance(operand, Mapping):
            raise TypeError(f"expected a path, a dict or a frame, not {type(operand).__name__}")
        is_result = "selected" in operand
        text = json_text(operand) if is_result else scenario_text(operand)
        if self._piped is None and not is_result:
            self._piped = self._texts["<stdin>"] = text
            return "-"
        # The paths in a scenario start from its folder.
        folder = "." if not is_result and os.access(".", os.W_OK) else None
        file = files.enter_context(tempfile.NamedTemporaryFile(
            "w", encoding="utf-8", dir=folder, prefix=".python-",
            suffix=".json" if is_result else ".yaml"))
        file.write(text)
        file.flush()
        self._texts[file.name] = text
        return file.name

    def _placed(self, fault: Fault) -> Fault:
        if fault.file in self._texts and fault.line and fault.column:
            return Fault(fault.message,
                         key=key_at(self._texts[str(fault.file)], fault.line, fault.column))
        return fault

    def _fault_in(self, line: str) -> Fault:
        found = PLACE.match(line)
        return self._placed(Fault(found[4], found[1], int(found[2]), int(found[3])) if found
                            else Fault(line.removeprefix("relplan: ")))

    def _failure(self, faults: list[Fault]) -> Error:
        if self.exit_code == BAD_INPUT and faults:
            return InputError(faults)
        text = "\n".join(map(str, faults)) or (
            f"relplan was ended by signal {-self.exit_code}" if self.exit_code < 0
            else f"relplan exited with code {self.exit_code}")
        return SolverError(text) if self.exit_code == SOLVER_FAILURE else Error(text)

    def _failure_on_stderr(self) -> Error:
        return self._failure([self._fault_in(line) for line in self.messages.splitlines()
                              if line and ": warning: " not in line])

    def text(self) -> str:
        if self.exit_code != 0:
            raise self._failure_on_stderr()
        return self.output

    def json(self, **parsing: Any) -> Any:
        try:
            document = json.loads(self.output, **parsing)
        except ValueError:
            raise self._failure_on_stderr() from None
        if "errors" in document and document.get("status") == "error":
            raise self._failure([self._placed(Fault(error["message"], error["file"], error["line"],
                                                    error["column"]))
                                 for error in document["errors"]])
        return document

    def answer(self, kind: type[AnswerType], accepted: Sequence[int] = ANSWERS) -> AnswerType:
        answer = kind(self.json(object_hook=Record))
        answer.exit_code, answer.messages = self.exit_code, self.messages
        answer._rendered = answer.pop("rendered", None)
        if self.exit_code not in accepted:
            failure = self._failure_on_stderr()
            if isinstance(failure, SolverError):
                failure.result = answer
            raise failure
        return answer
