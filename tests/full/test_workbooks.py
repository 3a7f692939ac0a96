"""Workbooks of LibreOffice and openpyxl read as their CSV does, and both programs read ours."""

import csv
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

try:
    import openpyxl
except ImportError:
    openpyxl = None

RELPLAN = Path(os.environ.get("RELPLAN", "build/relplan")).resolve()
ROWS = [
    ["id", "title", "revenue", "api", "web", "requires"],
    ["sso", "Zoë & <co>,\n\"two\" lines", 120.1, 30, 12.5, "audit"],
    ["audit", "@home", 1234.567, 0.1, None, None],
    [17, "-5 日本語", -3, None, 40, None],
]


class Workbooks(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        with open(self.folder / "plain.csv", "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(ROWS)

    def libreoffice(self, target, *arguments):
        subprocess.run(
            ["soffice", f"-env:UserInstallation={PROFILE.as_uri()}", "--headless",
             "--convert-to", target, "--outdir", "office", *arguments],
            cwd=self.folder, check=True, capture_output=True, timeout=300)

    def solve(self, table, *flags, command="solve"):
        (self.folder / "s.yaml").write_text(
            "name: s\nteams: [{id: api, capacity: 25}, {id: web, capacity: 30}]\n"
            f"transfers: {{efficiency: 0.51}}\nrequirements: {{file: {table}}}\n")
        return subprocess.run([RELPLAN, command, "s.yaml", "-o", "out", *flags], cwd=self.folder,
                              capture_output=True, text=True, timeout=60, check=False)

    def plan_of(self, table):
        run = self.solve(table)
        self.assertEqual((run.returncode, run.stderr.count("warning")), (0, 0), run.stderr)
        return [(self.folder / "out" / name).read_bytes()
                for name in ("plan.csv", "scenario.resolved.yaml")]

    def save_with_openpyxl(self, name, **cells):
        book = openpyxl.Workbook()
        for row in [["Spring release"], [], *ROWS]:
            book.active.append(row)
        book.active.merge_cells("A1:F1")
        book.active["C4"].number_format = '#,##0.00 "€"'
        for address, value in cells.items():
            book.active[address] = value
        book.save(self.folder / name)

    def test_their_workbooks_read_as_the_csv(self):
        expected = self.plan_of("plain.csv")
        self.save_with_openpyxl("values.xlsx")
        self.assertEqual(self.plan_of("values.xlsx"), expected)

        self.save_with_openpyxl("formulas.xlsx", D5="=0.3-0.2", F4="=A5", C7="=SUM(C4:C6)")
        self.save_with_openpyxl("broken.xlsx", D4="=1/0")
        self.assertIn("formulas.xlsx:5:4: 'api' holds the formula '=0.3-0.2' without its value",
                      self.solve("formulas.xlsx").stderr)
        self.libreoffice("xlsx", "formulas.xlsx", "broken.xlsx")
        self.assertEqual(self.plan_of("office/formulas.xlsx"), expected)
        self.assertIn("broken.xlsx:4:4: 'api' holds the error #DIV/0!",
                      self.solve("office/broken.xlsx").stderr)

        self.libreoffice("xls", "values.xlsx")
        old = self.solve("office/values.xls")
        self.assertEqual(old.returncode, 2)
        self.assertIn("old .xls format", old.stderr)

    def test_a_roadmap_keeps_releases_attributes_and_rules_as_text(self):
        self.solve("plain.csv", "--set", "releases=[{id: '=Q1', weight: 0.5}]",
                   "--set", "currency='=2+2'",
                   "--set", "requirements.sso.attributes={theme: '=A1'}",
                   "--set", "rules=[{id: r, title: '=1+1', at_most: 9}]")
        book = openpyxl.load_workbook(self.folder / "out/plan.xlsx")
        self.assertEqual(book.sheetnames, ["Plan", "Releases", "Team load", "Transfers", "Rules",
                                           "Breakdown", "Summary", "Rows"])
        self.assertEqual([row[-4:-2] for row in book["Plan"].values],
                         [("Release", "theme"), ("=Q1", "=A1"), ("=Q1", None), (None, None)])
        self.assertEqual(list(book["Transfers"].values)[1], ("=Q1", "web", "api", 10, 0.51, 5.1))
        self.assertEqual(dict(book["Summary"].values)["Currency"], "=2+2")
        self.assertNotIn("f", {cell.data_type for sheet in book for row in sheet for cell in row})

    def test_a_pack_keeps_them_as_text_too_and_hides_no_spare_day(self):
        self.solve("plain.csv", "--set", "releases=[{id: '=Q1', weight: 0.5}]",
                   "--set", "currency='=2+2'", "--set", "teams.api.capacity=30.11",
                   "--set", "requirements.sso.title='=A1'", "--set", "uncertainty.effort=0.3",
                   "--set", "baseline={selected: {'=Q1': ['17']}, change_cost: 0}",
                   "--set", "rules=[{id: '=r', title: '=1+1', at_most: 9}]", command="pack")
        book = openpyxl.load_workbook(self.folder / "out/plan.xlsx")
        self.assertEqual(book.sheetnames[-5:],
                         ["Changes", "The best plans", "Risk", "Close calls", "Rows"])
        self.assertIn("=r (=1+1)", [row[0] for row in book["Close calls"].values])
        self.assertNotIn("f", {cell.data_type for sheet in book for row in sheet for cell in row})
        self.libreoffice("csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,,,true,,,3",
                         "out/plan.xlsx")
        loads = (self.folder / "office/plan-Team load.csv").read_text()
        self.assertIn("0.01,99.96", loads)  # 30.1 of 30.11 days

    def test_our_workbook_opens_with_the_right_values(self):
        self.solve("plain.csv", "--set", "requirements.audit.title='=1+1'")
        book = openpyxl.load_workbook(self.folder / "out/plan.xlsx")
        self.assertEqual(book.sheetnames, ["Plan", "Team load", "Transfers", "Summary", "Rows"])
        self.assertEqual(list(book["Plan"].values)[1:], [
            ("sso", ROWS[1][1], "yes", 120.1, 42.5, 30, 12.5, "fits, and earns revenue", "no"),
            ("audit", "=1+1", "yes", 1234.567, 0.1, 0.1, None,
             f"needed by sso ({ROWS[1][1]}); fits, and earns revenue", "no"),
            ("17", ROWS[3][1], "no", -3, 40, None, 40, "earns no revenue", "no")])
        self.assertEqual(book["Plan"]["B3"].data_type, "s")
        # api lacks 5.1 days, which takes 10 of web's at 0.51.
        self.assertEqual(list(book["Transfers"].values)[1:], [("web", "api", 10, 0.51, 5.1)])
        self.assertEqual(dict(book["Summary"].values)["Objective"], 1354.667)

        self.libreoffice("csv:Text - txt - csv (StarCalc):44,34,76,1,,1033", "out/plan.xlsx")
        with open(self.folder / "office/plan.csv", newline="", encoding="utf-8") as file:
            self.assertEqual(list(csv.reader(file))[2][:7],
                             ["audit", "=1+1", "yes", "1,234.57", "0.1", "0.1", ""])


if __name__ == "__main__":
    if openpyxl is None or shutil.which("soffice") is None:
        print("skipped: needs openpyxl and LibreOffice")
        sys.exit(77)
    with tempfile.TemporaryDirectory() as profile:
        PROFILE = Path(profile)
        unittest.main()
