"""What a call from Python costs beyond the command itself. Fails if that is over 10 ms."""

import importlib
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

from timing import RELPLAN, machine

SOURCE = Path(__file__).resolve().parents[2]
ALLOWED_MILLISECONDS = 10
ROUNDS = 60


def cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def least_milliseconds(calls: list[Callable[[], object]]) -> list[tuple[float, float]]:
    """Wall and CPU time of each call. They take turns, so that load falls on all alike."""
    samples: list[list[tuple[float, float]]] = [[] for _ in calls]
    for _ in range(ROUNDS):
        for call, taken in zip(calls, samples):
            wall, cpu = time.perf_counter(), cpu_seconds()
            call()
            taken.append((time.perf_counter() - wall, cpu_seconds() - cpu))
    return [(1000 * min(wall for wall, _ in taken), 1000 * min(cpu for _, cpu in taken))
            for taken in samples]


def main() -> int:
    os.environ["RELPLAN"] = RELPLAN
    sys.path.insert(0, str(SOURCE / "python"))
    relplan = importlib.import_module("relplan")
    pandas = importlib.import_module("pandas")
    print(f"The best of {ROUNDS} solves, in ms, on {machine()}.\n")
    print("| Requirements | Given as | Command | Python adds | Adds by CPU time |")
    print("|---:|---|---:|---:|---:|")
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "scenario.json")
        for size in 10, 100, 500:
            scenario = relplan.random(requirements=size, teams=2, tightness=0.95, imbalance=0,
                                      correlation=0)
            path.write_text(json.dumps(scenario))
            framed = {**scenario, "requirements": pandas.json_normalize(scenario["requirements"])}
            command, *calls = least_milliseconds([
                lambda: subprocess.run([RELPLAN, "solve", path, "--json"], check=True,
                                       stdout=subprocess.DEVNULL),
                lambda: relplan.solve(path), lambda: relplan.solve(scenario),
                lambda: relplan.solve(framed)])
            for kind, (wall, cpu) in zip(["path", "dict", "frame"], calls):
                print(f"| {size} | {kind} | {command[0]:.1f} | {wall - command[0]:.1f} "
                      f"| {cpu - command[1]:.1f} |")
                worst = max(worst, wall - command[0])
    return 1 if worst > ALLOWED_MILLISECONDS else 0


if __name__ == "__main__":
    sys.exit(main())
