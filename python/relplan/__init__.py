"""Release planning by integer programming: a function for each command of the relplan program.

The program is found through the environment variable RELPLAN, else on PATH. Its flags are keyword
arguments, so `--time-limit 5` is `time_limit=5`.

    result = relplan.solve("scenario.yaml", set={"teams.api.people": 4}, time_limit=5)
    result.status, result.objective, result.selected
"""

from ._answers import Answer, Grid, Record, Result
from ._commands import (alternatives, audit, check, compare, diff, evaluate, explain, frontier,
                        generate, grid, import_, init, manual, pack, random, report, risk,
                        solve, solvers, verify, version)
from ._errors import Error, Fault, InputError, ScenarioWarning, SolverError

__version__ = "1.1.0"

__all__ = [
    "Answer", "Error", "Fault", "Grid", "InputError", "Record", "Result", "ScenarioWarning",
    "SolverError", "alternatives", "audit", "check", "compare", "diff", "evaluate", "explain",
    "frontier", "generate", "grid", "import_", "init", "manual", "pack", "random", "report",
    "risk", "solve", "solvers", "verify", "version",
]
