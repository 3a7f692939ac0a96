"""relplan against HiGHS on many mixed scenarios of 20 to 60 requirements. Fails on a contradiction.

Where either stops at the cap, its plan and bound must still agree with the other's.
"""

import argparse
import random
import sys
import tempfile
from pathlib import Path

from bench_solve import contradictions
from contestants import generate, run_highs, run_relplan, which_highs
from suites import Instance


def mixed_scenario(seed: int) -> tuple[str, str]:
    """The scenario and its formulation. Half are everyday roadmaps."""
    chance = random.Random(seed)
    everyday = seed % 2 == 0
    releases = chance.choice([2, 2, 3] if everyday else [1, 1, 2])
    size = round(chance.triangular(20, 60, 20))
    family: dict[str, object] = {
        "seed": seed, "requirements": size, "teams": chance.randint(3, 6), "releases": releases,
        "tightness": chance.choice([0.3, 0.5, 0.7]), "efficiency": 0.7}
    if everyday:
        family["everyday"] = "true"
    else:
        family |= {"dependencies": 0.3, "exclusions": 0.05, "max_effort": 20,
                   "teams_per_requirement": chance.choice([1, 1.15, 2]),
                   "cents": chance.choice(["true", "false"])}
    for key, value in ("packages", 3), ("hiring", "true"), ("extra_days", 2):
        if chance.random() < 0.2:
            family[key] = value
    text = f"random: {{{', '.join(f'{key}: {value}' for key, value in family.items())}}}\n"
    sections = [f"robust: {{budget: {chance.randint(1, 3)}, overrun: 0.3}}\n",
                "rules: [{id: soft, of: [R1, R2, R3, R4, R5], at_most: 1, penalty: 70.5}]\n"]
    sections += ["carry_over: true\n"] if releases > 1 else []
    text += "".join(section for section in sections if chance.random() < 0.15)
    return text, chance.choice(["teams"] * 6 + ["pool", "transfers"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--cap", type=int, default=1, help="seconds for each solver")
    asked = parser.parse_args()
    problems: list[str] = []
    both_proved = without_plan = 0
    for seed in range(asked.first_seed, asked.first_seed + asked.count):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            text, formulation = mixed_scenario(seed)
            instance = Instance(f"seed {seed}", folder / "scenario.yaml", formulation)
            instance.scenario.write_text(text)
            ours = run_relplan(instance.scenario, formulation, asked.cap, folder)
            theirs = run_highs(generate(instance.scenario, formulation, "paper", folder), asked.cap)
        both_proved += ours.proved and theirs.proved
        if ours.objective is None and theirs.objective is None:
            without_plan += 1
        else:
            problems += contradictions(instance, {"relplan": ours, "HiGHS": theirs})
    print(f"Against {which_highs()}: {asked.count} scenarios, {both_proved} proved by both, "
          f"{without_plan} with no plan from either, {len(problems)} contradictions.")
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
