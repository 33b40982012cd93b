#!/usr/bin/env bash
# installed.sh BUILD [JOBS]: uses what `cmake --install` and `./dev package` make, away from the checkout.
set -euo pipefail
build=$(realpath "$1")
jobs=${2:-2}
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export LC_ALL=C.UTF-8

passed=0
# expect WHAT PATTERN COMMAND…: the command's output, errors included, has a line that matches.
expect() {
  local output
  output=$("${@:3}" 2>&1) || true
  grep -qE -- "$2" <<<"$output" || { printf '%s: no /%s/ in\n%s\n' "$1" "$2" "$output"; exit 1; }
  ((++passed))
}

does_its_job() {
  local examples=$2/share/doc/kmachine/docs/examples
  expect "$1, trace" '^Result: 2, in 13 steps' "$2/bin/kmachine" trace "$examples/escape.k"
  expect "$1, check" 'homework.tex:11: error: after the jump' "$2/bin/kmachine" check "$examples/homework.tex"
  expect "$1, a PDF" 'error: after the jump' "$2/bin/kmachine" check "$root/tests/pdf/pdflatex.pdf"
}

cmake --install "$build" --prefix prefix >/dev/null
does_its_job "cmake --install" prefix

mkdir tarball
tar -xf "$build"/packages/*.tar.gz -C tarball --strip-components 1
does_its_job "the tarball" tarball
needed() { objdump -p "$1" | awk '$1 == "NEEDED" && $2 !~ /^(ld-linux|lib[cm]\.so)/ {print $2} END {print "."}' | xargs; }
expect "the tarball needs only the C library" '^\.$' needed tarball/bin/kmachine
reader=libexec/kmachine/kmachine-pdf
expect "its PDF reader needs GnuTLS too" '^libgnutls\.so\.30 \.$' needed tarball/$reader

dpkg-deb --extract "$build"/packages/*.deb deb
does_its_job "the .deb" deb/usr

# Ubuntu 22.04 has glibc 2.35.
old_enough='2\.([12][0-9]|3[0-5])'
newest_glibc() { objdump -p "$1" | grep -oE 'GLIBC_[0-9A-Z_.]+' | sort -V | tail -n 1; }
expect "the tarball's glibc" "^GLIBC_$old_enough\$" newest_glibc tarball/bin/kmachine
expect "the .deb's glibc" "^GLIBC_$old_enough\$" newest_glibc deb/usr/bin/kmachine
expect "the PDF reader's glibc" "^GLIBC_$old_enough\$" newest_glibc tarball/$reader
# It also has GnuTLS 3.7.3.
expect "the .deb's dependencies" "^libc6 \(>= $old_enough\), libgnutls30 \(>= 3\.7\.[0-3]\)\$" \
  dpkg-deb --field "$build"/packages/*.deb Depends

for prefix in tarball deb/usr; do
  for part in 'Boost Software License - Version 1.0' 'Victor Zverovich' 'Niels Lohmann' 'The NetBSD Foundation' \
    'Thomas E. Dickey' 'Guillem Jover' 'GCC RUNTIME LIBRARY EXCEPTION' 'Version 3, 29 June 2007' \
    'Jay Berkenbilt' 'Independent JPEG Group' 'Jean-loup Gailly'; do
    expect "the notices in $prefix" "$part" grep -F "$part" "$prefix/share/doc/kmachine/third-party-notices.txt"
  done
done

# The errors that are left wait for the owner to choose a licence and to give an address.
lintian_errors() {
  lintian --fail-on none "$build"/packages/*.deb >lintian.txt || return
  awk -v waiting='^(no-copyright-file|malformed-contact|bogus-mail-host-in-debian-changelog)$' \
    '$1 == "E:" && $3 !~ waiting {print; ++n} END {print n + 0, "others"}' lintian.txt
}
expect "lintian" '^0 others$' lintian_errors

manual() {
  MANWIDTH=100 man --warnings -l "deb/usr/share/man/$1/kmachine.1.gz" >page 2>warnings
  if [[ -s warnings ]]; then cat warnings; else cat page; fi
}
expect "the manual page" '--no-skip RULES' manual man1
expect "the Spanish one" 'CÓDIGO DE SALIDA' manual es/man1

in_bash() (
  # shellcheck source=/dev/null
  source deb/usr/share/bash-completion/completions/kmachine
  COMP_WORDS=(kmachine "$@") COMP_CWORD=$#
  _kmachine
  echo "${COMPREPLY[*]}"
)
expect "bash, a command" '^trace$' in_bash tr
expect "bash, a flag" '^--no-skip$' in_bash check --no
expect "bash, a choice" '^latex$' in_bash trace --format l
expect "bash, a choice after =" '^csv$' in_bash check --format = c

# Zsh completes only in a terminal: the line is typed into one, and then echoed.
in_zsh() {
  timeout 30 zsh -f -s "$1" <<'EOF'
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell "fpath+=$PWD/deb/usr/share/zsh/vendor-completions; autoload compinit; compinit -u -D; echo rea''dy"
zpty -r shell seen '*ready*'
zpty -w shell "kmachine() { echo \"ran:\$*:\"en''d }"
zpty -w shell "kmachine $1"$'\t'
zpty -r shell seen '*:end*'
echo $seen
EOF
}
expect "zsh, a command" 'ran:trace:' in_zsh tr
expect "zsh, a flag" 'ran:check --strict:' in_zsh 'check --stri'
expect "zsh, a choice" 'ran:trace --format latex:' in_zsh 'trace --format l'

# The docs' program, and beside it a client of every header and name of the release.
/usr/bin/python3 -B "$root/tests/release/client.py" client
steps_through() {
  cmake -S prefix/share/doc/kmachine/docs/library -B "$1" -G Ninja "${@:2}" \
    -DCMAKE_PROJECT_steps_INCLUDE="$root/tests/release/client.cmake" -DCLIENT="$scratch/client" &&
    GLIBC_TUNABLES=glibc.malloc.hugetlb=1 cmake --build "$1" -j "$jobs" --target steps released_client &&
    "$1/steps" '1 + letcc k in continue k 2'
}
expect "find_package" '^suma-result: □ ≺ 3$' steps_through found -DCMAKE_PREFIX_PATH="$scratch/prefix"
# This one compiles all the libraries again, which Clang does sooner.
expect "FetchContent" '^suma-result: □ ≺ 3$' steps_through fetched -DKMACHINE_GIT="file://$root" \
  -DCLIENT_AS_ONE_FILE=ON -DCMAKE_CXX_COMPILER=clang++-19

echo "installed: $passed passed, 0 failed"
