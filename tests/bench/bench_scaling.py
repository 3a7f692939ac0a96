"""What size costs: ten times the requirements, and the smallest case against a bare glpsol run."""

import argparse
import json
import statistics
import tempfile
from pathlib import Path
from typing import Callable

from contestants import generate
from families import company, plain
from timing import RELPLAN, Timed, machine, relplan, timed

TEAMS = 50
SMALL_CASE = Path(__file__).resolve().parents[1] / "cases/small.yaml"

# `report` reads a solution back, checks it and writes every report, without solving.
STEPS = {
    "read": ["check", "scenario.yaml"],
    "generate": ["generate", "scenario.yaml", "-o", "models", "--format", "mps",
                 "--formulation", "teams"],
    "check": ["check", "scenario.yaml", "solved/result.json"],
    "report": ["report", "scenario.yaml", "--model", "solved/model.mps",
               "--solution", "solved/solution.txt", "-o", "reported"],
}


def one_release(requirements: int) -> str:
    return company(requirements, TEAMS, seed=1)


def roadmap(requirements: int) -> str:
    return plain(requirements, 20, 1, "--releases 6")


def step_costs(family: Callable[[int], str], requirements: int) -> dict[str, Timed]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "scenario.yaml").write_text(family(requirements))
        solved = relplan(["solve", "scenario.yaml", "--formulation", "teams", "--gap", "0.001",
                          "--json", "-o", "solved"], folder)
        print(f"Solved {requirements} requirements to a gap of {json.loads(solved.output)['gap']} "
              f"in {solved.seconds:.2f} s ({solved.cpu_seconds:.2f} s of CPU).")
        return {step: min((relplan(arguments, folder) for _ in range(3)),
                          key=lambda run: run.cpu_seconds) for step, arguments in STEPS.items()}


def compare_sizes(family: Callable[[int], str], requirements: int) -> None:
    small, large = step_costs(family, requirements // 10), step_costs(family, requirements)
    print(f"\n| Step | CPU s at {requirements // 10} | at {requirements} | Ratio | "
          f"MiB at {requirements // 10} | at {requirements} | Ratio |\n" + "|---" * 7 + "|")
    for step in STEPS:
        a, b = small[step], large[step]
        print(f"| {step} | {a.cpu_seconds:.3f} | {b.cpu_seconds:.3f} | "
              f"{b.cpu_seconds / a.cpu_seconds:.1f} | {a.mebibytes:.0f} | {b.mebibytes:.0f} | "
              f"{b.mebibytes / a.mebibytes:.1f} |")


def compare_start_up(repeats: int = 100) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        model = generate(SMALL_CASE, "transfers", "paper", folder)
        commands = [[RELPLAN, "solve", str(SMALL_CASE), "--formulation", "transfers"],
                    ["glpsol", "--freemps", str(model.path), "-w", "peer.sol"]]
        ours, theirs = zip(*([timed(command, folder) for command in commands]
                             for _ in range(repeats)))
    print(f"\nThe small case, median of {repeats} runs in turn:")
    for clock in ["seconds", "cpu_seconds"]:
        a, b = (statistics.median(getattr(run, clock) for run in runs) for runs in (ours, theirs))
        print(f"- {clock.replace('_', ' ')}: relplan {a:.4f}, glpsol {b:.4f}, ratio {a / b:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--requirements", type=int, default=100_000, help="the larger size")
    asked = parser.parse_args()
    print(f"On {machine()}.")
    compare_sizes(one_release, asked.requirements)
    print("\nA roadmap of six releases and 20 teams:")
    compare_sizes(roadmap, asked.requirements // 10)
    compare_start_up()


if __name__ == "__main__":
    main()
