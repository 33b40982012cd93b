"""notices.py binary|page: prints the notices of the third-party code that is compiled into either.

The texts come from the Debian packages that the build used, so they are those of the right versions. A text that is
missing is an error, as nothing may be handed out without it.
"""
import re
import sys
from pathlib import Path

DOCS = Path('/usr/share/doc')
LICENCES = Path('/usr/share/common-licenses')
EMSCRIPTEN_RUNTIME = (r'\*|src/(library|preamble|postamble|runtime|shell|support)\S*'
                      r'|system/lib/(libc/|libcxx|libunwind|compiler-rt|dlmalloc)\S*')


def text_of(file: Path) -> str:
    return file.read_text(encoding='utf-8')


def copyright_of(package: str) -> str:
    return text_of(DOCS / package / 'copyright')


def field(paragraph: str, name: str) -> str:
    found = re.search(rf'^{name}:(.*(?:\n[ \t].*)*)', paragraph, re.MULTILINE)
    return found[1].strip() if found else ''


def licences_of(paragraph: str) -> set[str]:
    names = field(paragraph, 'License').partition('\n')[0].lower()
    return set(re.split(r',? (?:or|and) ', names)) - {''}


def about(package: str, files: str) -> str:
    """The paragraphs of a package's copyright file that cover the matching files, and the licences that they name."""
    paragraphs = re.split(r'\n\s*\n', copyright_of(package))
    chosen = [each for each in paragraphs if any(re.fullmatch(files, file) for file in field(each, 'Files').split())]
    if not chosen:
        sys.exit(f'the copyright file of {package} says nothing of {files}')
    named = {name for each in chosen for name in licences_of(each)}
    terms = [each for each in paragraphs if each.startswith('License:') and licences_of(each) & named]
    return '\n\n'.join(chosen + terms)


def boost() -> str:
    """The package `libboost-dev` holds no code, and the real one lists every file of Boost, in 2 MB."""
    for file in sorted(DOCS.glob('libboost1.*-dev/copyright')):
        if found := re.search(r'^ Boost Software License - Version 1\.0.*(\n .*)+', text_of(file), re.MULTILINE):
            return found[0]
    sys.exit(f'no copyright file in {DOCS} holds the Boost Software License')


def in_both() -> dict[str, str]:
    return {
        'Boost': boost(),
        'fmt': about('libfmt-dev', r'\*|include/\S*'),
        'nlohmann-json': about('nlohmann-json3-dev', r'\*|include/\S*'),
    }


def in_binary() -> dict[str, str]:
    return {
        'libedit': copyright_of('libedit-dev'),
        'ncurses (libtinfo)': copyright_of('libtinfo6'),
        'zlib': copyright_of('zlib1g-dev'),
        'libbsd': copyright_of('libbsd-dev'),
        'libmd': copyright_of('libmd-dev'),
        'qpdf, in kmachine-pdf': copyright_of('libqpdf-dev'),
        'The Apache License, version 2.0, for qpdf': text_of(LICENCES / 'Apache-2.0'),
        'libjpeg-turbo, in kmachine-pdf, which is based in part on the work of the Independent JPEG Group':
            copyright_of('libjpeg62-turbo-dev'),
        'libstdc++ and libgcc, from GCC': copyright_of('libstdc++6'),
        'The GNU General Public License, version 3, for libstdc++ and libgcc': text_of(LICENCES / 'GPL-3'),
    }


def in_page() -> dict[str, str]:
    return {
        "Emscripten's runtime, with libc++, libc++abi, libunwind, compiler-rt, musl and dlmalloc":
            about('emscripten', EMSCRIPTEN_RUNTIME),
        'musl': text_of(Path('/usr/share/emscripten/system/lib/libc/musl/COPYRIGHT')),
        'The Apache License, version 2.0, for the code from LLVM': text_of(LICENCES / 'Apache-2.0'),
    }


def main() -> None:
    try:
        notices = in_both() | {'binary': in_binary, 'page': in_page}[sys.argv[1]]()
    except OSError as error:
        sys.exit(f"the third-party notices are taken from Debian's packages, and one is missing: {error}")
    for title, text in notices.items():
        # In a copyright file, a lone full stop stands for an empty line.
        plain = re.sub(r'^ \.$', '', text.strip('\n'), flags=re.MULTILINE)
        sys.stdout.buffer.write(f'==== {title}\n\n{plain}\n\n'.encode())


main()
