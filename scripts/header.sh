#!/usr/bin/env bash
# Regenerates the C header from src/ffi. With --check, fails instead if the header has drifted.
set -euo pipefail
cd "$(dirname "$0")/.."

# Pinned, because each version formats the header in its own way.
version=0.29.4
tools=${XDG_CACHE_HOME:-$HOME/.cache}/algreal
if [[ $("$tools/bin/cbindgen" --version 2>/dev/null) != "cbindgen $version" ]]; then
  cargo install --quiet --debug --locked --version "$version" --root "$tools" cbindgen
fi

header=include/algreal/algreal.h
generate=("$tools/bin/cbindgen" --quiet --config cbindgen.toml src/ffi/mod.rs)
if [[ ${1:-} != --check ]]; then
  "${generate[@]}" --output "$header"
elif ! "${generate[@]}" | diff -u "$header" -; then
  echo "$header is out of date: run scripts/header.sh" >&2
  exit 1
fi
