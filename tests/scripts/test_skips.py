"""Which skips run.py lets pass."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path


def exit_codes(script):
    """Outside CI, and under it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "test.py")
        path.write_text(script)
        command = [sys.executable, Path(__file__).with_name("run.py"), path]
        return [subprocess.run(command, env={**os.environ, "CI": ci}, capture_output=True)
                .returncode for ci in ["", "true"]]


def script_that(statement):
    return ("import unittest\n"
            "class Test(unittest.TestCase):\n"
            "    def test_passes(self): pass\n"
            f"    def test_it(self): {statement}\n"
            "unittest.main()\n")


class Skips(unittest.TestCase):
    def test_a_skipped_script_fails_under_ci(self):
        self.assertEqual(exit_codes("raise SystemExit(77)"), [77, 1])

    def test_a_skipped_test_fails_under_ci(self):
        self.assertEqual(exit_codes(script_that("self.skipTest('no tool')")), [0, 1])

    def test_an_optional_test_may_skip(self):
        self.assertEqual(exit_codes(script_that("self.skipTest('optional: no data')")), [0, 0])

    def test_a_failure_stays_one(self):
        self.assertEqual(exit_codes(script_that("self.fail()")), [1, 1])


if __name__ == "__main__":
    unittest.main()
