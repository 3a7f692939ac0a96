"""Usage: standalone.py [FILE...]. Checks that each source file compiles on its own.

The build joins many files into one unit, where a file can lean on its neighbours' includes. Most of
a file's parse time goes to system headers, so those are precompiled. A file gets only the ones that
its own includes reach, which hides no missing include.
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LIBRARIES = ["generator", "runners", "cli"]
COMPILER = ["clang++", "-std=c++20", "-w", f"-I{ROOT}", *shlex.split(os.getenv("CPPFLAGS", ""))]
# Each further header here splits the files into more groups, and each group is precompiled once.
COSTLY = ["string", "vector", "algorithm", "functional", "memory", "filesystem", "stop_token",
          "fmt/format.h", "nlohmann/json.hpp"]
# A typical use instantiates a header's templates once for the whole group.
TYPICAL_USE = {
    "fmt/format.h": 'inline auto warm_fmt() { return fmt::format("{}{}", std::string(), 1.0); }',
    "nlohmann/json.hpp": 'inline auto warm_json() { nlohmann::ordered_json j{{"a", std::string()}};'
                         ' j["b"] = 1.0; j.push_back(j); return j; }'}

Headers = tuple[str, ...]


def clang(*arguments: object, source: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([*COMPILER, *map(str, arguments)], input=source, capture_output=True,
                          text=True, errors="replace")


def path_of(header: str) -> str:
    """Where the compiler finds a system header: the first line of its tree of includes."""
    tree = clang("-xc++", "-M", "-H", "-", source=f"#include <{header}>\n").stderr
    found = re.match(r"\. (.*)", tree)
    if not found:
        sys.exit(tree)
    return found[1]


def reached_by(file: Path, paths: dict[str, str]) -> Headers:
    """Nothing for a file that cannot be preprocessed; compiling it says why."""
    read = set(clang("-M", file).stdout.split())
    return tuple(header for header, path in paths.items() if path in read)


def precompile(headers: Headers, stem: Path) -> list[str]:
    """Returns the flags that load the result."""
    source, output = stem.with_suffix(".hpp"), stem.with_suffix(".pch")
    source.write_text("".join(f"#include <{header}>\n{TYPICAL_USE.get(header, '')}\n"
                              for header in headers))
    run = clang("-xc++-header", "-fpch-instantiate-templates", source, "-o", output)
    if run.returncode != 0:
        sys.exit(run.stderr)
    return ["-include-pch", str(output)]


def main() -> int:
    files = [Path(name) for name in sys.argv[1:]] or sorted(
        file for library in LIBRARIES for file in (ROOT / library).rglob("*.cpp"))
    jobs = int(os.getenv("JOBS", "1"))
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(jobs) as pool:
        paths = dict(zip(COSTLY, pool.map(path_of, COSTLY)))
        reached = dict(zip(files, pool.map(lambda file: reached_by(file, paths), files)))
        groups = [headers for headers, count in Counter(reached.values()).items() if count > 1]
        stems = [Path(folder, str(number)) for number in range(len(groups))]
        flags = dict(zip(groups, pool.map(precompile, groups, stems)))
        runs = pool.map(lambda file: clang("-fsyntax-only", *flags.get(reached[file], []), file),
                        files)
        failures = 0
        for file, run in zip(files, runs):
            if run.returncode != 0:
                print(f"{file} does not compile on its own:\n{run.stderr}", file=sys.stderr)
                failures += 1
    print(f"standalone: {len(files) - failures} of {len(files)} files compile on their own")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
