"""What the tests of the Python package share. Importing this puts the checkout's on the path."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ.get("RELPLAN", SOURCE / "build/relplan")).resolve()
os.environ["RELPLAN"] = str(RELPLAN)
sys.path.insert(0, str(SOURCE / "python"))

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


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(self.folder)
