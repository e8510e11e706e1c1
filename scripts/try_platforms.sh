#!/usr/bin/env bash
# try_platforms.sh [aarch64|mingw|apple|msvc]... builds for other systems on Debian 12 for x86-64, after
# installing their compilers. It takes all four by default. BUILD_DIR and JOBS are as for test.sh.
#   aarch64, mingw  The tests in C and Rust, two programs on CGAL, and a user's project on the installed
#                   package run under qemu-user and under wine.
#   apple, msvc     The Rust code is type-checked. Linking needs SDKs that Debian does not have.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$(realpath -m "${BUILD_DIR:-build-platforms}")
jobs=${JOBS:-$(nproc)}

# Debian's Rust has no standard library for these targets, but has its source.
export RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc RUSTC_BOOTSTRAP=1
export CARGO_UNSTABLE_BUILD_STD=std,panic_unwind CARGO_TARGET_DIR=$root/cargo CARGO_BUILD_JOBS=$jobs
export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false
cargo=/usr/bin/cargo

# try NAME RUST_TARGET EMULATOR CMAKE_ARGUMENT...
try() {
  local build=$root/$1 target=$2 emulator=$3 program setting=CARGO_TARGET_${2//-/_}
  local options=("-DCMAKE_CROSSCOMPILING_EMULATOR=$emulator" --log-level=WARNING --no-warn-unused-cli
    -DCGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE=ON
    -DCGAL_DIR=/usr/lib/x86_64-linux-gnu/cmake/CGAL "${@:4}")
  export "${setting^^}_RUNNER=$emulator"

  cmake -S . -B "$build" "${options[@]}" -DALGREAL_BUILD_TESTS=ON -DALGREAL_BUILD_PROGRAM=OFF \
    -DALGREAL_CARGO=$cargo -DALGREAL_CARGO_PROFILE=dev -DALGREAL_CARGO_TARGET_DIR="$CARGO_TARGET_DIR"
  local programs=(test_c_api test_real_c_api test_real_numbers) tests='c_api|real_c_api|real_numbers'
  for program in examples/*.c examples/implicit_curves.cpp; do
    program=example_$(basename "${program%.*}")
    programs+=("$program")
    tests+="|$program"
  done
  cmake --build "$build" --parallel "$jobs" --target "${programs[@]}"
  ctest --test-dir "$build" --parallel "$jobs" --output-on-failure --no-tests=error -R "^($tests)\$"

  cmake --install "$build" --prefix "$build/installed" >/dev/null
  cmake -S tests/consumer -B "$build/consumer" "${options[@]}" -Dalgreal_DIR="$build/installed/lib/cmake/algreal"
  cmake --build "$build/consumer" --target roots roots_static
  for program in roots roots_static; do
    program=$(find "$build/consumer" -maxdepth 1 -name "$program" -o -name "$program.exe")
    [[ $("$emulator" "$program" | tr -d '\r') == 1.414213562 ]]
  done

  "$cargo" test --locked --no-fail-fast --lib --tests --target "$target" \
    --config "$CARGO_TARGET_DIR/gmp/$target/config.toml" -- --quiet
}

try_aarch64() {
  export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
  try aarch64 aarch64-unknown-linux-gnu qemu-aarch64 -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
    -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++
}

# Debian has no GMP or MPFR for Windows. The crate gmp-mpfr-sys carries the sources of both.
build_for_mingw() {
  local library=$1 prefix=$2 crate sources
  [[ ! -e $prefix/lib/lib$library.dll.a ]] || return 0
  crate=$("$cargo" metadata --locked --format-version 1 | grep -o '[^"]*/gmp-mpfr-sys-[^"/]*/Cargo.toml')
  sources=$(echo "${crate%/*}/$library"-*-c)
  mkdir -p "$root/$library"
  (cd "$root/$library" && "$sources/configure" --host=x86_64-w64-mingw32 --prefix="$prefix" --enable-shared \
    --disable-static "${@:3}" && make -j "$jobs" install) >"$root/$library.log" 2>&1 ||
    { tail -n 30 "$root/$library.log"; return 1; }
}

try_mingw() {
  local prefix=$root/windows target=x86_64-pc-windows-gnu compiler=x86_64-w64-mingw32 part
  build_for_mingw gmp "$prefix" CC_FOR_BUILD=gcc
  build_for_mingw mpfr "$prefix" --with-gmp="$prefix"
  # A Rust program for MinGW begins and ends with these objects, which cargo does not build.
  for part in rsbegin rsend; do
    "$RUSTC" --target $target --emit=obj "/usr/lib/rustlib/src/rust/library/rtstartup/$part.rs" \
      -o "$prefix/lib/$part.o"
  done
  # Wine 8 lacks the function from which Rust seeds its hash tables.
  $compiler-gcc-posix -shared -x c - -ladvapi32 -o "$prefix/bin/bcryptprimitives.dll" <<<'
    unsigned char SystemFunction036(void* bytes, unsigned long count);
    int ProcessPrng(void* bytes, unsigned long long count) { return SystemFunction036(bytes, count); }'
  export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS="-L $prefix/lib"
  export WINEPREFIX=$root/wine WINEDEBUG=-all
  WINEPATH="$root/mingw/installed/bin;$prefix/bin;/usr/$compiler/lib"
  WINEPATH+=";$(dirname "$($compiler-g++-posix -print-libgcc-file-name)")"
  export WINEPATH
  wineboot --init 2>/dev/null
  # The program needs Expat, which Debian lacks for Windows. So its Windows part is only compiled.
  $compiler-g++-posix -std=c++17 -Wall -Wextra -Werror -Icpp/tool -c cpp/tool/io/windows.cpp -o "$root/windows.o"
  # CGAL, Boost and doctest are only headers, so the host's will do, behind MinGW's own.
  try mingw $target wine -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 \
    -DCMAKE_C_COMPILER=$compiler-gcc-posix -DCMAKE_CXX_COMPILER=$compiler-g++-posix \
    -DCMAKE_{C,CXX}_FLAGS="-idirafter /usr/include" -DCMAKE_PREFIX_PATH="$prefix" -DBoost_INCLUDE_DIR=/usr/include \
    -DBoost_NO_BOOST_CMAKE=ON -DCGAL_WITH_GMPXX=OFF -Ddoctest_DIR=/usr/lib/cmake/doctest
}

# type_check RUST_TARGET
type_check() {
  local settings=$root/gmp-$1
  mkdir -p "$settings"
  cp cmake/gmp_h.rs.in "$settings/gmp_h.rs"
  sed "s|@rust_target@|$1|; s|@gmp_[a-z]*@|$settings|" cmake/gmp.toml.in >"$settings/config.toml"
  "$cargo" check --locked --features c-library --target "$1" --config "$settings/config.toml"
}

try_apple() { type_check aarch64-apple-darwin; }
try_msvc() { type_check x86_64-pc-windows-msvc; }

(($# > 0)) || set -- aarch64 mingw apple msvc
for platform; do
  declare -F "try_$platform" >/dev/null || { echo "Unknown platform: $platform" >&2; exit 2; }
done
scripts/setup.sh test cross "$@"
mkdir -p "$root"
for platform; do
  ("try_$platform")
  echo "$platform: passed after $SECONDS s"
done
