"""relplan and the stock solvers, each run at gap 0 on one thread within a time cap."""

import importlib.metadata
import json
import math
import re
import shutil
import sys
from pathlib import Path
from typing import Callable, NamedTuple, Optional

from families import in_thousands
from timing import RELPLAN, Timed, relplan, timed

# A solver that overruns its own limit by this many seconds is killed, and has found nothing.
OVERRUN = 20


class Outcome(NamedTuple):
    seconds: float
    cpu_seconds: float
    proved: bool
    objective: Optional[float]
    bound: Optional[float] = None


class ModelFile(NamedTuple):
    path: Path
    scale: float
    offset: float

    def outcome(self, run: Timed, proved: bool, objective: Optional[str]) -> Outcome:
        value = None if objective is None else round(self.scale * float(objective) + self.offset, 3)
        return Outcome(run.seconds, run.cpu_seconds, proved, value)


def generate(scenario: Path, formulation: str, form: str, folder: Path) -> ModelFile:
    """The MPS file with every extension that the scenario has."""
    relplan(["generate", str(scenario), "-o", form, "--format", "mps", "--form", form,
             "--formulation", formulation], folder)
    models = json.loads((folder / form / "manifest.json").read_text())["models"]
    fullest = max(models, key=lambda model: len(model["extensions"]))
    return ModelFile(folder / form / fullest["file"], float(fullest["objective_scale"]),
                     float(fullest["objective_offset"]))


def run_relplan(scenario: Path, formulation: str, cap: int, folder: Path) -> Outcome:
    run = timed([RELPLAN, "solve", str(scenario), "--formulation", formulation, "--gap", "0",
                 "--time-limit", str(cap), "--json"], folder, cap + OVERRUN)
    result = json.loads(run.output) if run.exit_code == 0 else {}
    return Outcome(run.seconds, run.cpu_seconds, result.get("status") == "optimal",
                   result.get("objective"), result.get("bound"))


def run_in_thousands(scenario: Path, formulation: str, cap: int, folder: Path) -> Outcome:
    """Only its time compares: the objective is another."""
    rounded = folder / "thousands.yaml"
    rounded.write_text(in_thousands(scenario.read_text()))
    return run_relplan(rounded, formulation, cap, folder)._replace(objective=None, bound=None)


def run_within(seconds: int) -> Callable[[Path, str, int, Path], Outcome]:
    return lambda scenario, formulation, _, folder: run_relplan(scenario, formulation, seconds,
                                                                folder)


VARIATIONS: dict[str, Callable[[Path, str, int, Path], Outcome]] = {
    "in thousands": run_in_thousands, "in 2 s": run_within(2), "in 5 s": run_within(5)}


def solve_file(model: ModelFile, command: list[str], cap: int) -> tuple[Timed, str]:
    """The run, and the text that it left in peer.sol."""
    solution = model.path.with_name("peer.sol")
    solution.unlink(missing_ok=True)
    run = timed(command, model.path.parent, cap + OVERRUN)
    return run, solution.read_text() if solution.exists() else ""


def run_glpsol(model: ModelFile, cap: int) -> Outcome:
    run, text = solve_file(model, ["glpsol", "--freemps", model.path.name, "--tmlim", str(cap),
                                   "--mipgap", "0", "-w", "peer.sol"], cap)
    found = re.search(r"^s mip \d+ \d+ ([of]) (\S+)", text, re.MULTILINE)
    return model.outcome(run, bool(found and found[1] == "o"), found[2] if found else None)


def run_cbc(model: ModelFile, cap: int) -> Outcome:
    run, text = solve_file(model, ["cbc", model.path.name, "-timeMode", "elapsed", "-seconds",
                                   str(cap), "-ratioGap", "0", "-allowableGap", "0", "-solve",
                                   "-solution", "peer.sol"], cap)
    found = re.match(r"(Optimal|Stopped on time) - objective value (\S+)", text)
    return model.outcome(run, text.startswith("Optimal"), found[2] if found else None)


def run_highs(model: ModelFile, cap: int) -> Outcome:
    if shutil.which("highs") is None:
        return run_scipy_highs(model, cap)
    model.path.with_name("highs.opt").write_text("mip_rel_gap = 0\nmip_abs_gap = 0\n")
    run, text = solve_file(model, ["highs", model.path.name, "--time_limit", str(cap), "--threads",
                                   "1", "--options_file", "highs.opt", "--solution_file",
                                   "peer.sol"], cap)
    found = re.search(r"^Feasible\nObjective (\S+)", text, re.MULTILINE)
    bound = re.search(r"^ +Dual bound +(-?[\d.e+]+)$", run.output, re.MULTILINE)
    outcome = model.outcome(run, "\nOptimal\n" in text, found[1] if found else None)
    return outcome._replace(bound=model.outcome(run, False, bound[1] if bound else None).objective)


def run_scipy_highs(model: ModelFile, cap: int) -> Outcome:
    script = Path(__file__).resolve().with_name("scipy_highs.py")
    run, _ = solve_file(model, [sys.executable, str(script), model.path.name, str(cap)], cap)
    if run.exit_code != 0:
        return model.outcome(run, False, None)
    result = json.loads(run.output.splitlines()[-1])
    call = run._replace(seconds=result["seconds"], cpu_seconds=result["cpu_seconds"])
    return model.outcome(call, result["proved"], result["objective"])


PEERS: dict[str, Callable[[ModelFile, int], Outcome]] = {
    "glpsol": run_glpsol, "cbc": run_cbc, "HiGHS": run_highs}


def which_highs() -> str:
    if shutil.which("highs"):
        return timed(["highs", "--version"], Path.cwd()).output.split(" Githash")[0].strip()
    return f"`milp` of SciPy {importlib.metadata.version('scipy')}, the solve call alone"


def median_run(run: Callable[[], Outcome]) -> Outcome:
    """Short runs are noisy, so they are repeated: up to five times, within about a second."""
    first = run()
    repeats = 2 * min(2, math.floor(0.5 / first.seconds))
    return sorted([first] + [run() for _ in range(repeats)],
                  key=lambda outcome: outcome.seconds)[repeats // 2]
