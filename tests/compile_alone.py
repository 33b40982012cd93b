"""compile_alone.py BUILD JOBS: checks the syntax of each source that BUILD would compile, with BUILD's own command.

A unity build lets a source lean on what its neighbours include, so BUILD must be configured without it.

Most of the time goes in a few headers, so those are precompiled. A source is given only the ones that it includes
anyway, directly or not, and so a missing include still fails.
"""
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
SLOW_HEADERS = ('"text/diagnostic.hpp"', '"syntax/term.hpp"', '<fmt/format.h>', '<nlohmann/json.hpp>',
                '"tests/support/catch.hpp"')


class Group(NamedTuple):
    """Sources that can share a precompiled header."""
    headers: tuple[str, ...]
    flags: tuple[str, ...]


@cache
def included_by(file: Path) -> frozenset[str]:
    direct = re.findall(r'^#include (\S+)', file.read_text(encoding='utf-8'), re.MULTILINE)
    ours = [ROOT / name.strip('"') for name in direct if name.startswith('"')]
    return frozenset(direct).union(*(included_by(header) for header in ours if header.is_file()))


def command_of(entry: dict[str, str]) -> list[str]:
    """Without the `-o OBJECT -c SOURCE` at its end."""
    return shlex.split(entry['command'])[:-4]


def group_of(entry: dict[str, str]) -> Group:
    included = included_by(Path(entry['file']))
    return Group(tuple(header for header in SLOW_HEADERS if header in included),
                 tuple(flag for flag in command_of(entry) if not flag.startswith('-I')))


def succeeds(command: list[str]) -> bool:
    result = subprocess.run(command, stderr=subprocess.PIPE, text=True, check=False)
    print(result.stderr, end='', flush=True)
    return result.returncode == 0


def check(header: Path, group: Group, entries: list[dict[str, str]]) -> list[bool]:
    precompiled: list[str] = []
    if group.headers and len(entries) > 1:
        header.write_text(''.join(f'#include {name}\n' for name in group.headers), encoding='utf-8')
        precompiled = ['-include-pch', f'{header}.pch']
        if not succeeds([*command_of(entries[0]), '-xc++-header', '-fpch-instantiate-templates', str(header),
                         '-o', f'{header}.pch']):
            return [False] * len(entries)
    return [succeeds([*command_of(entry), *precompiled, '-fsyntax-only', entry['file']]) for entry in entries]


def main() -> None:
    build = Path(sys.argv[1])
    entries = json.loads((build / 'compile_commands.json').read_text(encoding='utf-8'))
    if not entries or any('/Unity/' in entry['file'] for entry in entries):
        sys.exit(f'{build} does not compile its sources one by one')
    groups: dict[Group, list[dict[str, str]]] = {}
    for entry in entries:
        groups.setdefault(group_of(entry), []).append(entry)
    largest_first = sorted(groups, key=lambda group: -len(groups[group]))
    with ThreadPoolExecutor(int(sys.argv[2])) as cores:
        jobs = [cores.submit(check, build / f'slow{number}.hpp', group, groups[group])
                for number, group in enumerate(largest_first)]
        results = [result for job in jobs for result in job.result()]
    print(f'sources: {results.count(True)} passed, {results.count(False)} failed')
    sys.exit(not all(results))


main()
