"""The families of `relplan random` that the benchmarks use."""

import random
import re
from pathlib import Path

from timing import relplan


def drawn(flags: str) -> str:
    return relplan(["random", *flags.split()], Path.cwd()).output


def company(requirements: int, teams: int, seed: int, extended: bool = False) -> str:
    """Each requirement needs one to four teams, and each team has time for 20-90% of its work."""
    extensions = (f"--dependencies 0.12 --exclusions 0.03 --packages {max(1, requirements // 15)} "
                  "--hiring --extra-days 10")
    return drawn(f"--requirements {requirements} --teams {teams} --seed {seed} --efficiency 0.7 "
                 "--teams-per-requirement 2.3 --tightness 0.55 --imbalance 0.64 "
                 + (extensions if extended else ""))


def customers(requirements: int, packages: int, seed: int) -> str:
    """One team, and revenue only for whole packages, some of whose requirements are popular."""
    return drawn(f"--requirements {requirements} --teams 1 --seed {seed} --max-effort 7 "
                 f"--customers --packages {packages} --package-size 12 "
                 "--tightness 0.35 --imbalance 0.43")


def plain(requirements: int, teams: int, seed: int, flags: str = "") -> str:
    return drawn(f"--requirements {requirements} --teams {teams} --seed {seed} --efficiency 0.7 "
                 f"--dependencies 0.1 {flags}")


def everyday(stories: int, teams: int, releases: int, seed: int) -> str:
    """A tracker's roadmap, with time for about 60% of the work."""
    return drawn(f"--everyday --requirements {stories} --teams {teams} --releases {releases} "
                 f"--seed {seed} --tightness 0.6 --imbalance 0.2")


def in_money(text: str, factor: int, seed: int) -> str:
    """Each revenue is about `factor` times as large, and has cents."""
    chance = random.Random(seed)
    return re.sub(r"(?<=revenue: )[\d.]+", lambda found: "{:.2f}".format(
        (float(found[0]) + chance.uniform(-5, 5)) * factor), text)


def in_thousands(text: str) -> str:
    return re.sub(r"(?<=revenue: )[\d.]+", lambda found: str(round(float(found[0]) / 1000) * 1000),
                  text)


def share_rules(requirements: int, seed: int) -> str:
    """None of six themes takes over a fifth of the work, and debt takes at least 30%."""
    chance = random.Random(seed)
    themes: list[list[str]] = [[] for _ in range(6)]
    for number in range(1, requirements + 1):
        chance.choices(themes, weights=[3, 2, 2, 1, 1, 1])[0].append(f"R{number}")
    debt = [f"R{number}" for number in range(1, requirements + 1) if chance.random() < 0.2]
    limits = [(theme, "at_most: 20%") for theme in themes] + [(debt, "at_least: 30%")]
    return "rules:\n" + "".join(
        f"  - {{id: rule{number}, of: [{', '.join(ids)}], measure: effort, {limit}}}\n"
        for number, (ids, limit) in enumerate(limits))
