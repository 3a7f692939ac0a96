"""Usage: run.py SCRIPT. Runs a test script; under CI=true, a skip that is not optional fails."""

import os
import runpy
import sys
import unittest

SKIPPED = 77
OPTIONAL = "optional: "  # Starts the reason of a skip for want of third-party data.
REFUSAL = "This test may not skip when CI=true."


class StrictResult(unittest.TextTestResult):
    def addSkip(self, test, reason):
        if reason.startswith(OPTIONAL):
            super().addSkip(test, reason)
        else:
            self.addFailure(test, (AssertionError, AssertionError(f"{reason}\n{REFUSAL}"), None))


def main():
    strict = os.environ.get("CI") == "true"
    if strict:
        unittest.TextTestRunner.resultclass = StrictResult
    del sys.argv[0]
    sys.path.insert(0, os.path.dirname(sys.argv[0]))  # As when Python runs the script itself.
    try:
        runpy.run_path(sys.argv[0], run_name="__main__")
    except SystemExit as end:
        if strict and end.code == SKIPPED:
            sys.exit(REFUSAL)
        raise


if __name__ == "__main__":
    main()
