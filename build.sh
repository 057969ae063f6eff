#!/usr/bin/env bash
# Builds, serves, tests and measures arcmend. It needs Rust and Node, and sets up the rest itself.
set -euo pipefail

usage() {
  cat <<'END'
./build.sh               target/release/arcmend, and in dist/: site/, arcmend.html, extension/, npm/
./build.sh web           only dist/
./build.sh serve [PORT]  build only the page, quickly, and serve it
./build.sh test          build, then run every lint and test
./build.sh bench [ARGS]  build, then measure speed beside the peers (--help lists the arguments)
./build.sh pack RECIPE   make a pack from a treebank and raw text (docs/teacher.md)

QUICK=1 builds the wasm module without LTO or wasm-opt: sooner, but larger and slower.
It also keeps the module that learns as it was last built.
END
}

caller=$PWD
cd "$(dirname "$0")"
export CARGO_TARGET_DIR=$PWD/target
cache=${XDG_CACHE_HOME:-$HOME/.cache}/arcmend
wasm_target=wasm32-unknown-unknown
bindgen_version=$(awk -F'"' '$0 == "name = \"wasm-bindgen\"" { getline; print $2 }' Cargo.lock)
PATH=$cache/wasm-bindgen-$bindgen_version/bin:$PATH

say() { printf '\n== %s\n' "$*" >&2; }
die() { printf 'build.sh: %s\n' "$*" >&2 && exit 1; }
has() { command -v "$1" >/dev/null; }
www() { npm --prefix www run --silent "$@"; }

# Usage: apt_install ADVICE PACKAGE... The advice is for machines where this cannot be done.
apt_install() {
  local advice=$1 as_root=(env)
  shift
  has apt-get || die "$advice"
  [ "$(id -u)" = 0 ] || { has sudo && as_root=(sudo); } || die "$advice"
  say "Installing $*"
  "${as_root[@]}" apt-get update -qq || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null ||
    die "$advice"
}

set_up_node() {
  if [ ! www/node_modules/.package-lock.json -nt www/package-lock.json ]; then
    say "Installing the JavaScript tools"
    npm --prefix www ci --include=dev --ignore-scripts --no-audit --no-fund
  fi
}

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$wasm_target" ]; }
has_debian_sources() { [ -x /usr/bin/cargo ] && [ -f "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/Cargo.toml" ]; }

set_up_wasm() {
  # A machine that has fallen back on Debian's compiler before does not wait for rustup again.
  if ! has_wasm_target && ! { [ -d target/wasm-debian ] && has_debian_sources; }; then
    { has rustup && RUSTUP_MAX_RETRIES=0 rustup target add $wasm_target 2>/dev/null; } || has_debian_sources ||
      apt_install "Rust's wasm target is needed: run 'rustup target add $wasm_target'" rustc-web cargo-web rust-web-src
  fi
}

set_up_bindgen() {
  local version=$bindgen_version
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $version" ]; then
    say "Installing wasm-bindgen $version in $cache"
    # Unoptimised, it builds in a third of the time and still runs in seconds.
    env -u CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false \
      cargo install --quiet --debug wasm-bindgen-cli --version "$version" --bin wasm-bindgen --root "$cache/wasm-bindgen-$version"
  fi
}

# Usage: set_up_web [COMMAND...] The command may run before wasm-bindgen is there.
set_up_web() {
  has cargo || die "Rust is needed: see https://rustup.rs"
  has npm || die "Node 20.19 or later is needed: see https://nodejs.org"
  # This one compiles while the others download.
  set_up_bindgen &
  local bindgen=$!
  set_up_node
  set_up_wasm
  "$@"
  wait $bindgen
}

# Usage: wasm_cargo BUILD SUBCOMMAND ARGS... BUILD is wasm, wasm-relaxed or wasm-learn.
# Sets wasm_dir to the target folder: neither the builds nor the two compilers can share one.
wasm_cargo() {
  local build=$1 subcommand=$2 features=+simd128
  shift 2
  [ "$build" != wasm-relaxed ] || features+=,+relaxed-simd
  local flags="-Ctarget-feature=$features --remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
  local common=(--locked --lib --no-default-features --target "$wasm_target")
  [ "$build" != wasm-learn ] || common+=(--features train)
  if has_wasm_target; then
    wasm_dir=target/$build-rustup
    RUSTFLAGS=$flags CARGO_TARGET_DIR=$wasm_dir cargo "$subcommand" "${common[@]}" "$@"
    return
  fi
  # Debian's compiler builds the standard library from source, and borrows the other toolchain's linker.
  local linker
  linker=$(find "$(rustc --print sysroot)/lib/rustlib" -name rust-lld | head -n 1)
  wasm_dir=target/$build-debian
  PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc RUSTFLAGS=$flags CARGO_TARGET_DIR=$wasm_dir \
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=${linker:-wasm-ld} \
    /usr/bin/cargo "$subcommand" -Zbuild-std=std,panic_abort "${common[@]}" "$@"
}

# Usage: compile_module BUILD. Sets raw to the file that it writes.
compile_module() {
  local profile=wasm${QUICK:+-quick}
  [ "$1" != wasm-learn ] || profile=wasm-learn
  # Loop strength reduction keeps constant offsets out of wasm's loads, which costs the kernel a tenth.
  wasm_cargo "$1" rustc --crate-type cdylib --profile "$profile" -- -Cllvm-args=-disable-lsr
  raw=$wasm_dir/$wasm_target/$profile/arcmend.wasm
}

# Usage: build_module BUILD
build_module() {
  compile_module "$1"
  local out=target/$1 source
  source=$(cksum "$raw" build.sh)${QUICK:+ quick}
  [ "$(cat "$out/source" 2>/dev/null)" != "$source" ] || return 0
  rm -f "$out/source"
  wasm-bindgen --target no-modules --out-dir "$out" "$raw"
  # These are the types of "arcmend:bindings", which scripts/compile.ts makes of the script.
  printf '%s\n' 'export type { wasm_bindgen as Wasm };' 'export default function bind(): typeof wasm_bindgen;' >>"$out/arcmend.d.ts"
  # The benchmark's profile needs the function names, which the shipped module does without.
  cp "$out/arcmend_bg.wasm" "$out/named.wasm"
  if [ -z "${QUICK:-}" ]; then
    www/node_modules/.bin/wasm-opt -O2 --low-memory-unused \
      --strip-debug --strip-producers "$out/named.wasm" -o "$out/arcmend_bg.wasm"
  fi
  echo "$source" >"$out/source"
}

build_wasm() {
  say "Building the wasm module, with and without relaxed SIMD, and the one that learns"
  # Each takes one core for most of its time.
  build_module wasm-relaxed &
  build_module wasm
  [[ -n "${QUICK:-}" && -f target/wasm-learn/source ]] || build_module wasm-learn
  wait $!
}

build_web() {
  set_up_web
  build_wasm
  say "Writing dist/"
  www bundle
}

# Usage: serve [PORT]
serve() {
  # After a whole build, the optimised module is the quicker one to bring up to date.
  [ -d dist/site ] || QUICK=1
  say "Building the wasm module"
  set_up_web compile_module wasm
  build_module wasm
  www preview
  # In a process group of its own, so that cargo ends with the server.
  set -m
  finish_preview </dev/null &
  set +m
  trap 'kill -- -$! 2>/dev/null || true' EXIT
  www serve -- "$@"
}

finish_preview() {
  local before
  before=$(cat target/wasm-learn/source 2>/dev/null || true)
  [ -n "$before" ] || say "Only the Learn button must wait: its module is being built meanwhile"
  CARGO_TERM_QUIET=true build_module wasm-learn
  [ "$before" != "$(cat target/wasm-learn/source)" ] || return 0
  www preview
  say "The module that learns is built: reload the page, and take the update that it offers"
}

build_all() {
  build_web
  say "Building the command"
  # The test run checks the committed copy instead.
  [ -n "${keep_gallery:-}" ] || www gallery
  www command-notices
  cargo build --release --locked
}

set_up_chromium() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome ||
    apt_install "Chromium is needed: put it on PATH or name it in CHROMIUM" chromium fonts-dejavu-core
}

# Usage: set_up_component SUBCOMMAND COMPONENT
set_up_component() {
  cargo "$1" --version >/dev/null 2>&1 || rustup component add "$2" || die "cargo $1 is needed"
}

run_tests() {
  set_up_chromium
  set_up_component fmt rustfmt
  set_up_component clippy clippy
  keep_gallery=1 build_all
  has_wasm_target || [ -x /usr/bin/cargo-clippy ] || apt_install "Debian's clippy is needed: install rust-web-clippy" rust-web-clippy
  say "Linting"
  cargo fmt --check
  cargo clippy --locked --all-targets -- -D warnings
  cargo check --locked --all-targets --no-default-features
  wasm_cargo wasm clippy -- -D warnings
  wasm_cargo wasm-relaxed clippy -- -D warnings
  wasm_cargo wasm-learn clippy -- -D warnings
  www lint
  .ci/lint-manifests
  say "Testing the crate and the command"
  cargo test --locked
  say "Testing the library, the page and the extension"
  www test
}

case ${1:-all} in
  all) build_all ;;
  web) build_web ;;
  serve) serve "${@:2}" ;;
  test) run_tests ;;
  bench)
    set_up_chromium
    build_all
    cargo build --release --locked --example speed
    CALLER=$caller www bench -- "${@:2}"
    ;;
  pack)
    has cargo || die "Rust is needed: see https://rustup.rs"
    [ -n "${ARCMEND:-}" ] || cargo build --release --locked
    run=$PWD/teacher/run
    cd "$caller"
    "$run" pack --arcmend "${ARCMEND:-$CARGO_TARGET_DIR/release/arcmend}" "${@:2}"
    ;;
  help | -h | --help) usage ;;
  *) usage >&2 && exit 2 ;;
esac
