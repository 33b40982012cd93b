"""mutants.py FOLDER [NAME…]: plants bugs, one at a time, in a copy of the tree, and sees that a test fails for each."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
JOBS = str(os.cpu_count())


class Bug(NamedTuple):
    name: str
    file: str
    right: str
    wrong: str


def read_bugs() -> list[Bug]:
    bugs = []
    for paragraph in (ROOT / "tests/mutants.txt").read_text("utf-8").strip().split("\n\n")[1:]:
        heading, right, wrong = paragraph.split("\n")
        name, file = heading.split()
        bugs.append(Bug(name, file, right.removeprefix("- "), wrong.removeprefix("+").strip()))
        if (ROOT / file).read_text("utf-8").count(bugs[-1].right) != 1:
            sys.exit(f"{name}: {file} does not have `{bugs[-1].right}` exactly once")
    return bugs


def copy_tree(source: Path) -> None:
    """Leaves alone the files that are the same, so that a second run builds little."""
    listing = subprocess.check_output(["git", "ls-files", "-zco", "--exclude-standard"], cwd=ROOT, text=True)
    wanted = {source / name: ROOT / name for name in listing.split("\0") if (ROOT / name).is_file()}
    for stale in [file for file in source.rglob("*") if file.is_file() and file not in wanted]:
        stale.unlink()
    for copy, original in wanted.items():
        if not copy.exists() or copy.read_bytes() != original.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(original.read_bytes())
            copy.chmod(original.stat().st_mode)


def first_failing_test(build: Path) -> str | None:
    built = subprocess.run(["cmake", "--build", build, "-j", JOBS], capture_output=True, text=True)
    if built.returncode != 0:
        sys.exit(built.stdout + built.stderr)
    ctest = ["ctest", "-j", JOBS, "--stop-on-failure", "--timeout", "90", "--no-tests=error"]
    tested = subprocess.run(ctest, cwd=build, capture_output=True, text=True, errors="replace")
    if tested.returncode == 0:
        return None
    return str(re.findall(r"^\s+\d+ - (.*)$", tested.stdout, re.MULTILINE)[0])


def main(folder: Path, names: list[str]) -> bool:
    bugs = [bug for bug in read_bugs() if not names or bug.name in names]
    if len(bugs) < len(names):
        sys.exit("tests/mutants.txt lacks one of those names")
    source, build = folder / "source", folder / "build"
    copy_tree(source)
    flags = ["-DCMAKE_BUILD_TYPE=None", "-DCMAKE_CXX_FLAGS=-O1", "-DKMACHINE_TESTS=REQUIRED"]
    subprocess.run(["cmake", "-S", source, "-B", build, "-G", "Ninja", *flags], check=True, capture_output=True)
    if failing := first_failing_test(build):
        sys.exit(f"a test fails with no bug planted: {failing}")

    caught = 0
    for bug in bugs:
        original = (source / bug.file).read_text("utf-8")
        (source / bug.file).write_text(original.replace(bug.right, bug.wrong), "utf-8")
        failing = first_failing_test(build)
        (source / bug.file).write_text(original, "utf-8")
        caught += failing is not None
        print(f"{bug.name}: {failing or 'NO TEST FAILS'}", flush=True)
    print(f"{caught} of {len(bugs)} caught")
    return caught == len(bugs)


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1]), sys.argv[2:]))
