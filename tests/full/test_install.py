"""relplan works away from its checkout: installed, packaged, found by CMake and fetched."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("RELPLAN", SOURCE / "build/relplan")).resolve().parent
EMBEDDING = SOURCE / "tests/full/embedding"
EXAMPLE = "share/relplan/examples/small.yaml"
EXAMPLE_OPTIMUM = 182  # The paper's Table 1.


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          **options)
    if done.returncode != 0:
        raise AssertionError(f"{command} exited {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def without_checkout():
    """A command prefix under which the checkout and the build folder are empty, where the system
    allows a private mount. Otherwise `test_nothing_names_the_checkout` has to do."""
    script = 'mount -t tmpfs none "$1" && mount -t tmpfs none "$2" && shift 2 && exec "$@"'
    prefix = ["unshare", "--mount", "--map-root-user", "sh", "-c", script, "sh", BUILD, SOURCE]
    try:
        run(*prefix, "true", cwd="/")
        return prefix
    except (AssertionError, OSError):
        print("note: no private mounts here, so the checkout stays visible", file=sys.stderr)
        return []


class Install(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.away = without_checkout()
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        run("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved prefix")

    def assert_solves(self, *command, environment=()):
        """Runs the command, with the folder for its result as last argument."""
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        run(*self.away, "env", "-i", *environment, *command, "out", cwd=folder)
        result = json.loads((folder / "out/result.json").read_text())
        self.assertEqual((result["status"], result["objective"]), ("optimal", EXAMPLE_OPTIMUM))
        self.assertIn(f'id="objective">{EXAMPLE_OPTIMUM}<',
                      (folder / "out/report.html").read_text())

    def build_planner(self, name, *flags):
        source = shutil.copytree(EMBEDDING, self.folder / name)
        run(*self.away, "cmake", "-S", source, "-B", source / "build", "-G", "Ninja", *flags,
            cwd=source)
        run(*self.away, "cmake", "--build", source / "build", "-j", os.cpu_count(), cwd=source)
        return source / "build"

    def test_a_moved_prefix_with_a_space_and_no_environment(self):
        self.assert_solves(self.prefix / "bin/relplan", "solve", self.prefix / EXAMPLE, "-o")

    def test_nothing_names_the_checkout(self):
        for path in [self.prefix / "bin/relplan", *self.prefix.rglob("*.cmake")]:
            self.assertFalse(os.fsencode(SOURCE) + b"/" in path.read_bytes(), path)

    def test_the_man_page_and_zsh_completion_work(self):
        page = subprocess.run(["man", "--warnings", "-l", self.prefix / "share/man/man1/relplan.1"],
                              capture_output=True, text=True, env={**os.environ, "MANWIDTH": "100"})
        self.assertEqual(page.stderr, "")
        self.assertIn("relplan solve SCENARIO [options]", page.stdout)
        offered = run("zsh", "-f", SOURCE / "tests/full/complete.zsh",
                      self.prefix / "share/zsh/site-functions", "relplan so",
                      "relplan solve --formulation t", "relplan solve --time-l", cwd=self.folder)
        self.assertEqual(offered.splitlines(), ["solve solvers", "teams transfers", "--time-limit"])

    def test_the_debian_package(self):
        run("cpack", "-B", self.folder / "deb", cwd=BUILD)
        [package] = (self.folder / "deb").glob("relplan_*.deb")
        depends = run("dpkg-deb", "--field", package, "Depends").strip()
        self.assertRegex(depends, r"\blibc6 ")
        self.assertRegex(depends, r"\blibxlsxwriter\d")
        # Each is a package that is installed here, so none is misnamed.
        run("dpkg-query", "--status", *[entry.split()[0] for entry in depends.split(",")])
        run("dpkg-deb", "--extract", package, self.folder / "root")
        usr = self.folder / "root/usr"
        for name in ["man/man1/relplan.1.gz", "bash-completion/completions/relplan",
                     "zsh/vendor-completions/_relplan", "doc/relplan/copyright",
                     "relplan/templates/html/page.html"]:
            self.assertTrue((usr / "share" / name).is_file(), name)
        self.assert_solves(usr / "bin/relplan", "solve", usr / EXAMPLE, "-o")
        self.assert_solves(
            sys.executable, "-c",
            "import relplan, sys; relplan.solve(sys.argv[1], output=sys.argv[2])", usr / EXAMPLE,
            environment=[f"PATH={usr}/bin", f"PYTHONPATH={usr}/lib/python3/dist-packages"])

    def test_find_package(self):
        prefix = shutil.copytree(self.prefix, self.folder / "another prefix")
        planner = self.build_planner("found", f"-DCMAKE_PREFIX_PATH={prefix}") / "planner"
        self.assert_solves(planner, prefix / EXAMPLE)
        moved = prefix.rename(self.folder / "moved again")
        self.assert_solves(planner, moved / EXAMPLE, environment=[f"PATH={moved}/bin"])
        with self.assertRaisesRegex(AssertionError, "set SolveOptions::worker"):
            self.assert_solves(planner, moved / EXAMPLE, environment=["PATH=/nonexistent"])

    def test_fetch_content(self):
        # A repository of the files as they are now, committed or not.
        origin = self.folder / "origin"
        for name in ["cli", "cmake", "generator", "include", "runners", "templates"]:
            shutil.copytree(SOURCE / name, origin / name)
        shutil.copy(SOURCE / "CMakeLists.txt", origin)
        run("git", "init", "--initial-branch", "main", cwd=origin)
        run("git", "add", ".", cwd=origin)
        run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit",
            "--no-verify", "--no-gpg-sign", "-m", "Snapshot", cwd=origin)
        # This compiles all of relplan, which clang does in half the time.
        quicker = ["-DCMAKE_CXX_COMPILER=clang++"] if shutil.which("clang++") else []
        build = self.build_planner("fetched", f"-DRELPLAN_URL={origin.as_uri()}", *quicker)
        self.assert_solves(build / "planner", self.prefix / EXAMPLE)
        # Shipped with the worker beside it, it needs the build folder no more.
        run("cmake", "--install", build, "--prefix", self.folder / "shipped")
        shutil.rmtree(build)
        self.assert_solves(self.folder / "shipped/bin/planner", self.prefix / EXAMPLE)


if __name__ == "__main__":
    if not all(map(shutil.which, ["cpack", "dpkg-shlibdeps", "git", "man", "ninja", "zsh"])):
        sys.exit(77)
    unittest.main()
