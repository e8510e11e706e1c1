#!/usr/bin/env bash
# Installs what is missing, then times algreal beside its peers. See docs/performance.md, or --help.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

scripts/setup.sh bench
exec cargo bench --locked --manifest-path benches/Cargo.toml --bench peers -- "$@"
