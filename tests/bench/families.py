"""The families of `relplan random` that the benchmarks use."""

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
