#!/usr/bin/env bash
# try_installs.sh [--quick BUILD_DIRECTORY] [CMAKE_ARGUMENT...]
# Obtains algreal in every way of docs/installing.md, and runs the programs of tests/consumer on it,
# outside the checkout. Nothing is installed on the system.
# --quick takes a finished build, leaves out the ways that compile the Rust code, and compiles C++ once.
set -euo pipefail
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
checkout=$(realpath "$(dirname "$0")/..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

quick=false
build=$work/build
if [[ ${1:-} == --quick ]]; then
  quick=true
  build=$(realpath "${2:?--quick needs a build directory}")
  shift 2
fi
# Optimising CGAL takes long, and shows nothing about installing.
options=(-DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE=-O0 --no-warn-unused-cli "$@")
# Every way compiles the same sources, so they share what cargo builds.
export CARGO_TARGET_DIR=$work/target
from_source=(-DALGREAL_CARGO_TARGET_DIR="$CARGO_TARGET_DIR")

cd "$work"
cp -r "$checkout/tests/consumer" consumer
mkdir empty no_rust
ln -s /bin/false no_rust/cargo
ln -s /bin/false no_rust/rustc

fail() {
  echo "$*" >&2
  exit 1
}

# expect OUTPUT COMMAND...
expect() {
  local printed
  printed=$("${@:2}")
  [[ $printed == "$1" ]] || fail "${*:2} printed '$printed', not '$1'"
}

# refused ADVICE COMMAND...: the command fails, and says ADVICE.
refused() {
  if "${@:2}" >refusal 2>&1; then fail "${*:2} succeeded"; fi
  tr -s ' \n' ' ' <refusal | grep -F -- "$1" || fail "${*:2} did not say '$1': $(<refusal)"
}

# consume DIRECTORY c|all CMAKE_ARGUMENT...: builds and runs the consumer's C programs, or all of them.
consume() {
  cmake -S consumer -B "$1" "${options[@]}" "${@:3}"
  cmake --build "$1" --target roots roots_static
  expect 1.414213562 "$1/roots"
  expect 1.414213562 "$1/roots_static"
  if [[ $2 == all ]]; then
    cmake --build "$1" --target arrange
    expect "5 13 9" "$1/arrange"
  fi
}

# use_prefix PREFIX c|all: the same on an installed copy, with no Rust to be had; and its program, if any.
use_prefix() {
  HOME=$work/empty CARGO_HOME=$work/empty PATH=$work/no_rust:$PATH \
    consume "$1.build" "$2" -DCMAKE_PREFIX_PATH="$work/$1"
  grep -F "algreal_DIR:PATH=$work/$1/" "$1.build/CMakeCache.txt"
  if grep -qiE '^ALGREAL_BUILD_PROGRAM:BOOL=(on|true|1)$' "$build/CMakeCache.txt"; then
    expect $'vertices: 5\nedges: 13\nfaces: 9' "$1/bin/algreal" arrange <<<$'x^2\n2\nx + 1'
  fi
}

use_package() {
  if $quick; then use_prefix "$1" c; else use_prefix "$1" all; fi
}

# use_crate NAME SOURCE: runs the Rust program with `algreal = { SOURCE }`.
use_crate() {
  mkdir -p "$1/src"
  cp consumer/rust/main.rs "$1/src"
  printf '[package]\nname = "%s"\nedition = "2024"\n[dependencies]\nalgreal = { %s }\n' "$1" "$2" >"$1/Cargo.toml"
  expect 1.414213562 cargo run --manifest-path "$1/Cargo.toml"
}

# A repository of the checkout's files as they are now, committed or not.
snapshot() {
  git init --quiet --initial-branch main source
  git -C "$checkout" ls-files -z --cached --others --exclude-standard |
    tar -C "$checkout" --null --ignore-failed-read -T - -c | tar -C source -x
  git -C source add --all
  git -C source -c user.name=algreal -c user.email= -c commit.gpgsign=false commit --quiet -m Snapshot
}

way_fetch_content() {
  consume fetched all "${from_source[@]}" -DFROM_GIT="file://$work/source"
}

way_add_subdirectory() {
  consume added all "${from_source[@]}" -DFROM_DIRECTORY="$work/source" -DALGREAL_USE_STATIC=ON
}

way_build() {
  cmake -S source -B "$build" "${options[@]}" "${from_source[@]}"
  cmake --build "$build"
}

way_moved_prefix() {
  cmake --install "$build" --prefix "$work/first"
  mv first moved
  use_prefix moved all
}

# with_pkg_config [--static]
with_pkg_config() {
  local flags
  PKG_CONFIG_PATH=$(dirname "$(find "$work/moved" -name algreal.pc)")
  export PKG_CONFIG_PATH
  read -ra flags < <(pkg-config "$@" --cflags --libs algreal)
  cc -std=c99 consumer/roots.c "${flags[@]}" -o roots
  expect 1.414213562 env LD_LIBRARY_PATH="$(pkg-config --variable=libdir algreal)" ./roots
}

way_pkg_config() {
  with_pkg_config
}

way_static() {
  find moved -name 'libalgreal.so*' -delete
  consume moved.build all -DALGREAL_USE_STATIC=ON
  with_pkg_config --static
}

way_tar_gz() {
  cpack --config "$build/CPackConfig.cmake" -G TGZ -B "$work/packages"
  mkdir unpacked
  tar -C unpacked --strip-components 1 -xf packages/*.tar.gz
  use_package unpacked
}

way_deb() {
  local depends needed
  cpack --config "$build/CPackConfig.cmake" -G DEB -B "$work/packages"
  depends=$(dpkg-deb --field packages/*.deb Depends)
  for needed in libc6 libgmp10 libgmp-dev libcgal-dev; do
    [[ ", $depends" == *", $needed "* ]] || fail "$needed is not in Depends: $depends"
  done
  [[ $depends != *@(rust|cargo)* ]] || fail "Rust is in Depends: $depends"
  dpkg-checkbuilddeps -I -d "$depends" /dev/null
  dpkg-deb --extract packages/*.deb root
  use_package root/usr
}

way_cargo_git() {
  # Cargo keeps a clone of each git dependency in its home, so this gets a home that shares only the rest.
  local home=${CARGO_HOME:-$HOME/.cargo} shared
  mkdir home
  for shared in registry config config.toml; do
    if [[ -e $home/$shared ]]; then ln -s "$home/$shared" home; fi
  done
  CARGO_HOME=$work/home
  export CARGO_HOME
  use_crate from_git "git = \"file://$work/source\""
}

way_cargo_package() {
  cargo package --locked --manifest-path source/Cargo.toml
  mkdir crate
  tar -C crate --strip-components 1 -xf "$CARGO_TARGET_DIR"/package/*.crate
  use_crate from_package 'path = "../crate"'
}

# configure_without PROGRAM|INCLUDE|PACKAGE SOURCE CMAKE_ARGUMENT...: CMake finds nothing of that kind, once
# it has found the compilers.
configure_without() {
  printf 'set(CMAKE_FIND_ROOT_PATH "%s")\nset(CMAKE_FIND_ROOT_PATH_MODE_%s ONLY)\n' "$work/empty" "$1" >hide.cmake
  cmake -S "$2" -B "$(mktemp -d -p "$work")" "${options[@]}" -UCGAL_DIR -DCMAKE_PROJECT_INCLUDE="$work/hide.cmake" "${@:3}"
}

way_missing_dependencies() {
  printf '#!/bin/sh\necho cargo 1.65.0\n' >old_cargo
  chmod +x old_cargo
  refused "needs cargo: install Rust" configure_without PROGRAM "$checkout"
  refused "old_cargo is not: install Rust" configure_without PROGRAM "$checkout" -DALGREAL_CARGO="$work/old_cargo"
  refused "apt install libgmp-dev" configure_without INCLUDE "$checkout"
  refused "apt install libcgal-dev" configure_without PACKAGE "$checkout"
  local installed
  installed=-Dalgreal_DIR=$(dirname "$(find "$work/moved" -name algrealConfig.cmake)")
  refused "apt install libgmp-dev" configure_without INCLUDE consumer "$installed"
  refused "install_libcgal-dev" configure_without PACKAGE consumer "$installed"
}

ways=(moved_prefix pkg_config missing_dependencies static tar_gz)
if [[ -e /etc/debian_version ]]; then ways+=(deb); else echo "deb: not tried, since this is not Debian"; fi
if ! $quick; then
  snapshot
  # The clone has the newest files, so cargo compiles for it alone if it comes first.
  ways=(fetch_content add_subdirectory build "${ways[@]}" cargo_git cargo_package)
fi

for way in "${ways[@]}"; do
  set +e
  (set -e; "way_$way") >log 2>&1
  status=$?
  set -e
  ((status == 0)) || fail "$(<log)"$'\n'"$way: FAILED"
  echo "$way: passed after $SECONDS s"
done
