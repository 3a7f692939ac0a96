"""The instances on which solvers are compared."""

import csv
from pathlib import Path
from typing import Callable, Iterator, NamedTuple, Optional

from families import company, customers, everyday, in_money, plain, share_rules
from timing import SHARED, relplan

REALISTIC_NRP = [f"nrp-{source}{number}" for source in "egm" for number in range(1, 5)]

# No setting of the solver was chosen by looking at instances with these seeds. Keep it so.
FRESH_SEEDS = [9001, 9002, 9003]


class Instance(NamedTuple):
    name: str
    scenario: Path
    formulation: str
    optimum: Optional[float] = None  # From an independent source.


class Suite(NamedTuple):
    instances: Callable[[Path], Iterator[Instance]]  # May write scenarios into the folder.
    needs: Optional[str] = None  # A path under the shared folder.
    to_proof: bool = True
    peers: tuple[str, ...] = ("HiGHS",)
    also: tuple[str, ...] = ()  # Further runs of relplan; see `VARIATIONS`.


def read_rows(path: Path) -> list[dict[str, str]]:
    with open(path, newline="") as table:
        return list(csv.DictReader(table))


def written(folder: Path, text: str) -> Path:
    path = folder / "scenario.yaml"
    path.write_text(text)
    return path


def team_models(formulation: str, known: str) -> Iterator[Instance]:
    for row in read_rows(SHARED / "cases/expected-large.csv"):
        if (row["formulation"], row["known"]) == (formulation, known):
            scenario = SHARED / "cases" / row["scenario"]
            yield Instance(f"{scenario.stem} {formulation}", scenario, formulation,
                           float(row["objective"]) if known == "optimal" else None)


def nrp_models(folder: Path, names: list[str], ratios: list[str]) -> Iterator[Instance]:
    optima = {(row["instance"], row["ratio"]): float(row["objective"])
              for row in read_rows(SHARED / "data/nrp/expected.csv")}
    del optima["nrp2", "0.3"]  # The best known, but not proved.
    for name in names:
        for ratio in ratios:
            text = relplan(["import", "--from", "nrp", str(SHARED / f"data/nrp/{name}.txt"),
                            "--ratio", ratio], folder).output
            yield Instance(f"{name} at {ratio}", written(folder, text), "teams",
                           optima.get((name, ratio)))


def hard_models(folder: Path) -> Iterator[Instance]:
    yield from team_models("teams", "best found")
    yield from team_models("transfers", "best found")
    yield from nrp_models(folder, ["nrp2"], ["0.3", "0.5", "0.7"])


def knapsack_models(folder: Path) -> Iterator[Instance]:
    best = (SHARED / "data/mknap/mknapcb1-best-known.txt").read_text().split()
    for number, (name, value) in enumerate(zip(best[::2], best[1::2]), start=1):
        text = relplan(["import", "--from", "mknap", str(SHARED / "data/mknap/mknapcb1.txt"),
                        "--problem", str(number)], folder).output
        yield Instance(name, written(folder, text), "teams", float(value))


def fresh_companies(folder: Path, formulation: str, size: int) -> Iterator[Instance]:
    for seed in FRESH_SEEDS:
        for kind in ["company", "extended"]:
            scenario = written(folder, company(size, 17, seed, kind == "extended"))
            yield Instance(f"{kind} {size}x17 seed {seed}", scenario, formulation)


def fresh_customers(folder: Path) -> Iterator[Instance]:
    for seed in FRESH_SEEDS:
        yield Instance(f"customers 3000x400 seed {seed}",
                       written(folder, customers(3000, 400, seed)), "teams")


def speed_cases(*cases: tuple[str, str, Optional[float]]) -> Iterator[Instance]:
    """An optimum is given where HiGHS has proved it."""
    for name, formulation, optimum in cases:
        yield Instance(f"{name} {formulation}", SHARED / f"cases/speed/{name}.yaml", formulation,
                       optimum)


def money_models(folder: Path, formulation: str) -> Iterator[Instance]:
    optimum = 194130769.63 if formulation == "transfers" else None
    yield from speed_cases(("cents-300x12", formulation, optimum))
    size = (300, 12) if formulation == "transfers" else (200, 8)
    for seed, factor in zip(FRESH_SEEDS, [100, 3_000, 90_000]):
        yield Instance(f"fresh {size[0]}x{size[1]} seed {seed}",
                       written(folder, in_money(plain(*size, seed), factor, seed)), formulation)


def robust_models(folder: Path) -> Iterator[Instance]:
    yield from speed_cases(("robust-100x8", "teams", 34020), ("robust-100x8", "transfers", 36490),
                           ("robust-300x12", "transfers", 136910))
    for seed, size, teams in zip(FRESH_SEEDS, [100, 200, 300], [8, 10, 12]):
        text = plain(size, teams, seed) + "robust: {budget: 3, overrun: 0.3}\n"
        for formulation in ["teams", "transfers"]:
            yield Instance(f"fresh {size}x{teams} {formulation}", written(folder, text),
                           formulation)


def large_robust_models(folder: Path) -> Iterator[Instance]:
    text = plain(2000, 8, FRESH_SEEDS[0]) + "robust: {budget: 8, overrun: 0.3}\n"
    for formulation in ["teams", "transfers"]:
        yield Instance(f"fresh 2000x8 {formulation}", written(folder, text), formulation)


def pair_models(folder: Path) -> Iterator[Instance]:
    yield from speed_cases(("pairs-300x12", "transfers", 141460))
    for seed in FRESH_SEEDS:
        yield Instance(f"fresh 300x12 seed {seed}",
                       written(folder, plain(300, 12, seed, "--pair-efficiencies")), "transfers")


def share_models(folder: Path) -> Iterator[Instance]:
    yield from speed_cases(("rules-300x12", "transfers", None))
    for seed in FRESH_SEEDS:
        yield Instance(f"fresh 300x12 seed {seed}",
                       written(folder, plain(300, 12, seed) + share_rules(300, seed)), "transfers")


def published_roadmaps(optima: dict[str, float]) -> Iterator[Instance]:
    for name, optimum in optima.items():
        yield Instance(name, SHARED / f"data/roadmaps/{name}.yaml", "teams", optimum)


def large_roadmaps(_: Path) -> Iterator[Instance]:
    yield from speed_cases(*((f"roadmap-{size}", formulation, None)
                             for size in ["100x8x3", "300x12x4", "1000x20x6"]
                             for formulation in ["teams", "transfers"]))
    yield from published_roadmaps({"newman1": 24176864.8227})


def fresh_roadmaps(folder: Path) -> Iterator[Instance]:
    for seed, (size, teams, releases) in zip(FRESH_SEEDS,
                                             [(100, 8, 3), (300, 12, 4), (1000, 20, 6)]):
        text = plain(size, teams, seed, f"--releases {releases}")
        for formulation in ["teams", "transfers"]:
            yield Instance(f"fresh {size}x{teams}x{releases} {formulation}", written(folder, text),
                           formulation)


def everyday_roadmaps(folder: Path, *sizes: tuple[int, int, int]) -> Iterator[Instance]:
    for size in sizes:
        for seed in FRESH_SEEDS:
            yield Instance(f"fresh {'x'.join(map(str, size))} seed {seed}",
                           written(folder, everyday(*size, seed)), "teams")


def robust_roadmaps(folder: Path) -> Iterator[Instance]:
    robust = "robust: {budget: 3, overrun: 0.3}\n"
    for seed, (size, teams) in zip(FRESH_SEEDS, [(30, 6), (60, 6), (100, 8)]):
        yield Instance(f"everyday {size}x{teams}x3",
                       written(folder, everyday(size, teams, 3, seed) + robust), "teams")
        text = plain(size, teams, seed, "--releases 3") + robust
        for formulation in ["teams", "transfers"]:
            yield Instance(f"fresh {size}x{teams}x3 {formulation}", written(folder, text),
                           formulation)


ALL_PEERS = ("glpsol", "cbc", "HiGHS")
SMALL_ROADMAPS: dict[str, float] = {"word50-3": 13376, "word50-5": 19905,
                                    "releaseplanner25-3": 14180, "releaseplanner25-5": 21569}

SUITES = {
    "transfers": Suite(lambda _: team_models("transfers", "optimal"), "cases", peers=ALL_PEERS),
    "teams": Suite(lambda _: team_models("teams", "optimal"), "cases", peers=ALL_PEERS),
    "nrp": Suite(lambda folder: nrp_models(folder, REALISTIC_NRP,
                                           [f"0.{tenths}" for tenths in range(2, 8)]), "data/nrp"),
    "nrp-classic": Suite(lambda folder: nrp_models(folder, ["nrp1", "nrp3", "nrp4", "nrp5"],
                                                   ["0.3", "0.5", "0.7"]), "data/nrp"),
    "mknap": Suite(knapsack_models, "data/mknap", peers=("glpsol", "cbc")),
    "money-transfers": Suite(lambda folder: money_models(folder, "transfers"), "cases",
                             also=("in thousands",)),
    "money-teams": Suite(lambda folder: money_models(folder, "teams"), "cases",
                         also=("in thousands",)),
    "robust": Suite(robust_models, "cases"),
    "pairs": Suite(pair_models, "cases"),
    "shares": Suite(share_models, "cases"),
    "small-roadmaps": Suite(lambda _: published_roadmaps(SMALL_ROADMAPS), "data/roadmaps"),
    "fresh-transfers": Suite(lambda folder: fresh_companies(folder, "transfers", 500)),
    "fresh-teams": Suite(lambda folder: fresh_companies(folder, "teams", 99)),
    "fresh-packages": Suite(fresh_customers),
    "everyday": Suite(lambda folder: everyday_roadmaps(folder, (50, 4, 3), (70, 5, 3))),
    "everyday-large": Suite(lambda folder: everyday_roadmaps(folder, (100, 6, 4), (200, 8, 4)),
                            to_proof=False),
    "robust-roadmaps": Suite(robust_roadmaps, to_proof=False),
    "hard": Suite(hard_models, "data/nrp", to_proof=False),
    "fresh-hard": Suite(lambda folder: fresh_companies(folder, "teams", 500), to_proof=False),
    "fresh-robust": Suite(large_robust_models, to_proof=False, also=("in 5 s",)),
    "roadmaps": Suite(large_roadmaps, "data/roadmaps", to_proof=False, peers=("cbc", "HiGHS"),
                      also=("in 2 s",)),
    "fresh-roadmaps": Suite(fresh_roadmaps, to_proof=False, peers=("cbc", "HiGHS"),
                            also=("in 2 s",)),
}
