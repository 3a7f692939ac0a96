"""The JSON Schemas say what the reader accepts and what the program writes."""

import copy
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

try:
    import jsonschema
    import yaml
except ImportError:
    sys.exit(77)

SOURCE = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ.get("RELPLAN", SOURCE / "build/relplan")).resolve()
SCENARIO = json.loads((SOURCE / "templates/schemas/scenario.schema.json").read_text())
RESULT = json.loads((SOURCE / "templates/schemas/result.schema.json").read_text())

# Between them, these three have every map, number and choice that the schema describes.
LISTED = yaml.safe_load("""
version: 1
period: {days: 10}
teams: [{id: a, people: 1, capacity: 9}, {id: b, members: [{name: m, days: 5}]}]
requirements:
  - {id: r, revenue: 50, effort: {a: 14}, fixed: in, requires: [s]}
  - {id: s, effort: {b: 1}}
packages: [{id: p, requirements: [r], bonus: 1, effort: {a: 1}}]
transfers: {efficiency: 0.5, unit: 1, pairs: [{from: b, to: a, efficiency: 1}]}
hiring: {budget: 99, offers: [{team: a, cost_per_day: 1, max_days: 20, efficiency: 1}]}
deadline: {max_extra_days: 1, cost_per_day: 1}
progress: {days_elapsed: 1, days_deducted: 0, remaining: {s: {b: 1}}, capacity: {a: 8},
           packages: {p: {a: 1}}}
uncertainty: {effort: {low: 0, likely: 1, high: 2}, common: 0.1, revenue: 0.1,
              independent: estimates, requirements: [{id: r, effort: 0.1, revenue: 0.1}]}
robust: {budget: 1, overrun: 0.1, requirements: [{id: r, overrun: 0.2}]}
baseline: {selected: [s], change_cost: 1}
formulation: transfers
solver: {name: glpk, time_limit: 60, gap: 0}
""")
TABLED = yaml.safe_load("""
teams: {file: teams.csv, header_row: 1, columns: {id: id}}
requirements:
  {file: requirements.csv, columns: {id: id}, labels: {revenue: {High: 2}}, preset: none,
   effort_unit: days, effort_factor: 1, hours_per_day: 8, unestimated: 1, outside_links: block,
   effort_ranges: low, parent_effort: own, bars: both,
   effort_fallbacks: [{column: spare, unit: days, factor: 1}]}
packages: {file: packages.csv, columns: {id: id}, labels: {bonus: {High: 2}}}
""")
ROADMAP = yaml.safe_load("""
currency: EUR
releases:
  - {id: Q1, start: "2027-01-04", end: "2027-01-29", weight: 1, days_deducted: 0}
  - {id: Q2, days: 10, weight: 0.5}
teams: [{id: a, people: 1, availability: 1, days_off: 1, per_day: 1}]
value: {sum: {score: 2}}
requirements: [{id: r, effort: {a: 4}, by: Q2, attributes: {score: 3}}]
rules: [{id: few, measure: count, at_most: 1, penalty: 1}]
""")
DATED = {**LISTED, "period": {"start": "2027-01-04", "days": 10}}
GRIDDED = {**LISTED, "grid": {"axes": {"period.days": [10]}, "max_cells": 1}}
DRAWN = {"random": {"requirements": 3}}
TABLES = {"teams.csv": "id,capacity\na,5\n",
          "requirements.csv": "id,revenue,effort,spare\nr,High,1,\n",
          "packages.csv": "id,requirements,bonus\np,r,High\n"}
ABSENT = object()


def loaded(path):
    """As an editor's YAML 1.2 reads it, in which a date is text."""
    return json.loads(json.dumps(yaml.safe_load(path.read_text()), default=str))


def nodes(value, path=()):
    """Every value in a document, with its path."""
    yield path, value
    if isinstance(value, (dict, list)):
        for key, child in value.items() if isinstance(value, dict) else enumerate(value):
            yield from nodes(child, (*path, key))


def changed(document, path, value):
    document = parent = copy.deepcopy(document)
    for key in path[:-1]:
        parent = parent[key]
    if value is ABSENT:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value
    return document


def rules_at(schema, path):
    """The parts of the scenario schema that can describe the value at `path`."""
    if "$ref" in schema:
        return rules_at(SCENARIO["definitions"][schema["$ref"].split("/")[-1]], path)
    if "anyOf" in schema:
        return [rule for choice in schema["anyOf"] for rule in rules_at(choice, path)]
    if not path:
        return [schema]
    child = schema.get("items") if isinstance(path[0], int) else schema.get("properties", {}).get(
        path[0], schema.get("additionalProperties"))
    return rules_at(child, path[1:]) if child else []


class Schemas(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        for name, text in TABLES.items():
            (cls.folder / name).write_text(text)
        cls.validator = jsonschema.Draft7Validator(SCENARIO)

    def relplan(self, document, *words):
        (self.folder / "s.yaml").write_text(json.dumps(document))
        return subprocess.run([RELPLAN, words[0], "s.yaml", *words[1:]], cwd=self.folder,
                              capture_output=True, text=True)

    def faults(self, document):
        """What the reader says against a document; empty if it accepts it."""
        done = self.relplan(document, *(["grid", "-o", "g"] if "grid" in document else ["check"]))
        return done.stderr if done.returncode == 2 else ""

    def offered(self, document):
        """The keys or choices that the reader lists when it meets one that it does not know."""
        words = re.search(r"; (?:use|it takes) (.*)", self.faults(document))
        return sorted(re.split(", | or | and ", words[1]))

    def samples(self):
        for document in LISTED, TABLED, ROADMAP:
            for path, value in nodes(document):
                yield document, path, value, rules_at(SCENARIO, path)

    def test_the_schemas_are_valid_and_accept_every_shipped_scenario(self):
        for schema in SCENARIO, RESULT:
            jsonschema.Draft7Validator.check_schema(schema)
        for path in [*SOURCE.glob("scenarios/**/*.yaml"), *SOURCE.glob("tests/cases/*.yaml"),
                     SOURCE / "templates/starter.yaml"]:
            with self.subTest(path):
                self.validator.validate(loaded(path))
        for document in LISTED, TABLED, ROADMAP, GRIDDED, DRAWN:
            self.validator.validate(document)
            self.assertEqual(self.faults(document), "")

    def test_the_same_keys_and_choices(self):
        grid = (GRIDDED, ("grid",), GRIDDED["grid"], rules_at(SCENARIO, ("grid",)))
        drawn = (DRAWN, ("random",), DRAWN["random"], rules_at(SCENARIO, ("random",)))
        compared = set()
        for document, path, value, rules in [*self.samples(), grid, drawn]:
            for rule in rules:
                if isinstance(value, dict) and "properties" in rule:
                    wrong, known = changed(document, (*path, "zzzzzz"), 1), rule["properties"]
                    compared.add(id(rule))
                elif isinstance(value, str) and "enum" in rule:
                    wrong, known = changed(document, path, "zzzzzz"), filter(None, rule["enum"])
                else:
                    continue
                with self.subTest(path):
                    self.assertEqual(self.offered(wrong), sorted(known))
                    self.assertFalse(self.validator.is_valid(wrong))
        self.assertEqual([path for path, rule in nodes(SCENARIO) if isinstance(rule, dict)
                          and rule.get("additionalProperties") is False
                          and id(rule) not in compared], [])

    def assert_agree(self, document, own_fault):
        """Only faults that match `own_fault` are the schema's; others lie between sections."""
        faults = self.faults(document)
        if self.validator.is_valid(document):
            self.assertNotRegex(faults, own_fault)
        else:
            self.assertNotEqual(faults, "")

    def test_the_same_ranges(self):
        for document, path, value, rules in self.samples():
            if isinstance(value, (int, float)):
                bounds = [rule[key] for rule in rules for key in rule if key.endswith("imum")]
                for probe in {"many", 0.5, *(bound + step for bound in bounds or [1]
                                             for step in (-1, 0, 1))}:
                    with self.subTest(path, probe=probe):
                        self.assert_agree(changed(document, path, probe),
                                          "must be|not a number|at most|version")

    def test_the_same_required_keys(self):
        for document, path, _, _ in self.samples():
            if path and isinstance(path[-1], str):
                with self.subTest(path):
                    self.assert_agree(changed(document, path, ABSENT), f"needs '{path[-1]}'\n")

    def test_results_have_just_the_keys_of_their_schema(self):
        closed = copy.deepcopy(RESULT)
        for _, rule in list(nodes(closed)):
            if isinstance(rule, dict) and rule.get("type") == "object" and "properties" in rule:
                rule["additionalProperties"] = False
        statuses, keys = set(), set()
        for document, *flags in [(LISTED, "--side-by-side"), (LISTED, "--extensions", "none"),
                                 (LISTED, "--gap", "0.5"), (DATED,), (ROADMAP, "--certify")]:
            result = json.loads(self.relplan(document, "solve", "--json", "-o", "r", *flags).stdout)
            jsonschema.validate(result, closed)
            jsonschema.validate(json.loads((self.folder / "r/result.json").read_text()), closed)
            self.validator.validate(loaded(self.folder / "r/scenario.resolved.yaml"))
            statuses.add(result["status"])
            keys.update(result)
        self.assertLessEqual({"optimal", "infeasible"}, statuses)
        # Only `report` writes notes.
        self.assertEqual(keys | {"notes"}, set(RESULT["properties"]))


if __name__ == "__main__":
    unittest.main()
