#!/usr/bin/env bash
# Installs what is missing, then runs every test and check. Arguments go to CMake, for example
# -DCGAL_DIR=... or -DCMAKE_CXX_COMPILER=clang++. BUILD_DIR and JOBS override the defaults.
set -euo pipefail
cd "$(dirname "$0")/.."
build=${BUILD_DIR:-build-test}
export JOBS=${JOBS:-$(nproc)}
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

# Debug information and incremental builds cost a cold run minutes.
export CARGO_INCREMENTAL=${CARGO_INCREMENTAL:-0} CARGO_PROFILE_DEV_DEBUG=${CARGO_PROFILE_DEV_DEBUG:-false}

scripts/setup.sh test
# Unless a compiler is chosen, the suites on CGAL take the one that is fastest: see tests/CMakeLists.txt.
suites_compiler=$(command -v clang++ || true)
[[ ${CXX:-}$* != *@(++|CMAKE_CXX_COMPILER)* ]] || suites_compiler=
cmake -S . -B "$build" -DALGREAL_BUILD_TESTS=ON -DALGREAL_TEST_CXX="$suites_compiler" -DALGREAL_TEST_SWEEPS_PLAIN=ON \
  --log-level=WARNING "$@"

rust() {
  cargo test --locked --no-fail-fast
}

cpp() {
  cmake --build "$build" --parallel "$JOBS"
  ctest --test-dir "$build" --parallel "$JOBS" --output-on-failure --no-tests=error
  BUILD_DIR=$build scripts/sanitize.sh --quick
}

lint() {
  scripts/lint.sh "$build"
}

# Each part has long stretches on one core, so they run side by side, each into its own log.
run_part() {
  local log=$build/$1.log status
  set +e
  (set -e; "$1") >"$log" 2>&1
  status=$?
  if ((status == 0)); then
    echo "$1: passed after $SECONDS s"
  else
    cat "$log"
    echo "$1: FAILED after $SECONDS s"
  fi
  return "$status"
}

echo "Running the Rust tests, the C and C++ tests and the linters; logs are in $build/*.log"
# A script's background jobs ignore Ctrl-C, unless each has a process group to which it is passed.
set -m
parts=()
for part in cpp rust lint; do
  run_part "$part" </dev/null &
  parts+=($!)
done
trap 'kill -- "${parts[@]/#/-}" 2>/dev/null; exit 130' INT TERM

failed=0
for part in "${parts[@]}"; do wait "$part" || failed=1; done
((failed == 0))
