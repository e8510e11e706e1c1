#!/usr/bin/env bash
# sanitize.sh [--quick] [CMAKE_ARGUMENT...] runs the C and C++ tests under AddressSanitizer with
# UBSan, and under valgrind. BUILD_DIR and JOBS are as for test.sh, whose build is used again.
# --quick takes only the tests without CGAL, in the default floating-point mode,
# and under valgrind only those in C.
# The sanitizers see every allocation of the Rust code, but only valgrind sees its reads and writes.
set -euo pipefail
cd "$(dirname "$0")/.."
build=$(realpath -m "${BUILD_DIR:-build-test}")
jobs=${JOBS:-$(nproc)}
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

sanitizers='-g1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer'
if [[ ${1:-} == --quick ]]; then
  shift
  targets=(test_c_api test_real_c_api test_hardening)
  for_valgrind=(test_c_api test_real_c_api)
else
  targets=(test_programs)
  for_valgrind=(test_programs)
  # CGAL casts DCEL records to types that they do not have, its bivariate kernel copies members that
  # are not set, and CORE shifts a long too far.
  sanitizers+=' -fno-sanitize=vptr,enum,bool,shift'
fi

# run_one SKIPPED_SUITES COMMAND... PROGRAM
run_one() {
  local program=${*: -1}
  if (cd "${program%/*}" && "${@:2}" "--test-suite-exclude=$1") </dev/null >"$program.log" 2>&1; then
    echo "${program##*/}: clean after $SECONDS s"
  else
    cat "$program.log"
    echo "${program##*/}: FAILED"
    return 1
  fi
}
export -f run_one

# check DIRECTORY SKIPPED_SUITES COMMAND...: builds the targets there, and runs each program under the command.
check() {
  local directory=$1 pattern='(test|example)_[a-z_0-9]+' programs
  cmake --build "$directory" --parallel "$jobs" --target "${targets[@]}" >/dev/null
  [[ ${targets[0]} == test_programs ]] || pattern="($(IFS='|' && echo "${targets[*]}"))"
  # The largest take longest, so they start first.
  mapfile -t programs < <(find "$directory/tests" -regextype posix-extended -regex ".*/$pattern" -type f \
    -executable -printf '%s %p\n' | sort -rn | cut -d ' ' -f 2-)
  ((${#programs[@]} > 0))
  printf '%s\0' "${programs[@]}" | xargs -0 -n 1 -P "$jobs" bash -c 'run_one "$@"' run_one "${@:2}"
}

scripts/setup.sh test
cmake -S . -B "$build" -DALGREAL_BUILD_TESTS=ON --log-level=WARNING "$@" >/dev/null

# Another build of the tests, on the same Rust library. Clang instruments CGAL in half of GCC's time.
mapfile -t settings < <(sed -n 's/^ALGREAL_CARGO_/-D&/p' "$build/CMakeCache.txt")
if command -v clang++ >/dev/null; then settings+=(-DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++); fi
cmake -S . -B "$build/sanitized" -DALGREAL_BUILD_TESTS=ON -DALGREAL_BUILD_PROGRAM=OFF --log-level=WARNING \
  "${settings[@]}" "-DCMAKE_C_FLAGS=$sanitizers" "-DCMAKE_CXX_FLAGS=$sanitizers" "$@" >/dev/null

# Older sanitizers fail to start when addresses are too random. Some containers forbid the remedy.
launcher=(env)
if setarch -R true 2>/dev/null; then launcher=(setarch -R); fi

# The Rust code has no frame pointers, so the rest of an allocation's stack is noise, which is slow to store.
export ASAN_OPTIONS=${ASAN_OPTIONS:-malloc_context_size=2}

# Both tools replace the allocator that `memory` reads, and need more address space than `limits` leaves.
# They would slow the children of `forks` past their time limit.
# In `stock_failures`, CGAL's sweep leaks whenever CGAL's own traits throw.
skipped=memory,limits,forks,stock_failures
[[ ${targets[0]} == test_programs ]] || skipped+=,modes
echo "AddressSanitizer and UBSan:"
check "$build/sanitized" "$skipped" "${launcher[@]}"

# Valgrind does not emulate the floating-point modes, which CGAL's own interval filters need too.
# It is some 30 times slower, so it takes a fifth of the seeded cases unless told otherwise.
echo "valgrind:"
targets=("${for_valgrind[@]}")
ALGREAL_TEST_SCALE=${ALGREAL_TEST_SCALE:-0.2} check "$build" "$skipped,modes" valgrind --quiet \
  --error-exitcode=1 --fair-sched=yes --leak-check=full --show-leak-kinds=definite,indirect \
  --errors-for-leak-kinds=definite,indirect
echo "No errors and no leaks."
