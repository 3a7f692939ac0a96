"""Each number of an audit cites the places that set it, and all of them."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from random_stack import Stack

ROOT = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ.get("RELPLAN", ROOT / "build/relplan")).resolve()
STACKS = int(os.environ.get("RELPLAN_STACKS", 24))
FORMULATIONS = ["pool", "teams", "transfers"]
CITED = re.compile(r"('[^']*'|-?[\d.]+) \[(?:--set ([^]]+)|([^],]+), ([^]]+))\]")


def numbers_of(audit):
    """By name: the value, sources and derivation of every number."""
    def number(entry, value, prefix=""):
        return entry[value], entry[prefix + "sources"], entry.get(prefix + "derivation")

    found = {"offset": number(audit, "objective_offset", "objective_offset_")}
    for column in audit["columns"]:
        found[column["name"]] = number(column, "objective")
        found[column["name"], "upper"] = number(column, "upper", "upper_")
    for row in audit["rows"]:
        found[row["name"], "bound"] = number(row, "bound")
        for term in row["terms"]:
            found[row["name"], term["column"]] = number(term, "coefficient")
    return found


def arithmetic_of(derivation):
    """Both sides, if the right one is only sums, products and quotients."""
    left, _, right = derivation.partition(" = ")
    right = re.sub(r"'([\d.]+)%'", r"(\1 / 100)", re.sub(r" \[[^]]*\]", "", right))
    if not re.fullmatch(r"[-+x/(). \d]+", right):
        return None
    exact = re.sub(r"[\d.]+", r"F('\g<0>')", right.replace("x", "*"))
    return Fraction(left), eval(exact, {"F": Fraction})


class Sources(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def audit(self, *arguments):
        done = subprocess.run([RELPLAN, "audit", "--json", *arguments], cwd=self.folder,
                              capture_output=True, text=True, timeout=300)
        self.assertEqual(done.returncode, 0, done.stderr)
        audit = json.loads(done.stdout)
        if "not traced" in done.stdout:
            self.fail([name for name, number in numbers_of(audit).items()
                       if "not traced" in (number[2] or "")])
        return audit

    def check_place(self, stack, source):
        """Gives what stands there."""
        key, file, line = source["key"], source["file"], source["line"]
        winners = {place[:2]: place[2] for place in stack.places.get(key, [])}
        self.assertIn((file, line), winners, key)
        text = winners[file, line]
        if not file.startswith("--set"):
            written = (self.folder / file).read_text().splitlines()[line - 1]
            self.assertIn(text, written.split(",") if file.endswith(".csv") else written.split())
        return text

    def check_derivation(self, stack, derivation):
        for shown, setting, key, place in CITED.findall(derivation):
            if not setting and not re.search(r":\d+$", place):
                continue
            file, line, *column = ("--set " + setting, 1) if setting else place.split(":")
            text = self.check_place(stack, {"key": setting or key, "file": file, "line": int(line)})
            self.assertEqual(shown.strip("'"), text, derivation)
            if column:
                row = (self.folder / file).read_text().splitlines()[int(line) - 1]
                self.assertEqual(row.split(",")[int(column[0]) - 1], text)
        if sides := arithmetic_of(derivation):
            self.assertEqual(*sides, derivation)

    def check_audit(self, stack, audit):
        for name, (value, sources, derivation) in numbers_of(audit).items():
            texts = [self.check_place(stack, source) for source in sources]
            if derivation:
                self.check_derivation(stack, derivation)
                self.assertAlmostEqual(float(derivation.split()[0]), value, msg=name)
            elif sources:
                self.assertEqual([float(text) for text in texts], [value], name)
        for figure in audit["derived"]:
            self.check_derivation(stack, figure["derivation"])

    def test_each_cited_place_holds_the_figure_and_is_the_last_to_set_it(self):
        for seed in range(STACKS):
            stack = Stack(seed, self.folder)
            for formulation in FORMULATIONS:
                for form in ("paper", "tight"):
                    with self.subTest(seed=seed, formulation=formulation, form=form):
                        self.check_audit(stack, self.audit(
                            stack.top, *stack.settings, "--formulation", formulation,
                            "--form", form))

    def test_a_number_that_a_figure_changes_cites_it(self):
        changes = 0
        for seed in range(STACKS):
            stack = Stack(seed, self.folder)
            call = [stack.top, *stack.settings, "--formulation", FORMULATIONS[seed % 3]]
            before = numbers_of(self.audit(*call))
            for key in stack.random.sample(sorted(stack.numbers), 6):
                after = numbers_of(self.audit(*call, "--set", f"{key}={stack.numbers[key].draw()}"))
                for name in before.keys() & after.keys():
                    if before[name][0] != after[name][0]:
                        changes += 1
                        cited = {source["key"] for source in before[name][1] + after[name][1]}
                        self.assertIn(key, cited, (seed, name, before[name], after[name]))
        self.assertGreater(changes, 5 * STACKS)

    def test_every_example_and_case_is_traced(self):
        files = [*ROOT.glob("scenarios/**/*.yaml"), *ROOT.glob("tests/cases/**/*.yaml"),
                 *ROOT.glob("tests/tables/**/*.yaml")]
        traced = 0
        for file in sorted(files):
            if subprocess.run([RELPLAN, "check", file], capture_output=True).returncode == 0:
                with self.subTest(file=file):
                    self.audit(file, "--form", ["paper", "tight"][traced % 2])
                traced += 1
        self.assertGreater(traced, 20)


if __name__ == "__main__":
    unittest.main()
