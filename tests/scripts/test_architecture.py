"""Holds the source tree to the layers and rules of docs/architecture.md."""

import graphlib
import posixpath
import re
import unittest
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WORKER = "runners/solvers/builtin/worker/worker.cpp"
COMMENT_OR_LITERAL = re.compile(
    r"""//[^\n]*|/\*.*?\*/|\bR"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\\n])*"|'(?:\\.[^'\n]*|[^'\\\n])'""",
    re.S)
CALL = r"(?<![\w.>])"  # Not of a member.
PRINTS = (r"\bstd::w?(?:cout|cerr|clog)\b|\bstd(?:out|err)\b|\bfmt::v?print(?:ln)?\b|"
          + CALL + r"(?:v?d?printf|puts|putchar|perror)\s*\(|"
          + CALL + r"write\s*\(\s*(?:[12]|STDOUT_FILENO|STDERR_FILENO)\b")
EXITS = CALL + r"(?:exit|_exit|_Exit|quick_exit|abort|terminate)\s*\("


def read_tree(*folders):
    """A tree is the text of each C++ file, by its path."""
    return {file.relative_to(ROOT).as_posix(): file.read_text(encoding="utf-8")
            for folder in folders for file in sorted((ROOT / folder).rglob("*.[ch]pp"))}


def layers_in(page):
    """Bottom first."""
    return re.findall(r"^\| `([\w/]+)` \|", page, re.M)


def includes(tree):
    """Each file with each file of the tree that it includes, however the path is spelt."""
    for file, text in tree.items():
        for name in re.findall(r'^\s*#\s*include\s*["<]([^">]+)[">]', text, re.M):
            places = (posixpath.normpath(posixpath.join(base, name))
                      for base in [posixpath.dirname(file), "", "include"])
            if included := next((place for place in places if place in tree), None):
                yield file, included


def circle_in(tree):
    """The folders of one circle, or none. A folder counts alone and with all that it holds."""
    pairs = [[posixpath.dirname(file).split("/") for file in pair] for pair in includes(tree)]
    for depth in range(1, max(file.count("/") for file in tree) + 1):
        graph = graphlib.TopologicalSorter()
        for user, used in pairs:
            if user[:depth] != used[:depth]:
                graph.add("/".join(user[:depth]), "/".join(used[:depth]))
        try:
            graph.prepare()
        except graphlib.CycleError as error:
            return sorted(set(error.args[1]))
    return []


def upward_includes(tree, layers):
    return [(file, included) for file, included in includes(tree)
            if layers.index(posixpath.dirname(included)) > layers.index(posixpath.dirname(file))]


def reached_from(tree, folder):
    """The files that a folder includes, directly or through others."""
    pairs = list(includes(tree))
    reached = {file for file in tree if file.startswith(folder + "/")}
    while more := {included for file, included in pairs if file in reached} - reached:
        reached |= more
    return reached


def uses(tree, pattern):
    """Each match outside comments and literals, with its file."""
    return [(file, found) for file, text in tree.items()
            for found in re.findall(pattern, COMMENT_OR_LITERAL.sub(" ", text))]


def joins_without_ranges(tree):
    return sorted({file for file, _ in uses(tree, r"\bfmt::join\b")
                   if not re.search(r"^#include <fmt/ranges\.h>", tree[file], re.M)})


class Architecture(unittest.TestCase):
    maxDiff = None
    tree = read_tree("include", "generator", "runners", "cli")
    libraries = {file: text for file, text in tree.items()
                 if not file.startswith("cli/") and file != WORKER}
    layers = layers_in((ROOT / "docs/architecture.md").read_text(encoding="utf-8"))

    def test_the_table_lists_each_folder_once(self):
        self.assertCountEqual(self.layers, {posixpath.dirname(file) for file in self.tree})

    def test_the_table_puts_the_libraries_in_order(self):
        tops = [layer.split("/")[0] for layer in self.layers if not layer.startswith("include")]
        self.assertEqual(tops, sorted(tops, key=["generator", "runners", "cli"].index))

    def test_folders_form_no_circle(self):
        self.assertEqual(circle_in(self.tree), [])

    def test_no_include_runs_upward(self):
        self.assertEqual(upward_includes(self.tree, self.layers), [])

    def test_runners_has_at_most_ten_folders(self):
        folders = {file.split("/")[1] for file in self.tree if re.match(r"runners/.+/", file)}
        self.assertLessEqual(len(folders), 10, folders)

    def test_no_folder_holds_more_than_32_files(self):
        sizes = Counter(map(posixpath.dirname, {**self.tree, **read_tree("tests")}))
        self.assertEqual([folder for folder, size in sizes.items() if size > 32], [])

    def test_the_guide_lists_each_file_that_knows_an_extension(self):
        guide = (ROOT / "docs/extending.md").read_text(encoding="utf-8")
        listed = set(re.findall(r"`(\w+/[\w/.]+)`", guide))
        self.assertEqual([path for path in listed if not (ROOT / path).exists()], [])
        knowing = {file for file, _ in uses(self.tree, r"[Hh]iring|hired")}
        self.assertIn("generator/formulations/hiring.cpp", knowing)
        self.assertEqual(sorted(knowing - listed), [])

    def test_the_check_shares_nothing_with_the_formulations(self):
        reached = reached_from(self.tree, "runners/plan")
        self.assertIn("generator/scenario/scenario.hpp", reached)
        model_code = ("generator/model/", "generator/formulations/")
        self.assertEqual([file for file in reached if file.startswith(model_code)], [])

    def test_the_libraries_do_not_print(self):
        self.assertEqual(uses(self.libraries, PRINTS), [])

    def test_the_libraries_do_not_exit(self):
        child_that_cannot_exec = ("runners/system/process/spawn.cpp", "_exit(")
        self.assertEqual(uses(self.libraries, EXITS), [child_that_cannot_exec])

    def test_fmt_join_comes_with_its_header(self):
        """From fmt 11 on, <fmt/format.h> does not declare it."""
        self.assertEqual(joins_without_ranges({**self.tree, **read_tree("tests")}), [])


def made_up(*lines):
    """Each line names a file and then those that it includes."""
    return {file: "".join(f'#include "{name}"\n' for name in names)
            for file, *names in map(str.split, lines)}


class Checker(unittest.TestCase):
    def test_accepts_layers(self):
        tree = made_up("a/x", "a/y a/x", "a/b/x a/y", "c/x a/b/x a/x")
        self.assertEqual(circle_in(tree), [])
        self.assertEqual(upward_includes(tree, ["a", "a/b", "c"]), [])

    def test_finds_a_circle_of_folders_whose_files_form_none(self):
        tree = made_up("a/x b/x", "b/x c/x", "c/x a/y", "a/y", "d/x a/x")
        self.assertEqual(circle_in(tree), ["a", "b", "c"])

    def test_finds_a_circle_at_any_depth(self):
        self.assertEqual(circle_in(made_up("a/b/c/x a/b/d/x", "a/b/d/x a/b/c/x")),
                         ["a/b/c", "a/b/d"])

    def test_finds_a_circle_with_a_parent(self):
        self.assertEqual(circle_in(made_up("a/x a/b/x", "a/b/x a/y", "a/y")), ["a", "a/b"])

    def test_finds_a_circle_that_only_the_parents_form(self):
        tree = made_up("a/high/x b/low/x", "b/high/x a/low/x", "a/low/x", "b/low/x")
        self.assertEqual(circle_in(tree), ["a", "b"])

    def test_finds_an_upward_include_however_it_is_spelt(self):
        for line in ['#include "b/x"', '#include "../b/x"', "#  include <b/x>"]:
            self.assertEqual(upward_includes({"a/x": line, "b/x": ""}, ["a", "b"]),
                             [("a/x", "b/x")], line)

    def test_follows_includes_through_other_folders(self):
        tree = made_up("a/x b/x", "b/x c/x", "c/x", "b/y d/x", "d/x")
        self.assertEqual(reached_from(tree, "a"), {"a/x", "b/x", "c/x"})

    def test_finds_printing_and_exiting(self):
        for code in ["std::cerr << 1;", 'fmt::print("a");', "std::fputs(a, stdout);", "exit(1);",
                     "std::abort();", "::write(2, a, 1);", """f('"'); std::puts("a");"""]:
            self.assertTrue(uses({"a/x": code}, f"{PRINTS}|{EXITS}"), code)
        for code in ["// exit(1)", 'f("stdout");', "std::snprintf(a);", "on_exit(a);", "a.exit();"]:
            self.assertFalse(uses({"a/x": code}, f"{PRINTS}|{EXITS}"), code)

    def test_finds_a_join_without_its_header(self):
        tree = {"a/x": "fmt::join(a, b)", "a/y": "#include <fmt/ranges.h>\nfmt::join(a, b)"}
        self.assertEqual(joins_without_ranges(tree), ["a/x"])


if __name__ == "__main__":
    unittest.main()
