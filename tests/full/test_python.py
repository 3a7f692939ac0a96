"""The Python package: from the checkout, and installed from a wheel and from a git URL."""

import datetime
import json
import os
import pickle
import re
import shutil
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

try:
    import pandas
except ImportError:
    sys.exit(77)

SOURCE = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ.get("RELPLAN", SOURCE / "build/relplan")).resolve()
os.environ["RELPLAN"] = str(RELPLAN)
sys.path.insert(0, str(SOURCE / "python"))

import relplan  # noqa: E402

SMALL = SOURCE / "scenarios/small.yaml"  # Worth 182, and 147 as teams: the paper's Table 1.
TINY = {"teams": [{"id": "t", "capacity": 5}],
        "requirements": [{"id": "a", "revenue": 3, "effort": 4},
                         {"id": "b", "revenue": 7, "effort": 5}]}


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          **options)
    if done.returncode != 0:
        raise AssertionError(f"{command} exited {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def program_commands():
    listing = run(RELPLAN, "--help").partition("Commands:\n")[2].partition("\n\n")[0]
    return re.findall(r"^  (\w+)", listing, re.M)


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(self.folder)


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
        self.assertEqual(list(result.frame()["id"]), result.selected)
        self.assertEqual(list(result.frame("teams")["id"]), ["A", "B", "C"])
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
        self.assertIn("teams.t.capacity", list(relplan.explain(TINY, set=both).frame()["key"]))

    def test_the_analyses(self):
        result = relplan.solve(TINY)
        self.assertEqual(relplan.explain(TINY, "b").requirements[0].flip_cost, 4)
        self.assertEqual(list(relplan.alternatives(TINY, 2).frame()["objective"]), [7, 3])
        with tempfile.TemporaryDirectory() as folder:
            pack = relplan.pack(TINY, folder, count=2)
        self.assertEqual([plan.objective for plan in pack.alternatives.plans], [7, 3])
        points = relplan.frontier(TINY, team="t", from_=4, to=9).frame()
        self.assertEqual(sorted(set(points["objective"])), [3, 7, 10])
        risk = relplan.risk(TINY, result, set={"uncertainty.effort": 0.2})
        self.assertAlmostEqual(risk.fit_probability, 0.5, delta=0.03)
        self.assertEqual(relplan.evaluate(TINY, ids=["a"]).plan.objective, 3)
        self.assertFalse(relplan.check(TINY, result, set={"teams.t.capacity": 4}).valid)
        self.assertEqual(len(relplan.audit(TINY, result).frame("columns")), 2)
        self.assertEqual(relplan.compare(TINY, solvers=["glpk", "cbc"]).contradictions, [])
        self.assertIn("glpk", list(relplan.solvers().frame()["name"]))
        if "verify" in program_commands():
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
        self.assertEqual(set(roadmap.frame()["release"]), {"Q1", "Q2"})

    def test_a_grid_and_its_study(self):
        axes = {"teams.t.capacity": range(4, 10, 5), "form": ["paper", "tight"], "name": "a, b"}
        with self.assertWarnsRegex(relplan.ScenarioWarning, "no effect"):
            relplan.grid(TINY, dry_run=True, axis={"name": ["x", "y"]})
        grid = relplan.grid(TINY, "g", axis=axes)
        self.assertEqual(grid.frame()[["teams.t.capacity", "name", "objective"]].values.tolist(),
                         [[4, "a, b", 3]] * 2 + [[9, "a, b", 10]] * 2)
        self.assertEqual(grid.frame("study")[["form", "proved"]].values.tolist(),
                         [["paper", 2], ["tight", 2]])
        self.assertIn("Performance profile", grid._repr_html_())
        self.assertEqual(relplan.grid("g").solved, 0)


class Values(InFolder):
    def test_ids_arrive_as_they_were_typed(self):
        ids = ["007", "no", "null", "1e3", "1.50", "a, b: [c]", "Zoë \U0001F680", '"\\', "-x", "#"]
        frame = pandas.DataFrame({"id": ids, "revenue": 1, "effort": 1})
        teams = [{"id": "t", "capacity": 99}]
        self.assertEqual(relplan.solve(frame, teams=teams).selected, ids)
        self.assertEqual(relplan.solve(frame.set_index("id"), teams=teams).selected, ids)
        explained = relplan.explain(frame, "-x", "007", teams=teams)
        self.assertEqual({item.id for item in explained.requirements}, {"-x", "007"})
        for text in "null", "[x", "\U0001F680":
            self.assertEqual(relplan.solve(TINY, set={"name": text}).name, text)

    def test_decimals_arrive_as_they_were_typed(self):
        def fits(efforts, capacity):
            frame = pandas.DataFrame({"id": ["a", "b"], "revenue": 1, "effort": efforts})
            return relplan.solve(frame, teams=[{"id": "t", "capacity": capacity}]).objective == 2

        self.assertTrue(fits([0.1, 0.2], 0.3))  # Not so in binary.
        self.assertTrue(fits(pandas.Series([0.1, 0.2], dtype="float32"), 0.3))
        self.assertTrue(fits([Decimal("0.1"), Decimal("2E-1")], Decimal("0.3")))
        self.assertFalse(fits([Decimal("0.1"), Decimal("0.200000000000000001")], 0.3))

    def test_a_frame_means_what_the_dict_does(self):
        rest = {"period": {"start": datetime.date(2027, 1, 4),
                           "end": pandas.Timestamp("2027-01-29")}}
        teams = [{"id": "api", "people": 1}, {"id": "web", "people": 2}]
        expected = relplan.check({**rest, "teams": teams, "requirements": [
            {"id": "1", "revenue": 5, "effort": {"api": 3}, "attributes": {"theme": "x"}},
            {"id": "2", "effort": {"web": 1.5}, "requires": ["1"]}]}).scenario_fingerprint
        common = {"id": [1, 2], "revenue": [5, None], "requires": [None, 1],
                  "attributes.theme": ["x", ""]}
        for effort in [{"api": [3, None], "web": [None, 1.5]},
                       {"effort.api": [3, None], "effort.web": [None, 1.5]},
                       {"team": ["api", "web"], "effort": [3, 1.5]},
                       {"effort": [{"api": 3}, {"web": 1.5}], "requires": [[], {1}]}]:
            frame = pandas.DataFrame({**common, **effort})
            for typed in frame, frame.convert_dtypes():
                with self.subTest(list(effort)):
                    found = relplan.check({**rest, "teams": pandas.DataFrame(teams),
                                           "requirements": typed})
                    self.assertEqual(found.scenario_fingerprint, expected)

    def test_no_column_is_dropped_in_silence(self):
        for columns, words in [({"revenu": [1]}, r"requirements\[0\].revenu: .*'revenue'"),
                               ({"effort": [1], "t": [2]}, "'effort' in two ways"),
                               ({"team": ["t"]}, "unknown key 'team'")]:
            with self.assertRaisesRegex(relplan.InputError, words):
                relplan.solve(pandas.DataFrame({"id": ["a"], **columns}), teams=TINY["teams"])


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
            {"id": "c", "revenue": float("nan")}]})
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


USE = """
import pandas, relplan, sys
assert relplan.__file__.startswith(sys.prefix)
frame = pandas.DataFrame({"id": ["a", "b"], "revenue": [3, 7], "t": [4, 5]})
teams = [{"id": "t", "capacity": 5}]
grid = relplan.grid(frame, sys.argv[1], teams=teams, axis={"teams.t.capacity": [4, 9]})
print(relplan.solve(frame, teams=teams).selected, list(grid.frame()["objective"]),
      relplan.explain(frame, "b", teams=teams).requirements[0].flip_cost)
"""


class Installed(InFolder):
    def test_from_a_wheel_and_from_a_git_url(self):
        # A repository of the files as they are now, committed or not.
        origin = self.folder / "origin"
        for name in "python", "docs":
            shutil.copytree(SOURCE / name, origin / name)
        for name in "pyproject.toml", "LICENSE":
            shutil.copy(SOURCE / name, origin)
        run("git", "init", "--initial-branch", "main", cwd=origin)
        run("git", "add", ".", cwd=origin)
        run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit",
            "--no-verify", "--no-gpg-sign", "-m", "Snapshot", cwd=origin)
        offline = ["--isolated", "--no-index", "--no-build-isolation", "--no-cache-dir"]
        run(sys.executable, "-m", "pip", "wheel", *offline, "-w", "wheels", origin)
        [wheel] = Path("wheels").glob(f"relplan-{relplan.__version__}-py3-none-any.whl")

        for name, source in ("wheel", wheel), ("git", f"git+{origin.as_uri()}"):
            with self.subTest(name):
                # It borrows the system's pip, setuptools and pandas.
                run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", name)
                python = self.folder / name / "bin/python"
                run(python, "-I", "-m", "pip", "install", *offline, "--ignore-installed", source)
                self.assertEqual(run(python, "-I", "-c", USE, f"{name}-grid"), "['b'] [3, 10] 4\n")
                self.assertTrue(list(Path(name).glob("lib/*/site-packages/relplan/py.typed")))

    def test_pandas_is_optional(self):
        script = ("import relplan, sys; result = relplan.solve(sys.argv[1])\n"
                  "try: result.frame()\n"
                  "except ImportError as error: print(result.objective, error)")
        self.assertIn("182 frames need pandas",
                      run(sys.executable, "-B", "-S", "-c", script, SMALL,
                          env={**os.environ, "PYTHONPATH": str(SOURCE / "python")}))


if __name__ == "__main__":
    unittest.main()
