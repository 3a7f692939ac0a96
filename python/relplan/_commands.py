"""A function for each command. `relplan COMMAND --help` lists the options that it takes."""

from __future__ import annotations

import decimal
import os
from typing import TYPE_CHECKING, Any, Mapping, Union

from ._answers import Answer, Grid, Result
from ._program import ANSWERS, SOLVER_FAILURE, Run
from ._scenarios import is_frame

if TYPE_CHECKING:
    import pandas

Path = Union[str, "os.PathLike[str]"]
Scenario = Union[Path, Mapping[str, Any], "pandas.DataFrame"]
Plan = Union[Path, Mapping[str, Any]]  # A result.json, or a `Result`.

# For commands whose answer is what failed: a cell, a solver, a claim.
VERDICTS = (*ANSWERS, SOLVER_FAILURE)


def _run(command: str, scenario: Scenario, options: dict[str, Any], *operands: Any) -> Run:
    if is_frame(scenario):
        scenario = {"requirements": scenario,
                    **{key: options.pop(key) for key in ("teams", "period") if key in options}}
    return Run(command, [scenario, *operands], {**options, "json": True})


def solve(scenario: Scenario, **options: Any) -> Result:
    """The most valuable plan. An infeasible scenario is a result too, so look at its `status`.

    A frame of requirements comes with `teams=[...]`, and `period={...}` if those need one.
    """
    return _run("solve", scenario, options).answer(Result)


def pack(scenario: Scenario, output: Path, **options: Any) -> Result:
    """Writes the meeting's page and workbook into the folder `output`.

    The result also has `explain`, `alternatives`, `risk` and `changes`.
    """
    return _run("pack", scenario, {"output": output, **options}).answer(Result)


def check(scenario: Scenario, result: Plan | None = None, **options: Any) -> Answer:
    """Validates a scenario; or tells by `valid` and `violations` whether a plan keeps to it."""
    return _run("check", scenario, options, result).answer(Answer)


def verify(scenario: Scenario, result: Plan, **options: Any) -> Answer:
    """Tests all that a stored result claims. `exit_code` is 0 if it all holds."""
    return _run("verify", scenario, options, result).answer(Answer, VERDICTS)


def explain(scenario: Scenario, *ids: str, **options: Any) -> Answer:
    """Why each requirement, or each of `ids` or titles, is in or out; or why there is no plan."""
    return _run("explain", scenario, options, *map(str, ids)).answer(Answer)


def alternatives(scenario: Scenario, count: int | None = None, **options: Any) -> Answer:
    """The `count` best `plans`."""
    return _run("alternatives", scenario, {"count": count, **options}).answer(Answer)


def frontier(scenario: Scenario, **options: Any) -> Answer:
    """The best plan's value against the period or a capacity. `--from` is `from_`."""
    return _run("frontier", scenario, options).answer(Answer)


def risk(scenario: Scenario, result: Plan | None = None, **options: Any) -> Answer:
    """How likely a plan, by default the best, is to fit."""
    return _run("risk", scenario, options, result).answer(Answer)


def evaluate(scenario: Scenario, plan: Plan | None = None, **options: Any) -> Answer:
    """Sets a plan of your own, from a file or from `ids=[...]`, beside the best."""
    return _run("evaluate", scenario, options, plan).answer(Answer)


def diff(before: Scenario, after: Scenario, **options: Any) -> Answer:
    """What changes between two results or scenarios."""
    return _run("diff", before, options, after).answer(Answer)


def grid(scenario: Scenario, output: Path | None = None, **options: Any) -> Grid:
    """Solves every cell into the folder `output`. `axis={key: values}` adds axes."""
    return _run("grid", scenario, {"output": output, **options}).answer(Grid, VERDICTS)


def generate(scenario: Scenario, output: Path, **options: Any) -> Answer:
    """Writes model files into the folder `output`, and gives their manifest."""
    return _run("generate", scenario, {"output": output, **options}).answer(Answer)


def audit(scenario: Scenario, result: Plan | None = None, **options: Any) -> Answer:
    """The model's rows and columns, with their sources."""
    return _run("audit", scenario, options, result).answer(Answer)


def report(scenario: Scenario, model: Path, solution: Path, **options: Any) -> Result:
    """Reads back a solution of a generated model file."""
    files = {"model": model, "solution": solution}
    return _run("report", scenario, {**files, **options}).answer(Result)


def compare(scenario: Scenario, **options: Any) -> Answer:
    """Several solvers side by side. `exit_code` is 5 if they disagree."""
    return _run("compare", scenario, options).answer(Answer, VERDICTS)


def solvers(**options: Any) -> Answer:
    """Which solvers are usable here."""
    return Run("solvers", [], {**options, "json": True}).answer(Answer)


def _exact(digits: str) -> float | decimal.Decimal:
    """A float, unless that would lose a digit."""
    return float(digits) if repr(float(digits)) == digits else decimal.Decimal(digits)


def random(**parameters: Any) -> dict[str, Any]:
    """A seeded scenario, such as `random(requirements=200, teams=8, seed=3)`."""
    return dict(Run("random", [], {**parameters, "json": True}).json(parse_float=_exact))


def import_(file: Path, from_: str, **options: Any) -> dict[str, Any]:
    """A public benchmark as a scenario; `from_` is "nrp" or "mknap"."""
    run = Run("import", [file], {"from": from_, **options, "json": True})
    return dict(run.json(parse_float=_exact))


def init(path: Path = "-", **options: Any) -> str:
    """A starter scenario as YAML; or writes it to `path`, and says what is left to fill in."""
    return Run("init", [path], options).text()


def manual(kind: str = "man") -> str:
    """The man page, or the completion for "bash" or "zsh"."""
    return Run("manual", [kind], {}).text()


def version() -> str:
    """The program's version, such as "1.1.0"."""
    return Run("--version", [], {}).text().split()[1]
