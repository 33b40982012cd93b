"""headers.py: holds the `#include` lines of the checkout to what packaging/headers.txt promises."""
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# A standard header has neither a folder nor an ending.
STANDARD_OR_BOOST = re.compile(r'[a-z_]+|boost/.+')


def includes(file: str) -> list[str]:
    return re.findall(r'^\s*#\s*include\s*["<]([^">]+)[">]', (ROOT / file).read_text(encoding='utf-8'), re.MULTILINE)


def faults(file: str, status: dict[str, str], sources: set[str], old_paths: set[str]) -> Iterator[str]:
    if file not in sources:
        yield 'is listed, but does not exist'
        return
    for included in includes(file):
        if included in old_paths or included.startswith('packaging/released/'):
            yield f'includes {included}, which is only for programs written for the release'
        elif status.get(file) == 'public':
            # What is reached through another public header is held to the same rule there.
            if status.get(included) != 'public' and not STANDARD_OR_BOOST.fullmatch(included):
                yield f'is public, but includes {included}, which is not public, standard or from Boost'
        elif file in status and included not in status and is_ours(file, included, sources):
            yield f'is installed, but includes {included}, which is not'


def is_ours(file: str, included: str, sources: set[str]) -> bool:
    return included in sources or included.endswith('.inc') or (ROOT / file).parent.joinpath(included).is_file()


def main() -> None:
    table = (ROOT / 'packaging/headers.txt').read_text(encoding='utf-8')
    rows = [line.split() for line in table.splitlines() if line.strip() and not line.startswith('#')]
    status = {row[1]: row[0] for row in rows}
    old_paths = {path for row in rows for path in row[2:]}
    listed = subprocess.check_output(
        ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard', '*.[ch]pp'], cwd=ROOT, text=True)
    sources = {file for file in listed.split('\0') if (ROOT / file).is_file()}

    found = {file: list(faults(file, status, sources, old_paths)) for file in sorted(sources | status.keys())}
    for file, word in status.items():
        if word not in ('public', 'kept'):
            found[file].append(f'is listed as `{word}`, which is neither `public` nor `kept`')
    for file, each in found.items():
        for fault in each:
            print(file, fault)
    failed = sum(map(bool, found.values()))
    print(f'headers: {len(found) - failed} passed, {failed} failed')
    sys.exit(failed > 0)


main()
