"""client.py FOLDER: writes a C++ client of every header and every name that the release installed.

The release's headers come from git. Each gets a source file that includes it alone, calls each of its functions,
reads each of its members, and names what the headers that it included declared. `client.cmake` builds them.
"""
import io
import subprocess
import sys
import tarfile
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from clang.cindex import (  # type: ignore[import]
    AccessSpecifier, Cursor, CursorKind, Diagnostic, Index, TranslationUnit, Type)

RELEASE = 'e35edde'
HEADER_COUNT = 167
LIBRARIES = ['syntax', 'frames', 'machine', 'traces']
ROOT = Path(__file__).resolve().parents[2]

RECORDS = (CursorKind.STRUCT_DECL, CursorKind.CLASS_DECL)
NAMED = (*RECORDS, CursorKind.ENUM_DECL, CursorKind.FUNCTION_DECL, CursorKind.VAR_DECL, CursorKind.TYPE_ALIAS_DECL,
         CursorKind.CLASS_TEMPLATE, CursorKind.FUNCTION_TEMPLATE)
PRELUDE = '''
// The client is linked but never run, so any address will do for an argument.
extern void* volatile anywhere;
template <class T>
T&& given() { return static_cast<T&&>(*static_cast<std::remove_reference_t<T>*>(anywhere)); }
template <class T>
void takes(T&&) {}
'''


def full_name(cursor: Cursor) -> str:
    parent = cursor.semantic_parent
    return ('' if parent.kind == CursorKind.TRANSLATION_UNIT else full_name(parent) + '::') + str(cursor.spelling)


def spelt(type_: Type) -> str:
    return str(type_.get_canonical().spelling)


def has_default(parameter: Cursor) -> bool:
    return any(token.spelling == '=' for token in parameter.get_tokens())


def calls(function: Cursor) -> Iterator[str]:
    """One call with every argument, and one with only those that have no default."""
    owner = full_name(function.semantic_parent)
    callee = full_name(function)
    if function.kind == CursorKind.CONSTRUCTOR:
        callee = owner
    elif function.kind != CursorKind.FUNCTION_DECL and not function.is_static_method():
        reference = '&&' if function.type.spelling.endswith('&&') else '&'
        callee = f"given<{'const ' if function.is_const_method() else ''}{owner}{reference}>().{function.spelling}"
    parameters = list(function.get_arguments())
    for count in sorted({len(parameters), sum(not has_default(each) for each in parameters)}):
        call = f"{callee}({', '.join(f'given<{spelt(each.type)}>()' for each in parameters[:count])})"
        result = spelt(function.result_type)
        yield f'(void){call};' if result == 'void' else f'takes<{result}>({call});'


def uses(cursor: Cursor) -> Iterator[str]:
    """Statements that compile and link only if the declaration still works as it did."""
    if cursor.access_specifier in (AccessSpecifier.PRIVATE, AccessSpecifier.PROTECTED) or not cursor.spelling:
        return
    kind, name = cursor.kind, full_name(cursor)
    if kind in (*RECORDS, CursorKind.ENUM_DECL) and cursor.is_definition():
        members = list(cursor.get_children())
        yield from (use for member in members if member.kind.is_declaration() for use in uses(member))
        fields = [member for member in members if member.kind == CursorKind.FIELD_DECL]
        is_aggregate = all(field.access_specifier == AccessSpecifier.PUBLIC for field in fields) and not any(
            member.kind in (CursorKind.CONSTRUCTOR, CursorKind.CXX_BASE_SPECIFIER) for member in members)
        if fields and is_aggregate:
            yield f"(void){name}{{{', '.join(f'given<{spelt(field.type)}>()' for field in fields)}}};"
    elif kind == CursorKind.ENUM_CONSTANT_DECL:
        yield f'static_assert(static_cast<long>({name}) == {cursor.enum_value});'
    elif kind == CursorKind.FIELD_DECL:
        yield f'takes<{spelt(cursor.type)}&>(given<{full_name(cursor.semantic_parent)}&>().{cursor.spelling});'.replace(
            '&&>', '&>')
    elif kind == CursorKind.VAR_DECL:
        yield f'takes<std::add_lvalue_reference_t<{spelt(cursor.type)}>>({name});'
    elif kind == CursorKind.TYPE_ALIAS_DECL:
        yield f'static_assert(std::is_same_v<{name}, {spelt(cursor.underlying_typedef_type)}>);'
    elif kind in (CursorKind.FUNCTION_DECL, CursorKind.CXX_METHOD, CursorKind.CONVERSION_FUNCTION) or (
            kind == CursorKind.CONSTRUCTOR and not cursor.semantic_parent.is_abstract_record()):
        if cursor.availability.name == 'AVAILABLE':
            yield from calls(cursor)


def declarations(scope: Cursor) -> Iterator[Cursor]:
    for cursor in scope.get_children():
        if cursor.kind == CursorKind.NAMESPACE and full_name(cursor).startswith('kmachine'):
            yield from declarations(cursor)
        elif scope.kind == CursorKind.NAMESPACE and cursor.kind in NAMED and cursor.semantic_parent == scope:
            yield cursor


def parse(release: Path, headers: list[str]) -> TranslationUnit:
    source = release / 'all.cpp'
    source.write_text(''.join(f'#include "{header}"\n' for header in headers))
    unit = Index.create().parse(str(source), ['-std=c++20', f'-I{release}'])
    for diagnostic in unit.diagnostics:
        if diagnostic.severity >= Diagnostic.Error:
            sys.exit(str(diagnostic))
    return unit


def included_by(release: Path, header: str) -> set[str]:
    lines = (release / header).read_text(encoding='utf-8').splitlines()
    direct = [line.split('"')[1] for line in lines if line.startswith('#include "')]
    return {header}.union(*(included_by(release, each) for each in direct))


def write_client(release: Path, folder: Path) -> None:
    headers = sorted(str(path.relative_to(release)) for path in release.rglob('*.hpp'))
    assert len(headers) == HEADER_COUNT
    names: dict[str, set[str]] = defaultdict(set)
    statements: dict[str, list[str]] = defaultdict(list)
    for cursor in declarations(parse(release, headers).cursor):
        header = str(Path(cursor.location.file.name).relative_to(release))
        names[header].add(full_name(cursor))
        statements[header] += uses(cursor)

    for header in headers:
        assert names[header], header
        function = header.removesuffix('.hpp').replace('/', '_')
        # A message is looked for only in the catalogue that declared it.
        sources = {header, *(each for each in included_by(release, header) if '/messages/' not in each)}
        visible = sorted(name for each in sources for name in names[each])
        body = [*(f'{{ using {name}; }}' for name in visible), *statements[header]]
        (folder / f'{function}.cpp').write_text(
            f'#include "{header}"\n#include "prelude.hpp"\n\nvoid use_{function}() {{\n  '
            + '\n  '.join(body) + '\n}\n')
    (folder / 'prelude.hpp').write_text('#pragma once\n#include <type_traits>\n' + PRELUDE)
    (folder / 'main.cpp').write_text('void* volatile anywhere;\nint main() {}\n')
    print(f'{len(headers)} headers, {sum(map(len, names.values()))} names, {sum(map(len, statements.values()))} uses')


def main() -> None:
    archive = subprocess.run(['git', '-C', ROOT, 'archive', RELEASE, *LIBRARIES], stdout=subprocess.PIPE, check=True)
    with tempfile.TemporaryDirectory() as release, tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(release)
        Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
        write_client(Path(release), Path(sys.argv[1]))


main()
