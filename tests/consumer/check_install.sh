#!/usr/bin/env bash
# check_install.sh BUILD_DIRECTORY [CMAKE_ARGUMENT...] installs that build, moves the prefix, and
# builds and runs the project beside this script against it, outside the checkout.
set -euo pipefail
build=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

expect() {
  local printed
  printed=$("${@:2}")
  if [[ $printed != "$1" ]]; then
    echo "${*:2} printed '$printed', not '$1'" >&2
    exit 1
  fi
}

cmake --install "$build" --prefix "$work/first"
mv "$work/first" "$work/moved"
cp -r "$(dirname "$0")" "$work/source"
cd "$work"

cmake -S source -B build -DCMAKE_PREFIX_PATH="$work/moved" "$@"
cmake --build build
expect 1.414213562 build/roots
expect "5 13 9" build/arrange

PKG_CONFIG_PATH=$(dirname "$(find "$work/moved" -name algreal.pc)")
export PKG_CONFIG_PATH
libraries=$(pkg-config --variable=libdir algreal)
read -ra flags < <(pkg-config --cflags --libs algreal)
cc -std=c99 source/roots.c "${flags[@]}" -o roots_pkg_config
expect 1.414213562 env LD_LIBRARY_PATH="$libraries" ./roots_pkg_config

# The program, if it was built, finds the library in the moved prefix.
if [[ -e moved/bin/algreal ]]; then moved/bin/algreal roots <<<'x^2 - 2' | grep -F 1.414; fi

rm "$libraries"/libalgreal.so*
expect 1.414213562 build/roots_static
