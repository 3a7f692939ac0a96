"""The Python package with pandas: frames in and out, the manual's sessions, and the wheel."""

import datetime
import shutil
import sys
import tempfile
import unittest
from decimal import Decimal
from pathlib import Path

try:
    import numpy
    import pandas
except ImportError:
    sys.exit(77)

from python_package import SMALL, SOURCE, TINY, InFolder, run
from test_docs import PAGES, blocks, checkout_in, examples

import relplan


class Answers(InFolder):
    def test_a_plan(self):
        result = relplan.solve(SMALL, formulation="teams")
        self.assertEqual(list(result.frame()["id"]), result.selected)
        self.assertEqual(list(result.frame("teams")["id"]), ["A", "B", "C"])
        roadmap = relplan.solve(relplan.random(requirements=9, releases=2, cents=True))
        self.assertEqual(set(roadmap.frame()["release"]), {"Q1", "Q2"})

    def test_the_analyses(self):
        both = {"requirements.a.fixed": "in", "requirements.b.fixed": "in"}
        self.assertIn("teams.t.capacity", list(relplan.explain(TINY, set=both).frame()["key"]))
        self.assertEqual(list(relplan.alternatives(TINY, 2).frame()["objective"]), [7, 3])
        points = relplan.frontier(TINY, team="t", from_=4, to=9).frame()
        self.assertEqual(sorted(set(points["objective"])), [3, 7, 10])
        self.assertEqual(len(relplan.audit(TINY, relplan.solve(TINY)).frame("columns")), 2)
        self.assertIn("glpk", list(relplan.solvers().frame()["name"]))

    def test_a_grid_and_its_study(self):
        axes = {"teams.t.capacity": range(4, 10, 5), "form": ["paper", "tight"], "name": "a, b"}
        grid = relplan.grid(TINY, "g", axis=axes)
        self.assertEqual(grid.frame()[["teams.t.capacity", "name", "objective"]].values.tolist(),
                         [[4, "a, b", 3]] * 2 + [[9, "a, b", 10]] * 2)
        self.assertEqual(grid.frame("study")[["form", "proved"]].values.tolist(),
                         [["paper", 2], ["tight", 2]])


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

    def test_numpy_and_pandas_values_mean_what_plain_ones_do(self):
        def fingerprint(holidays=("2027-01-05",), **first):
            return relplan.check({
                "period": {"start": "2027-01-04", "end": "2027-01-15", "holidays": holidays},
                "teams": [{"id": 1, "people": 1}, {"id": 2, "people": 1}],
                "requirements": [{"id": 7, "revenue": 5, "effort": {"1": 0.1}, **first},
                                 {"id": 8, "revenue": 1}]}).scenario_fingerprint

        expected = fingerprint()
        days = pandas.to_datetime(["2027-01-05", None])
        for name, change in {
                "datetime64": {"holidays": days.values},
                "dates": {"holidays": pandas.Series(days)},
                "zoned dates": {"holidays": days.tz_localize("UTC")},
                "integer key": {"effort": {numpy.int64(1): numpy.float32(0.1)}},
                "Series": {"effort": pandas.Series({1: 0.1, 2: None}, dtype="float32")},
                "float id": {"id": numpy.float64(7)},
                "empty": {"title": float("nan"), "requires": [numpy.nan], "fixed": pandas.NA,
                          "excludes": numpy.float32("nan"), "attributes": {"due": pandas.NaT}},
        }.items():
            with self.subTest(name):
                self.assertEqual(fingerprint(**change), expected)
        with self.assertRaisesRegex(relplan.InputError, "'effort' is the length of time 3 days"):
            fingerprint(effort=numpy.timedelta64(3, "D"))

    def test_the_records_and_rows_of_a_frame_mean_what_it_does(self):
        frame = pandas.DataFrame({"id": [1, 2], "title": ["One", None], "revenue": [None, 4],
                                  "effort": [1, 2], "requires": [None, 1]})
        found = {relplan.check({"teams": TINY["teams"], "requirements": rows}).scenario_fingerprint
                 for rows in (frame, frame.to_dict("records"), [r for _, r in frame.iterrows()])}
        self.assertEqual(len(found), 1)

    def test_no_column_is_dropped_in_silence(self):
        for columns, words in [({"revenu": [1]}, r"requirements\[0\].revenu: .*'revenue'"),
                               ({"effort": [1], "t": [2]}, "'effort' in two ways"),
                               ({"team": ["t"]}, "unknown key 'team'")]:
            with self.assertRaisesRegex(relplan.InputError, words):
                relplan.solve(pandas.DataFrame({"id": ["a"], **columns}), teams=TINY["teams"])


class Manual(unittest.TestCase):
    def test_sessions_print_what_is_shown(self):
        """A page's sessions are doctests, which run after its commands."""
        for page in (page for page in PAGES if blocks(page, "pycon")):
            with self.subTest(page.name), tempfile.TemporaryDirectory() as folder:
                environment = {**checkout_in(Path(folder)), "PYTHONPATH": str(SOURCE / "python")}
                for command, _ in examples(page):
                    run("bash", "-c", command, cwd=folder, env=environment)
                Path(folder, "sessions.txt").write_text("\n".join(blocks(page, "pycon")))
                run(sys.executable, "-B", "-m", "doctest", "-o", "ELLIPSIS", "sessions.txt",
                    cwd=folder, env=environment)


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


if __name__ == "__main__":
    unittest.main()
