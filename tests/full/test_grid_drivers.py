"""One grid gives one table: directly, through make, in shards, and killed and resumed."""

import csv
import json
import os
import random
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ.get("RELPLAN", ROOT / "build/relplan")).resolve()
SHARED = Path(os.environ.get("RELPLAN_SHARED", ROOT.parent / "shared")).resolve()
STAFFING = ROOT / "scenarios/grids/staffing.yaml"
CELLS = 405
# The make under test is not part of the one that may be running this test.
ENVIRONMENT = {name: value for name, value in os.environ.items()
               if not name.startswith(("MAKE", "MFLAGS"))}
ENVIRONMENT["LC_ALL"] = "C"


def run(*command, cwd=ROOT):
    done = subprocess.run([str(word) for word in command], cwd=cwd, env=ENVIRONMENT,
                          capture_output=True, text=True, timeout=600)
    if done.returncode != 0:
        raise AssertionError(f"{command} gave {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def make_study(results, *arguments):
    return run("make", "-j2", "-f", "scenarios/studies.mk", f"RELPLAN={RELPLAN}",
               f"RESULTS={results}", f"SHARED={SHARED}", *arguments)


def file_times(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


def rows_of(folder):
    with open(folder / "summary.csv", newline="", encoding="utf-8") as table:
        return list(csv.DictReader(table))


class InScratchFolder(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.scratch = Path(scratch.name)


class ShippedGrid(InScratchFolder):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.direct = cls.scratch / "direct"
        run(RELPLAN, "grid", STAFFING, "-o", cls.direct, "-j", "2")

    def assert_same_tables(self, folder):
        for name in ("summary.csv", "selection.csv", "summary.md"):
            self.assertEqual((folder / name).read_text(), (self.direct / name).read_text())

    def test_sampled_cells_equal_single_solves(self):
        rows = rows_of(self.direct)
        self.assertEqual([row["status"] for row in rows], ["optimal"] * CELLS)
        for row in random.Random(1).sample(rows, 20):
            settings = [f"--set={key}={row[key]}"
                        for key in ("period.days", "teams.C.people", "formulation")]
            single = json.loads(run(RELPLAN, "solve", STAFFING, "--json", *settings))
            cell = json.loads((self.direct / "cells" / row["cell"] / "result.json").read_text())
            self.assertEqual(float(row["objective"]), single["objective"])
            for key in ("selected", "transfers", "scenario_fingerprint"):
                self.assertEqual(cell[key], single[key])

    def test_make_gives_the_same_table_and_then_does_nothing(self):
        make_study(self.scratch, "grid", f"SCENARIO={STAFFING}")
        folder = self.scratch / "staffing"
        self.assert_same_tables(folder)
        before = file_times(folder)
        self.assertIn("'summary.csv' is up to date",
                      make_study(self.scratch, "grid", f"SCENARIO={STAFFING}"))
        self.assertEqual(file_times(folder), before)

    def test_a_stopped_then_killed_run_resumes(self):
        folder = self.scratch / "killed"

        def records():
            return {path: path.stat().st_mtime_ns for path in folder.glob("cells/*/cell.json")}

        for stop, part, code in ((signal.SIGINT, 0.25, 130), (signal.SIGKILL, 0.5, -9)):
            with subprocess.Popen([RELPLAN, "grid", STAFFING, "-o", folder, "-j", "1"],
                                  stderr=subprocess.DEVNULL) as process:
                while process.poll() is None and len(records()) < part * CELLS:
                    time.sleep(0.02)
                process.send_signal(stop)
            self.assertEqual(process.returncode, code)
        kept = records()
        resumed = json.loads(run(RELPLAN, "grid", folder, "--json"))
        self.assertEqual(resumed["solved"], CELLS - len(kept))
        self.assertLessEqual(kept.items(), records().items())
        self.assert_same_tables(folder)
        self.assertEqual(list(folder.glob("cells/*/.relplan-staging-*")), [])


class OwnFolder(InScratchFolder):
    """A user with an installed relplan, and names that make, a shell or LaTeX would act on."""

    NAMES = ["$(shell touch hit)", "`touch hit`; touch hit", "a b: #%\\", "=1+1", "\\input{x} & _"]

    def test_make_follows_the_scenario_and_its_table(self):
        home = self.scratch / "it's a $(dir) #1: 50%"
        home.mkdir()
        program = shutil.copy(RELPLAN, home / "relplan")
        backlog = home / "back log.csv"
        backlog.write_text("id,revenue,effort\n$(shell touch hit),5,4\n")
        study = {"teams": [{"id": "t", "capacity": 4}], "requirements": {"file": backlog.name},
                 "grid": {"axes": {"name": list(self.NAMES)}}}
        (home / "a $study.yaml").write_text(json.dumps(study))
        folder = home / "out put"
        run(program, "grid", "a $study.yaml", "-o", folder.name, "--makefile", cwd=home)

        def cells_made():
            return run("make", "-j2", "-C", folder).count(": optimal, ")

        self.assertEqual(cells_made(), 5)
        self.assertEqual([row["name"] for row in rows_of(folder)],
                         [name.replace("=", "'=") for name in self.NAMES])
        self.assertEqual(cells_made(), 0)
        run("make", "--question", "-C", folder)
        study["grid"]["axes"]["name"].append("one more")
        (home / "a $study.yaml").write_text(json.dumps(study))
        self.assertEqual(cells_made(), 1)
        backlog.write_text(backlog.read_text().replace(",5,", ",6,"))
        self.assertEqual(cells_made(), 6)
        del study["grid"]["axes"]["name"][-1]
        (home / "a $study.yaml").write_text(json.dumps(study))
        self.assertEqual(cells_made(), 0)
        self.assertEqual([row["objective"] for row in rows_of(folder)], ["6"] * 5)
        self.assertEqual(list(self.scratch.rglob("hit")), [])

        (folder / "paper.tex").write_text(
            "\\documentclass{article}\\usepackage{booktabs,longtable}"
            "\\begin{document}\\input{summary.tex}\\end{document}")
        run("pdflatex", "-halt-on-error", "paper.tex", cwd=folder)
        self.assertIn("$(shell touch hit)", run("pdftotext", "paper.pdf", "-", cwd=folder))

    def test_shards_cover_the_grid_once(self):
        command = [RELPLAN, "grid", "scenarios/grids/promises.yaml", "-o"]
        run(*command, self.scratch / "whole")
        folder = self.scratch / "shards"
        solved = [json.loads(run(*command, folder, "--shard", f"{i}/3", "--json"))["solved"]
                  for i in (3, 1, 2)]
        self.assertEqual(solved, [3, 4, 4])
        run(RELPLAN, "grid", folder, "--collect")
        self.assertEqual(rows_of(folder), rows_of(self.scratch / "whole"))


class Studies(InScratchFolder):
    def test_models_are_written_once(self):
        make_study(self.scratch, "models")
        self.assertTrue((self.scratch / "models/small/transfers-base.mps").is_file())
        self.assertIn("Nothing to be done", make_study(self.scratch, "models"))

    def test_paper_sets_our_figures_beside_the_printed_ones(self):
        table = make_study(self.scratch, "paper")
        self.assertIn("| small | 9 | 3 | teams | 147 | 147 | 0 | optimal |", table)
        self.assertIn("| AA | 24 | 17 | pool | 700 |  |  | no data |", table)
        if not (SHARED / "data/baan/master.yaml").exists():
            self.skipTest("optional: the master data set is not present")
        self.assertIn("| master | 99 | 17 | pool | 46220 | 45290 | -930 | optimal |", table)
        self.assertIn("| master | 99 | 17 | teams | 42730 | 42730 | 0 | optimal |", table)
        self.assertIn("- master, transfers: 44820 here, 44810 in the paper.", table)


if __name__ == "__main__":
    unittest.main()
