"""The LaTeX audit compiles with pdflatex, keeps users' text and stays on the page."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ.get("RELPLAN", ROOT / "build/relplan")).resolve()
PRODUCT = ROOT / "scenarios/product.yaml"
SIGNS = r"a_b 5% & \input{x} <c> | #1 $2 ^ ~"


class AuditLatex(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_here(self, *command):
        done = subprocess.run([str(word) for word in command], cwd=self.folder, timeout=300,
                              capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stdout[-2000:] + done.stderr)
        return done.stdout

    def typeset(self, *arguments):
        """The text of the pages, on one line."""
        self.run_here(RELPLAN, "audit", *arguments, "--format", "latex", "-o", ".")
        log = self.run_here("pdflatex", "-halt-on-error", "-interaction=nonstopmode",
                            "-no-shell-escape", "audit.tex")
        self.assertEqual(re.findall(r"Overfull \\hbox.*", log), [])
        return " ".join(self.run_here("pdftotext", "-layout", "audit.pdf", "-").split())

    def test_every_extension_in_both_forms_with_a_result(self):
        shutil.copy(PRODUCT, self.folder)
        outlook = ["--set", "robust={budget: 2, overrun: 0.2}",
                   "--set", "baseline={selected: [], change_cost: 1}"]
        self.run_here(RELPLAN, "solve", "product.yaml", *outlook, "--gap", "0.05", "-o", "result")
        paper = self.typeset("product.yaml", "result/result.json", *outlook)
        self.assertIn("From equation (4) of the paper.", paper)
        self.assertIn("breaks no row", paper)
        self.assertIn("Why this is exact", self.typeset("product.yaml", "--form", "tight"))
        self.assertIn("Rows that differ",
                      self.typeset("product.yaml", *outlook, "--against", "product.yaml"))

    def test_a_roadmap_with_rules_and_every_extension(self):
        (self.folder / "map.yaml").write_text(json.dumps({
            "releases": [{"id": SIGNS, "days": 9, "weight": 1},
                         {"id": "Q2", "days": 9, "weight": 0.5}],
            "teams": [{"id": "api", "people": 1}, {"id": "web", "people": 1}],
            "requirements": [
                {"id": "a", "revenue": 9, "effort": {"api": 9}, "release": SIGNS},
                {"id": "b", "revenue": 9, "effort": {"web": 4}, "after": ["a"], "by": "Q2",
                 "requires_any": ["a", "c"]},
                {"id": "c", "not_before": "Q2"}],
            "packages": [{"id": "p", "requirements": ["a", "b"], "bonus": 1}],
            "transfers": {"efficiency": 0.5}, "deadline": {"max_extra_days": 2, "cost_per_day": 1},
            "hiring": {"offers": [{"team": "api", "cost_per_day": 1, "max_days": 3}]},
            "robust": {"budget": 1, "overrun": 0.2},
            "baseline": {"selected": ["a"], "change_cost": 1},
            "rules": [{"id": "r", "title": SIGNS, "exactly": 1, "penalty": 1}]}))
        self.run_here(RELPLAN, "solve", "map.yaml", "-o", "result")
        paper = self.typeset("map.yaml", "result/result.json")
        for expected in ["breaks no row", "repeated for each release", f"1 for '{SIGNS}'"]:
            self.assertIn(expected, paper.replace("’", "'"))
        carried = ["map.yaml", "--set", "carry_over=true"]
        self.assertIn("With carry_over", self.typeset(*carried, "--form", "tight"))
        self.assertIn("Rows that differ", self.typeset(*carried, "--against", "map.yaml"))

    def test_titles_and_ids_in_any_script(self):
        titles = [SIGNS, "Zoë Größe Łódź", "Привет 日本語 🚀", r"\end{Verbatim}", "x" * 300]
        (self.folder / "odd.yaml").write_text(json.dumps({
            "name": SIGNS,
            "teams": [{"id": "チーム", "capacity": 9}],
            "requirements": [{"id": title, "title": title, "effort": 1, "fixed": "in"}
                             for title in titles]}, ensure_ascii=False), encoding="utf-8")
        text = self.typeset("odd.yaml")
        for expected in ["Audit of " + SIGNS, "Zoë Größe Łódź", "[U+65E5]", r"\end{Verbatim}"]:
            self.assertIn(expected, text)

    def test_a_row_of_many_pages(self):
        (self.folder / "long.yaml").write_text(json.dumps({
            "teams": [{"id": "all", "capacity": 9}],
            "requirements": [{"id": f"r{j}", "effort": 2} for j in range(2000)]}))
        self.assertIn("+ 2 select_r1999 <= 9", self.typeset("long.yaml"))


if __name__ == "__main__":
    if not all(map(shutil.which, ["pdflatex", "pdftotext"])):
        sys.exit(77)
    unittest.main()
