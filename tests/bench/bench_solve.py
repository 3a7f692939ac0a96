"""The whole `relplan solve` process against HiGHS, cbc or glpsol on a ready-made model file.

Prints a Markdown table for each suite, with every instance, and fails if the solvers contradict
each other or a known optimum. Suites whose data is not under RELPLAN_SHARED are skipped.
"""

import argparse
import json
import os
import statistics
import sys
import tempfile
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Optional

from contestants import PEERS, VARIATIONS, Outcome, generate, median_run, run_relplan, which_highs
from speed_plot import speed_plot
from suites import SUITES, Instance, Suite
from timing import SHARED, machine

Outcomes = dict[str, Outcome]
TOLERANCE = 0.01


def contest(instance: Instance, suite: Suite, form: str, cap: int, earlier: Outcomes) -> Outcomes:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        model = generate(instance.scenario, instance.formulation, form, folder)
        own = {"relplan": run_relplan} | {name: VARIATIONS[name] for name in suite.also}
        outcomes = {
            name: median_run(partial(run, instance.scenario, instance.formulation, cap, folder))
            for name, run in own.items()}
        for peer in suite.peers:
            outcomes[peer] = earlier.get(peer) or median_run(partial(PEERS[peer], model, cap))
        return outcomes


def contradictions(instance: Instance, outcomes: Outcomes) -> list[str]:
    """No plan may be worth more than anybody's bound, and a proved optimum is a bound."""
    plans = {name: outcome.objective for name, outcome in outcomes.items()}
    bounds = {name: outcome.objective if outcome.proved else outcome.bound
              for name, outcome in outcomes.items()}
    plans["the known optimum"] = bounds["the known optimum"] = instance.optimum
    found = [f"{instance.name}: {finder} has {plan}, above the bound {bound} from {prover}"
             for finder, plan in plans.items() for prover, bound in bounds.items()
             if plan is not None and bound is not None and plan > bound + TOLERANCE]
    return found + ([f"{instance.name}: relplan gave no plan"] if plans["relplan"] is None else [])


def figure(value: Optional[float]) -> str:
    return "none" if value is None else f"{value:.10g}"


def cell(outcome: Outcome) -> str:
    if outcome.proved:
        return f"{outcome.seconds:.3f} s"
    if outcome.objective is None or not outcome.bound:
        return f"unproved: {figure(outcome.objective)}"
    return f"unproved: {figure(outcome.objective)}, gap {1 - outcome.objective / outcome.bound:.3%}"


def speed_up(results: list[Outcomes], other: str, cap: int) -> float:
    """A run that proved nothing counts as the cap."""
    def seconds(outcome: Outcome) -> float:
        return outcome.seconds if outcome.proved else cap
    return statistics.geometric_mean(seconds(result[other]) / seconds(result["relplan"])
                                     for result in results)


def worth(outcome: Outcome) -> float:
    return -float("inf") if outcome.objective is None else outcome.objective


def times_against(results: list[Outcomes], peer: str, cap: int) -> str:
    finished = [result for result in results if result[peer].proved]
    slower = sum(result[peer].seconds < result["relplan"].seconds for result in finished)
    on_those = (f"On those relplan is {speed_up(finished, peer, cap):.1f} times as fast, "
                f"and slower on {slower}. " if finished else "")
    return f"{on_those}With the cap for the rest, {speed_up(results, peer, cap):.1f} times. "


def summarise(results: list[Outcomes], suite: Suite, cap: int) -> None:
    proved = [result["relplan"].seconds for result in results if result["relplan"].proved]
    span = f", in {min(proved):.3f} to {max(proved):.3f} s" if proved else ""
    print(f"\nrelplan proved {len(proved)} of {len(results)}{span}.")
    if "in thousands" in suite.also:
        print(f"- Cents take {1 / speed_up(results, 'in thousands', cap):.2f} times as long.")
    for peer in suite.peers:
        leads = [worth(result["relplan"]) - worth(result[peer]) for result in results]
        print(f"- {peer} proved {sum(result[peer].proved for result in results)}. "
              f"{times_against(results, peer, cap) if suite.to_proof else ''}"
              f"relplan's plan is better on {sum(lead > TOLERANCE for lead in leads)} "
              f"and worse on {sum(lead < -TOLERANCE for lead in leads)}.", flush=True)


def stored(folder: Path, suite: str, form: str, cap: int) -> dict[str, Outcomes]:
    path = folder / f"{suite}-{form}-{cap}s.json"
    saved = json.loads(path.read_text()) if path.exists() else {}
    return {instance: {solver: Outcome(**fields) for solver, fields in outcomes.items()}
            for instance, outcomes in saved.items()}


def run_suite(name: str, asked: argparse.Namespace, problems: list[str]) -> dict[str, Outcomes]:
    suite = SUITES[name]._replace(peers=tuple(asked.peers or SUITES[name].peers))
    columns = ["Instance", "Objective", "relplan", *suite.also, *suite.peers]
    print(f"\n## {name}\n\nOn {machine()}.\n")
    print(f"| {' | '.join(columns)} |\n" + "|---" * len(columns) + "|")
    results = {}
    earlier = stored(asked.output, name, asked.form, asked.cap) if asked.keep_peers else {}
    with tempfile.TemporaryDirectory() as folder:
        for instance in islice(suite.instances(Path(folder)), 0, None, asked.every):
            results[instance.name] = outcomes = contest(instance, suite, asked.form, asked.cap,
                                                        earlier.get(instance.name, {}))
            problems += contradictions(instance, outcomes)
            print(f"| {instance.name} | {figure(outcomes['relplan'].objective)} | "
                  f"{' | '.join(map(cell, outcomes.values()))} |", flush=True)
    summarise(list(results.values()), suite, asked.cap)
    return results


def draw(folder: Path, cap: int) -> None:
    """Plots every suite that has been run with this cap, now or earlier."""
    suites = {}
    for name, suite in SUITES.items():
        if suite.to_proof and (results := stored(folder, name, "paper", cap)):
            suites[name] = list(results.values())
    (folder / "performance.svg").write_text(speed_plot(suites, cap))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(SUITES)}; default: all")
    parser.add_argument("--cap", type=int, default=10, help="seconds for each solver")
    parser.add_argument("--every", type=int, default=1, metavar="N",
                        help="take only every Nth instance of a suite")
    parser.add_argument("--peer", dest="peers", action="append", choices=PEERS,
                        help="a solver to compare with, in place of each suite's own")
    parser.add_argument("--keep-peers", action="store_true",
                        help="take the other solvers' figures from the last run, if it has them")
    parser.add_argument("--form", choices=["paper", "tight"], default="paper",
                        help="of the file that the other solvers get")
    parser.add_argument("--output", type=Path, default=Path("results/bench"))
    asked = parser.parse_args()
    if unknown := set(asked.suites) - set(SUITES):
        parser.error(f"no such suite: {', '.join(sorted(unknown))}")

    # relplan would use a second core for a roadmap's bound.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print(f"Seconds to proof on one core at gap 0, capped at {asked.cap}. The other solvers get "
          f"the `{asked.form}` file. HiGHS is {which_highs()}.")
    asked.output.mkdir(parents=True, exist_ok=True)
    problems: list[str] = []
    for name in asked.suites or SUITES:
        needs = SUITES[name].needs
        if needs and not (SHARED / needs).exists():
            print(f"\nSkipped {name}: {SHARED / needs} is not present.")
            continue
        results = run_suite(name, asked, problems)
        (asked.output / f"{name}-{asked.form}-{asked.cap}s.json").write_text(json.dumps(
            {instance: {solver: outcome._asdict() for solver, outcome in outcomes.items()}
             for instance, outcomes in results.items()}, indent=1))
    draw(asked.output, asked.cap)
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
