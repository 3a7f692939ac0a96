"""Runs the commands that the README and the manual show, and compares their output.

In a `console` block, `$ ` starts a command and `...` stands for any lines. A command in an `sh`
block needs something that a test lacks, so only its flags are checked. `pycon` blocks need
pandas, and run in tests/full/test_frames.py.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ["RELPLAN"]).resolve()
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


def examples(page):
    """Each command with the lines that are shown under it."""
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, shown = example.replace("\\\n", " ").partition("\n")
            yield command, shown.rstrip().splitlines()


def matches(shown, output):
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line.rstrip()) + r" *\n"
        for line in shown
    )
    return re.fullmatch(pattern + r"\s*", output + "\n") is not None


def checkout_in(folder):
    """A fake of a built checkout, and the environment of a user who works in it."""
    for name in ["scenarios", "templates", "tests/tables", "tests/cases"]:
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "Makefile", folder)
    (folder / "results").mkdir()
    tools = folder / "build"
    tools.mkdir()
    (tools / "relplan").symlink_to(RELPLAN)
    (tools / "make").write_text(f'#!/bin/sh\nexec {shutil.which("make")} -o build/relplan "$@"\n')
    (tools / "make").chmod(0o755)
    inherited = {key: value for key, value in os.environ.items() if not key.startswith("MAKE")}
    return {**inherited, "PATH": f"{tools}:{os.environ['PATH']}"}


def anchors(page):
    """The fragment that GitHub gives each heading."""
    prose = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose, re.M)}


def schema_keys(node, definitions, section):
    """Each key under a node of the schema, with the heading that the reference lists it under."""
    if isinstance(node, list):
        for item in node:
            yield from schema_keys(item, definitions, section)
    elif isinstance(node, dict):
        if name := node.get("$ref", "").rpartition("/")[2]:
            owner = "Tables" if name.endswith("_table") else section
            yield from schema_keys(definitions[name], definitions, owner)
        for key, child in node.get("properties", {}).items():
            yield section, key
            if key != "changes":  # Its entries have the keys of the list that the table replaces.
                owner = f"`{key}`" if section == "Top level" else section
                yield from schema_keys(child, definitions, owner)
        for keyword in ["items", "anyOf", "oneOf", "allOf", "additionalProperties"]:
            yield from schema_keys(node.get(keyword), definitions, section)


class Manual(unittest.TestCase):
    def test_examples_print_what_is_shown(self):
        for page in PAGES:
            with tempfile.TemporaryDirectory() as folder:
                environment = checkout_in(Path(folder))
                for command, shown in examples(page):
                    with self.subTest(page=page.name, command=command):
                        self.check_example(command, shown, folder, environment)

    def check_example(self, command, shown, folder, environment):
        def run(errors):
            return subprocess.run(
                ["bash", "-c", command], cwd=folder, env=environment, text=True, check=False,
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors)

        done = run(subprocess.PIPE)
        spelled_out = any(line.strip() != "..." for line in shown)
        self.assertIn(done.returncode, [0, 2, 3] if spelled_out else [0], done.stderr)
        outputs = [done.stdout, done.stderr + done.stdout, done.stdout + done.stderr]
        self.assertTrue(not shown or any(matches(shown, output) for output in outputs),
                        "\n".join(["shown:", *shown, "printed:", outputs[1]]))

    def test_a_roadmap_from_jira_takes_one_init_one_edit_and_one_command(self):
        page = ROOT / "docs/planning.md"
        init, pack = blocks(page, "sh")
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            environment = checkout_in(folder)
            shutil.copy(ROOT / "scenarios/backlog/jira.csv", folder)

            def run(command):
                return subprocess.run(command, shell=True, cwd=folder, env=environment, text=True,
                                      check=True, capture_output=True).stdout

            run(init)
            text = (folder / "scenario.yaml").read_text()
            for line in blocks(page, "yaml")[0].splitlines():
                indent, key = re.match(r"( *)(\w+:)", line).groups()
                text, found = re.subn(rf"^{indent}# {key}.*", line, text, flags=re.M)
                self.assertEqual(found, 1, line)
            (folder / "scenario.yaml").write_text(text)
            self.assertIn("proved optimal", run(pack))
            answer = json.loads((folder / "meeting/pack.json").read_text())
            # Without the promise and the rule, R1 would ship all five.
            self.assertEqual([release["selected"] for release in answer["releases"]],
                             [["SHOP-3", "SHOP-4", "SHOP-8"], ["SHOP-6", "SHOP-7"]])
            self.assertEqual(len(answer["explain"]["rule_prices"]), 1)
            self.assertIsNotNone(answer["risk"])
            self.assertIn("promised by R1", (folder / "meeting/report.html").read_text())
            self.assertTrue((folder / "meeting/plan.xlsx").exists())

    def test_other_commands_use_flags_that_exist(self):
        for page in PAGES:
            for block in blocks(page, "sh"):
                for line in re.findall(r"^relplan [^|>#\n]*", block.replace("\\\n", " "), re.M):
                    words = shlex.split(line)
                    usage = subprocess.run([RELPLAN, words[1], "--help"], check=True, text=True,
                                           stdout=subprocess.PIPE).stdout
                    for flag in (word.split("=")[0] for word in words if word.startswith("--")):
                        self.assertIn(flag, usage, f"{page.name}: {line}")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for file, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text()):
                with self.subTest(page=page.name, file=file, anchor=anchor):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_reference_has_each_key_of_the_schema_in_its_section(self):
        schema = json.loads((ROOT / "templates/schemas/scenario.schema.json").read_text())
        parts = re.split(r"^## (.*)\n", (ROOT / "docs/scenario.md").read_text(), flags=re.M)
        sections = dict(zip(parts[1::2], parts[2::2]))
        keys = set(schema_keys(schema, schema["definitions"], "Top level"))
        self.assertLessEqual({("`teams`", "away"), ("Tables", "header_row")}, keys)
        # The ends of a range of dates are explained once, under `period`.
        keys -= {(section, end) for section in ["`teams`", "`releases`"] for end in ["from", "to"]}
        self.assertEqual([(section, key) for section, key in sorted(keys)
                          if f"`{key}`" not in sections.get(section, "")], [])

    def test_the_reference_scenario_is_valid(self):
        reference = blocks(ROOT / "docs/scenario.md", "yaml")[0]
        subprocess.run([RELPLAN, "check", "/dev/stdin"], input=reference, text=True, check=True)


if __name__ == "__main__":
    unittest.main()
