"""compile_alone.py BUILD JOBS: checks the syntax of each source that BUILD would compile, with BUILD's own command.

A unity build lets a source lean on what its neighbours include, so BUILD must be configured without it.

Most of the time goes in headers, so those that a group of sources share are precompiled. A source is given only the
ones that it includes anyway, directly or not, and so a missing include still fails.
"""
import json
import re
import shlex
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
SLOW_HEADERS = ('"syntax/term.hpp"', '<fmt/format.h>', '<nlohmann/json.hpp>', '"tests/support/catch.hpp"')
SMALLEST_GROUP = 12


class Source(NamedTuple):
    file: str
    command: tuple[str, ...]
    headers: frozenset[str]


@cache
def included_by(file: Path) -> frozenset[str]:
    unconditional = re.sub(r'^#if.*?^#endif', '', file.read_text(encoding='utf-8'), flags=re.MULTILINE | re.DOTALL)
    direct = re.findall(r'^#include (<\S+>|"\S+\.hpp")', unconditional, re.MULTILINE)
    ours = [ROOT / name.strip('"') for name in direct if name.startswith('"')]
    return frozenset(direct).union(*(included_by(header) for header in ours if header.is_file()))


def source_of(entry: dict[str, str]) -> Source:
    # The command ends in `-o OBJECT -c SOURCE`.
    return Source(entry['file'], tuple(shlex.split(entry['command'])[:-4]), included_by(Path(entry['file'])))


def groups_of(sources: list[Source]) -> list[list[Source]]:
    """Parts the sources by a header that only some include, for as long as another precompiled header pays."""
    users = Counter(header for source in sources for header in source.headers)
    choices = [header for header, count in users.items()
               if SMALLEST_GROUP <= count <= len(sources) - SMALLEST_GROUP
               or (header in SLOW_HEADERS and 2 < count < len(sources))]
    if not choices:
        return [sources]
    best = max(choices, key=lambda header: (header in SLOW_HEADERS, header.startswith('<'), users[header], header))
    return (groups_of([source for source in sources if best in source.headers])
            + groups_of([source for source in sources if best not in source.headers]))


def succeeds(command: list[str]) -> bool:
    result = subprocess.run(command, stderr=subprocess.PIPE, text=True, check=False)
    print(result.stderr, end='', flush=True)
    return result.returncode == 0


def check(header: Path, group: list[Source]) -> list[bool]:
    precompiled: list[str] = []
    if len(group) > 1:
        shared = frozenset.intersection(*(source.headers for source in group))
        header.write_text(''.join(f'#include {name}\n' for name in sorted(shared)), encoding='utf-8')
        precompiled = ['-include-pch', f'{header}.pch']
        if not succeeds([*group[0].command, '-xc++-header', '-fpch-instantiate-templates', str(header),
                         '-o', f'{header}.pch']):
            return [False] * len(group)
    return [succeeds([*source.command, *precompiled, '-fsyntax-only', source.file]) for source in group]


def main() -> None:
    build = Path(sys.argv[1])
    entries = json.loads((build / 'compile_commands.json').read_text(encoding='utf-8'))
    if not entries or any('/Unity/' in entry['file'] for entry in entries):
        sys.exit(f'{build} does not compile its sources one by one')
    by_flags: dict[tuple[str, ...], list[Source]] = {}
    for source in map(source_of, entries):
        by_flags.setdefault(tuple(flag for flag in source.command if not flag.startswith('-I')), []).append(source)
    groups = [group for sources in by_flags.values() for group in groups_of(sources)]
    with ThreadPoolExecutor(int(sys.argv[2])) as cores:
        jobs = [cores.submit(check, build / f'shared{number}.hpp', group)
                for number, group in enumerate(sorted(groups, key=len, reverse=True))]
        results = [result for job in jobs for result in job.result()]
    print(f'sources: {results.count(True)} passed, {results.count(False)} failed')
    sys.exit(not all(results))


main()
