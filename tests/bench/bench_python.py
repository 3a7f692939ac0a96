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
from statistics import median
from typing import Callable

from timing import RELPLAN, machine

SOURCE = Path(__file__).resolve().parents[2]
ALLOWED_MILLISECONDS = 10
ROUNDS = 60


def cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def milliseconds(calls: list[Callable[[], object]]) -> list[list[tuple[float, float]]]:
    """Wall and CPU time of each call in each round. They take turns, so load falls on all alike."""
    samples: list[list[tuple[float, float]]] = [[] for _ in calls]
    for _ in range(ROUNDS):
        for call, taken in zip(calls, samples):
            wall, cpu = time.perf_counter(), cpu_seconds()
            call()
            taken.append((1000 * (time.perf_counter() - wall), 1000 * (cpu_seconds() - cpu)))
    return samples


def main() -> int:
    os.environ["RELPLAN"] = RELPLAN
    sys.path.insert(0, str(SOURCE / "python"))
    relplan = importlib.import_module("relplan")
    pandas = importlib.import_module("pandas")
    print(f"Medians of {ROUNDS} paired solves, in ms, on {machine()}.\n")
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
            command, *calls = milliseconds([
                lambda: subprocess.run([RELPLAN, "solve", path, "--json"], check=True,
                                       stdout=subprocess.DEVNULL),
                lambda: relplan.solve(path), lambda: relplan.solve(scenario),
                lambda: relplan.solve(framed)])
            alone = median(wall for wall, _ in command)
            for kind, taken in zip(["path", "dict", "frame"], calls):
                wall, cpu = (median(ours[clock] - its[clock] for ours, its in zip(taken, command))
                             for clock in (0, 1))
                print(f"| {size} | {kind} | {alone:.1f} | {wall:.1f} | {cpu:.1f} |")
                worst = max(worst, wall)
    return 1 if worst > ALLOWED_MILLISECONDS else 0


if __name__ == "__main__":
    sys.exit(main())
