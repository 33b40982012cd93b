"""compile_alone.py BUILD JOBS: checks the syntax of each source that BUILD would compile, with BUILD's own command.

A unity build lets a source lean on what its neighbours include, so BUILD must be configured without it.
"""
import json
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor


def compiles(entry: dict[str, str]) -> bool:
    result = subprocess.run([*shlex.split(entry['command']), '-fsyntax-only'], cwd=entry['directory'],
                            stderr=subprocess.PIPE, text=True, check=False)
    print(result.stderr, end='', flush=True)
    return result.returncode == 0


def main() -> None:
    with open(f'{sys.argv[1]}/compile_commands.json', encoding='utf-8') as file:
        entries = json.load(file)
    if not entries or any('/Unity/' in entry['file'] for entry in entries):
        sys.exit(f'{sys.argv[1]} does not compile its sources one by one')
    with ThreadPoolExecutor(int(sys.argv[2])) as cores:
        results = list(cores.map(compiles, entries))
    print(f'sources: {results.count(True)} passed, {results.count(False)} failed')
    sys.exit(not all(results))


main()
