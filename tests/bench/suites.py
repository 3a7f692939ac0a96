"""The instances on which solvers are compared."""

import csv
from pathlib import Path
from typing import Callable, Iterator, NamedTuple, Optional

from families import company, customers, drawn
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


def fresh_family(formulation: str, flags: str, more: str = "", to_proof: bool = True) -> Suite:
    """`more` is added to what `relplan random` draws with these flags."""
    def instances(folder: Path) -> Iterator[Instance]:
        for seed in FRESH_SEEDS:
            text = drawn(f"{flags} --seed {seed} --efficiency 0.7 --dependencies 0.1") + more
            yield Instance(f"seed {seed}", written(folder, text), formulation)
    return Suite(instances, to_proof=to_proof)


SUITES = {
    "transfers": Suite(lambda _: team_models("transfers", "optimal"), "cases"),
    "teams": Suite(lambda _: team_models("teams", "optimal"), "cases"),
    "nrp": Suite(lambda folder: nrp_models(folder, REALISTIC_NRP,
                                           [f"0.{tenths}" for tenths in range(2, 8)]), "data/nrp"),
    "nrp-classic": Suite(lambda folder: nrp_models(folder, ["nrp1", "nrp3", "nrp4", "nrp5"],
                                                   ["0.3", "0.5", "0.7"]), "data/nrp"),
    "mknap": Suite(knapsack_models, "data/mknap"),
    "hard": Suite(hard_models, "data/nrp", to_proof=False),
    "fresh-transfers": Suite(lambda folder: fresh_companies(folder, "transfers", 500)),
    "fresh-teams": Suite(lambda folder: fresh_companies(folder, "teams", 99)),
    "fresh-packages": Suite(fresh_customers),
    "fresh-hard": Suite(lambda folder: fresh_companies(folder, "teams", 500), to_proof=False),
    "fresh-pairs": fresh_family("transfers", "--requirements 300 --teams 12 --pair-efficiencies"),
    "fresh-robust": fresh_family("transfers", "--requirements 100 --teams 8",
                                 "robust: {budget: 2, overrun: 0.3}\n"),
    "fresh-roadmaps": fresh_family("teams", "--requirements 300 --teams 12 --releases 4",
                                   to_proof=False),
}
