#!/usr/bin/env bash
# Installs what is missing, builds, and computes the arrangement of examples/paper with algreal and
# with CORE. Fails if their counts differ. BUILD_DIR and JOBS override the defaults.
set -euo pipefail
cd "$(dirname "$0")/.."
build=${BUILD_DIR:-build}
curves=examples/paper/curves.txt
picture=$build/arrangement.svg

scripts/setup.sh
echo "Building algreal and the CORE program in $build. The first time, this takes a few minutes."
cmake -S . -B "$build" -DALGREAL_BUILD_PROGRAM=ON --log-level=WARNING
cmake -S examples/paper -B "$build/paper" -DCMAKE_BUILD_TYPE=Release --log-level=WARNING
cmake --build "$build" --target algreal_program --parallel "${JOBS:-$(nproc)}"
cmake --build "$build/paper"

# measure NAME COMMAND...: prints the best wall time of three runs, and leaves the output in `counts`.
measure() {
  local name=$1 best=0 start elapsed
  shift
  for _ in 1 2 3; do
    start=${EPOCHREALTIME//[.,]/}
    counts=$("$@" <"$curves")
    elapsed=$((${EPOCHREALTIME//[.,]/} - start))
    if ((best == 0 || elapsed < best)); then best=$elapsed; fi
  done
  printf '  %-8s %s  %5d.%d ms\n' "$name" "${counts//$'\n'/  }" $((best / 1000)) $((best / 100 % 10))
}

echo
echo "5 polynomials of degree 20, each shifted 4 times ($curves):"
measure algreal "$build/algreal" arrange
ours=$counts
measure CORE "$build/paper/core_arrange"
if [[ $ours != "$counts" ]]; then
  echo "The counts differ." >&2
  exit 1
fi
"$build/algreal" arrange "$curves" --svg "$picture" >/dev/null
echo "The counts agree. Times are of the whole process, the best of three runs."
echo "The picture is $picture."
