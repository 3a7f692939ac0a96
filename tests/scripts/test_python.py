"""The Python package of the checkout. Its frames and its wheel are tested in tests/full."""

import json
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest
import warnings
from decimal import Decimal
from pathlib import Path
from unittest import mock

from python_package import RELPLAN, SMALL, SOURCE, TINY, InFolder, run

import relplan


def program_commands():
    listing = run(RELPLAN, "--help").partition("Commands:\n")[2].partition("\n\n")[0]
    return re.findall(r"^  (\w+)", listing, re.M)


class Commands(InFolder):
    def test_each_command_has_a_function(self):
        self.assertIn("solve", program_commands())
        for name in program_commands():
            self.assertIn({"import": "import_"}.get(name, name), relplan.__all__)
        self.assertEqual(relplan.version(), relplan.__version__)

    def test_solve_gives_the_programs_json(self):
        result = relplan.solve(SMALL, formulation="teams", time_limit=5, output="out")
        self.assertEqual((result.status, result.objective, result.solver.time_limit),
                         ("optimal", 147, 5))
        self.assertEqual(result, json.loads(Path("out/result.json").read_text()))
        self.assertEqual([team.id for team in result.teams], ["A", "B", "C"])
        self.assertIn("a value of 147", str(pickle.loads(pickle.dumps(result))))
        with self.assertRaisesRegex(AttributeError, "no 'objectiv' here; there are .*objective"):
            result.objectiv

    def test_the_report_in_a_notebook_keeps_text_as_text(self):
        page = relplan.solve(TINY, set={"requirements.b.title": "<script>"})._repr_html_()
        self.assertIn("<td>&lt;script&gt;</td>", re.sub(r"<td [^>]*>", "<td>", page))

    def test_an_answer_of_no_is_not_an_error(self):
        both = {"requirements.a.fixed": "in", "requirements.b.fixed": "in"}
        result = relplan.solve(TINY, set=both)
        self.assertEqual((result.status, result.exit_code), ("infeasible", 3))
        self.assertIn("teams.t.capacity",
                      [part.key for part in relplan.explain(TINY, set=both).conflict])

    def test_the_analyses(self):
        result = relplan.solve(TINY)
        self.assertEqual(relplan.explain(TINY, "b").requirements[0].flip_cost, 4)
        self.assertEqual([plan.objective for plan in relplan.alternatives(TINY, 2).plans], [7, 3])
        with tempfile.TemporaryDirectory() as folder:
            pack = relplan.pack(TINY, folder, count=2)
        self.assertEqual([plan.objective for plan in pack.alternatives.plans], [7, 3])
        points = relplan.frontier(TINY, team="t", from_=4, to=9).points
        self.assertEqual(sorted({point.objective for point in points}), [3, 7, 10])
        risk = relplan.risk(TINY, result, set={"uncertainty.effort": 0.2})
        self.assertAlmostEqual(risk.fit_probability, 0.5, delta=0.03)
        self.assertEqual(relplan.evaluate(TINY, ids=["a"]).plan.objective, 3)
        self.assertFalse(relplan.check(TINY, result, set={"teams.t.capacity": 4}).valid)
        self.assertEqual(len(relplan.audit(TINY, result).columns), 2)
        self.assertEqual(relplan.compare(TINY, solvers=["glpk", "cbc"]).contradictions, [])
        self.assertIn("glpk", [solver.name for solver in relplan.solvers().solvers])
        self.assertEqual(relplan.verify(TINY, result).exit_code, 0)
        self.assertEqual(relplan.verify(TINY, {**result, "objective": 8}).exit_code, 5)

    def test_diff_of_two_dicts_finds_their_files_and_leaves_none(self):
        Path("base.json").write_text(json.dumps(TINY))
        smaller = {"extends": "base.json", "teams": [{"id": "t", "capacity": 4}]}
        for before in {"extends": Path("base.json")}, relplan.solve(TINY):
            self.assertEqual(relplan.diff(before, smaller).entered, ["a"])
        self.assertEqual(os.listdir(), ["base.json"])

    def test_the_commands_that_write(self):
        [model] = relplan.generate(TINY, "m", format=["mps"], formulation="teams").models
        run("glpsol", "--freemps", f"m/{model.file}", "-w", "s.sol")
        self.assertEqual(relplan.report(TINY, f"m/{model.file}", "s.sol").selected, ["b"])
        relplan.init("-first.yaml")
        self.assertEqual(Path("-first.yaml").read_text(), relplan.init())
        self.assertTrue(relplan.manual().startswith(".TH RELPLAN"))
        Path("k.txt").write_text("1\n2 1 7\n3 7.000000000000000001\n4 5\n5\n")
        imported = relplan.import_("k.txt", "mknap")
        self.assertEqual([item["revenue"] for item in imported["requirements"]],
                         [3, Decimal("7.000000000000000001")])
        drawn = relplan.random(requirements=9, releases=2, cents=True, hiring=False)
        roadmap = relplan.solve(drawn)
        self.assertEqual(roadmap.scenario_fingerprint, relplan.check(
            {"random": {"requirements": 9, "releases": 2, "cents": True}}).scenario_fingerprint)
        self.assertEqual([release.id for release in roadmap.releases], ["Q1", "Q2"])

    def test_a_grid_and_its_study(self):
        axes = {"teams.t.capacity": range(4, 10, 5), "form": ["paper", "tight"], "name": "a, b"}
        with self.assertWarnsRegex(relplan.ScenarioWarning, "no effect"):
            relplan.grid(TINY, dry_run=True, axis={"name": ["x", "y"]})
        grid = relplan.grid(TINY, "g", axis=axes)
        self.assertEqual([cell.objective for cell in grid.cells], [3, 3, 10, 10])
        self.assertIn("Performance profile", grid._repr_html_())
        self.assertEqual(relplan.grid("g").solved, 0)


class Errors(InFolder):
    def raised(self, kind, function, *arguments, **options):
        with self.assertRaises(kind) as caught:
            function(*arguments, **options)
        return caught.exception

    def test_a_fault_in_a_file_has_its_line(self):
        Path("s.yaml").write_text("teams: [{id: t, capacity: x}]\nrequirements: [{id: a, b: 1}]\n")
        error = pickle.loads(pickle.dumps(self.raised(relplan.InputError, relplan.solve, "s.yaml")))
        self.assertEqual((error.file, error.line, error.column), ("s.yaml", 1, 27))
        self.assertEqual([fault.line for fault in error.errors], [1, 2])
        self.assertTrue(str(error).startswith("s.yaml:1:27: "))

    def test_a_fault_in_a_dict_has_its_key(self):
        error = self.raised(relplan.InputError, relplan.solve, {**TINY, "requirements": [
            {"id": 'é"[,{', "effort": {"t": -1}}, {"id": "b", "requires": ["b", "z"]}, {},
            {"id": "c", "revenue": float("inf")}]})
        self.assertEqual([fault.key for fault in error.errors],
                         ["requirements[0].effort.t", "requirements[1].requires[1]",
                          "requirements[2]", "requirements[3].revenue"])

    def test_other_failures(self):
        self.assertIn("did you mean '--time-limit'",
                      self.raised(relplan.InputError, relplan.solve, TINY, time_limt=1).message)
        self.assertIn("'fish'", self.raised(relplan.InputError, relplan.manual, "fish").message)
        self.raised(TypeError, relplan.solve, [TINY])
        Path("broken.yaml").write_text("extends: glpsol\nprogram: 'false'\n")
        error = self.raised(relplan.SolverError, relplan.solve, TINY, solver_profile="broken.yaml",
                            output="out")
        self.assertEqual(error.result.status, "error")
        self.assertIn("exited with code 1", str(error))
        with mock.patch.dict(os.environ, RELPLAN="", PATH=str(self.folder)):
            self.assertIn("on PATH", str(self.raised(relplan.Error, relplan.solvers)))
        with mock.patch.dict(os.environ, RELPLAN="", PATH=str(RELPLAN.parent)):
            self.assertEqual(relplan.solve(TINY).objective, 7)

    def test_a_warning_points_at_the_call(self):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            relplan.check(TINY, set={"requirements.a.revenue": 0, "requirements.b.revenue": 0})
        self.assertEqual({(item.category, item.filename) for item in caught},
                         {(relplan.ScenarioWarning, __file__)})

    def test_an_interrupt_leaves_no_process(self):
        """The signal goes to Python alone, and the solver ignores the one that it is sent."""
        Path("deaf.yaml").write_text(
            "extends: glpsol\nprogram: sh\ngrace: 0.2\narguments: [-c, 'trap \"\" INT; "
            f"echo $$ $PPID > {self.folder}/p; mv {self.folder}/p {self.folder}/ids; "
            "exec sleep 600']\n")
        script = ("import relplan, signal, sys\n"
                  "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
                  "try: relplan.solve(sys.argv[1], solver_profile='deaf.yaml', time_limit='none')\n"
                  "except KeyboardInterrupt: print('interrupted', flush=True); sys.stdin.read()")
        with subprocess.Popen([sys.executable, "-B", "-c", script, SMALL], text=True,
                              env={**os.environ, "PYTHONPATH": str(SOURCE / "python")},
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
            while not Path("ids").exists() and python.poll() is None:
                time.sleep(0.02)
            python.send_signal(signal.SIGINT)
            self.assertEqual(python.stdout.readline(), "interrupted\n")
            for process in Path("ids").read_text().split():
                self.assertFalse(Path("/proc", process).exists())


class WithoutPandas(InFolder):
    def test_pandas_is_optional(self):
        script = ("import relplan, sys; result = relplan.solve(sys.argv[1])\n"
                  "try: result.frame()\n"
                  "except ImportError as error: print(result.objective, error)")
        self.assertIn("182 frames need pandas",
                      run(sys.executable, "-B", "-S", "-c", script, SMALL,
                          env={**os.environ, "PYTHONPATH": str(SOURCE / "python")}))


if __name__ == "__main__":
    unittest.main()
