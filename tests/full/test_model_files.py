"""The cases' generated files give the expected optimum in every solver that reads them.

Each scenario is checked with all its extensions, against tests/cases/expected.csv. With
RELPLAN_EVERY_VARIANT=1, the other variants are checked too, against `relplan solve`.
"""

import csv
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ.get("RELPLAN", ROOT / "build/relplan")).resolve()
CASES = ROOT / "tests/cases"
GLPSOL_FLAGS = {"mps": "--freemps", "fixed-mps": "--mps", "lp": "--lp", "ampl": "--math"}
LP_SOLVE_FLAGS = {"mps": "-fmps", "fixed-mps": "-mps"}
# Plain branch and bound does not finish these transfers models: it tries the many equally good ways
# to move whole days. cbc, which has cuts, proves each from the same files, and all three solvers
# prove their tight form.
STALLS = {"mixed-01.yaml": {"glpsol", "lp_solve"}, "mixed-10.yaml": {"lp_solve"},
          "mixed-18.yaml": {"lp_solve"}}
CPU_SECONDS = 5


def limit_cpu():
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


def output_of(folder, *command):
    return subprocess.run([str(word) for word in command], cwd=folder, capture_output=True,
                          stdin=subprocess.DEVNULL, text=True, preexec_fn=limit_cpu).stdout


def optimum_in(text, optimal, infeasible):
    """None for an infeasible model."""
    if found := re.search(optimal, text, re.S):
        return float(found[1])
    if not re.search(infeasible, text):
        raise AssertionError(f"no verdict in:\n{text}")
    return None


def by_glpsol(folder, entry):
    data = ["--data", entry["data"]] if "data" in entry else []
    solution = folder / "glpsol.sol"
    solution.write_text("")
    output_of(folder, "glpsol", GLPSOL_FLAGS[entry["file_format"]], entry["file"], *data,
              "-w", solution)
    return optimum_in(solution.read_text(), r"s mip \d+ \d+ o (\S+)", r"s mip \d+ \d+ n")


def by_cbc(folder, entry):
    return optimum_in(output_of(folder, "cbc", entry["file"], "-solve"),
                      r"Optimal solution found.*?Objective value: +(\S+)", "infeasible")


def by_lp_solve(folder, entry):
    text = output_of(folder, "lp_solve", LP_SOLVE_FLAGS[entry["file_format"]], entry["file"])
    return optimum_in(text, r"Value of objective function: (\S+)", "is infeasible")


SOLVERS = [("glpsol", by_glpsol, GLPSOL_FLAGS), ("cbc", by_cbc, ["mps", "fixed-mps", "lp"]),
           ("lp_solve", by_lp_solve, LP_SOLVE_FLAGS)]


class ModelFiles(unittest.TestCase):
    def check_entry(self, folder, entry, expected, stalls):
        for solver, optimum_by, formats in SOLVERS:
            if entry["file_format"] not in formats or solver in stalls:
                continue
            with self.subTest(file=entry["file"], solver=solver):
                found = optimum_by(folder, entry)
                if expected is None or found is None:
                    self.assertEqual(found, expected)
                else:
                    value = entry["objective_scale"] * found + entry["objective_offset"]
                    self.assertAlmostEqual(value, expected, places=5)

    def check_case(self, folder, scenario, formulation, objective):
        models = json.loads(output_of(folder, RELPLAN, "generate", scenario, "-o", ".", "--json",
                                      "--formulation", formulation,
                                      "--format", ",".join(GLPSOL_FLAGS)))["models"]
        stalls = STALLS.get(scenario.name, ()) if formulation == "transfers" else ()
        for entry in models:
            if entry["extensions"] == models[-1]["extensions"]:
                expected = None if objective == "infeasible" else float(objective)
            elif os.environ.get("RELPLAN_EVERY_VARIANT"):
                expected = json.loads(output_of(
                    folder, RELPLAN, "solve", scenario, "--json", "--formulation", formulation,
                    "--extensions", ",".join(entry["extensions"]) or "none"))["objective"]
            else:
                continue
            self.check_entry(folder, entry, expected, stalls)

    def test_the_tight_form_where_the_paper_form_stalls(self):
        with open(CASES / "expected.csv", newline="") as table:
            optima = {case["scenario"]: float(case["objective"]) for case in csv.DictReader(table)
                      if case["scenario"] in STALLS and case["formulation"] == "transfers"}
        self.assertEqual(optima.keys(), STALLS.keys())
        for name, optimum in optima.items():
            with self.subTest(name), tempfile.TemporaryDirectory() as folder:
                manifest = output_of(folder, RELPLAN, "generate", CASES / name, "-o", ".", "--json",
                                     "--formulation", "transfers", "--form", "tight")
                for entry in json.loads(manifest)["models"]:
                    if entry["file"].startswith("transfers-all."):
                        self.check_entry(Path(folder), entry, optimum, ())

    def test_glpsol_solves_rules_and_roadmaps_and_report_reads_its_ampl_answers(self):
        with open(CASES / "expected-rules-roadmap.csv", newline="") as table:
            cases = [case for case in csv.DictReader(table)
                     if case["scenario"].startswith("rules/") or case["formulation"] == "teams"]
        self.assertEqual(len(cases), 80)
        for case in cases:
            scenario = CASES / case["scenario"]
            expected = None if case["objective"] == "infeasible" else float(case["objective"])
            with self.subTest(**case), tempfile.TemporaryDirectory() as folder:
                models = json.loads(output_of(
                    folder, RELPLAN, "generate", scenario, "-o", ".", "--json", "--formulation",
                    case["formulation"], "--format", "mps,lp,ampl"))["models"]
                for entry in models[-3:]:
                    self.check_entry(Path(folder), entry, expected, {"cbc", "lp_solve"})
                self.assertEqual(entry["file_format"], "ampl")
                result = json.loads(output_of(
                    folder, RELPLAN, "report", scenario, "--model", entry["file"],
                    "--solution", "glpsol.sol", "--cross-check", "0", "--json"))
                self.assertEqual(result["objective"], expected)

    def test_every_case(self):
        with open(CASES / "expected.csv", newline="") as table:
            cases = list(csv.DictReader(table))
        self.assertGreater(len(cases), 80)
        for case in cases:
            with self.subTest(**case), tempfile.TemporaryDirectory() as folder:
                self.check_case(Path(folder), CASES / case["scenario"], case["formulation"],
                                case["objective"])


if __name__ == "__main__":
    if not all(map(shutil.which, ["glpsol", "cbc", "lp_solve"])):
        sys.exit(77)
    unittest.main()
