# shellcheck shell=bash
# Finds the tools that the project needs, and installs those that are missing.
#
# Each `need_*` function returns at once if its tool is there. Sourcing this
# file moves to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

readonly TRUNK_VERSION=0.21.14
readonly WASM_SPLIT_VERSION=0.2.4
readonly NODE_MINIMUM=20.19
readonly NODE_RELEASE=22
readonly WASM_TARGET=wasm32-unknown-unknown

# Tools go in a folder of their own, so that they never replace a user's.
tools=${TIERLINE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/tierline}
target_dir=${CARGO_TARGET_DIR:-$PWD/target}
export PATH="$PWD/node_modules/.bin:$tools/bin:$tools/node/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf '==> %s\n' "$*" >&2; }

# fail CAUSE HINT
fail() {
  printf 'error: %s\n hint: %s\n' "$1" "$2" >&2
  exit 1
}

# Prints the comment at the head of the running script.
usage() { sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$1"; }

have() { command -v "$1" >/dev/null; }

# The first version number that `TOOL --version` prints; nothing if there is no such tool.
version_of() { "$1" --version 2>/dev/null | grep -Eo '[0-9]+(\.[0-9]+)+' | head -n 1 || true; }

# at_least VERSION MINIMUM
at_least() { [[ -n $1 && $(printf '%s\n' "$1" "$2" | sort -V | head -n 1) == "$2" ]]; }

download() { curl --proto '=https' --fail --silent --show-error --location "$@"; }

# system_install WHAT DEBIAN-PACKAGE...
system_install() {
  local what=$1 as_root=(env DEBIAN_FRONTEND=noninteractive)
  shift
  have apt-get ||
    fail "$what is missing" "install it with your system's package manager (on Debian: $*), then run this again"
  if [[ $(id -u) != 0 ]]; then
    # With no terminal, sudo could not ask for a password.
    if ! have sudo || { [[ ! -t 0 ]] && ! sudo -n true 2>/dev/null; }; then
      fail "$what is missing, and installing it needs root" "as root, run: apt-get install $*"
    fi
    as_root=(sudo "${as_root[@]}")
  fi
  say "Installing $what (Debian packages: $*)"
  local apt=("${as_root[@]}" apt-get -qq -o DPkg::Lock::Timeout=600 -o Acquire::Retries=3)
  # One unreachable source fails the update, though the others may have the packages.
  "${apt[@]}" update || true
  "${apt[@]}" install -y --no-install-recommends "$@" >/dev/null ||
    fail "could not install $what" "install these packages, then run this again: $*"
}

# need_command COMMAND DEBIAN-PACKAGE...
need_command() { have "$1" || system_install "$@"; }

install_rustup() {
  need_command curl curl ca-certificates
  say "Installing Rust $1 with rustup, in ~/.cargo and ~/.rustup"
  download https://sh.rustup.rs | sh -s -- -y --no-modify-path --profile minimal --default-toolchain "$1" ||
    fail "could not install Rust" "install Rust $1 or later from https://rustup.rs, then run this again"
}

need_rust() {
  local minimum
  minimum=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  need_command cc gcc libc6-dev
  at_least "$(version_of rustc)" "$minimum" && return
  have rustup || install_rustup "$minimum"
  # A system's older Rust may stand before rustup's on the PATH.
  PATH="$(dirname "$(command -v rustup)"):$PATH"
  export RUSTUP_TOOLCHAIN=$minimum
  rustup toolchain list | grep -q "^$minimum-" && return
  say "Installing Rust $minimum beside your default toolchain"
  rustup toolchain install --profile minimal "$minimum" ||
    fail "could not install Rust $minimum" "install Rust $minimum or later from https://rustup.rs"
}

# need_component COMPONENT CARGO-SUBCOMMAND
need_component() {
  cargo "$2" --version >/dev/null 2>&1 && return
  say "Installing $1"
  rustup component add "$1" || fail "could not install $1" "install it in the way that you installed Rust"
}

need_wasm_target() {
  [[ -d $(rustc --print sysroot)/lib/rustlib/$WASM_TARGET ]] && return
  have rustup ||
    fail "this Rust cannot build for $WASM_TARGET" "install that target from your system's packages, or Rust from https://rustup.rs"
  say "Installing the Rust target $WASM_TARGET"
  rustup target add "$WASM_TARGET" ||
    fail "could not install the target $WASM_TARGET" "check the network, then run: rustup target add $WASM_TARGET"
}

# need_crate COMMAND CRATE VERSION [CARGO-INSTALL-OPTION...]
need_crate() {
  local command=$1 crate=$2 version=$3
  shift 3
  [[ $(version_of "$command") == "$version" ]] && return
  # Some commands cannot tell their version, but Cargo knows what it installed.
  [[ -x $tools/bin/$command ]] && grep -qsF "\"$crate $version " "$tools/.crates.toml" && return
  say "Installing $crate $version in $tools (once; a few minutes)"
  # Unoptimized, these tools build in a third of the time and are still fast enough.
  CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --force --root "$tools" "$@" "$crate@$version" ||
    fail "could not install $crate $version" "check the network, or put $command $version on the PATH"
  hash -r
}

need_trunk() { need_crate trunk trunk "$TRUNK_VERSION" --locked; }

need_wasm_split() {
  need_crate wasm-split-cli wasm_split_cli_support "$WASM_SPLIT_VERSION" --locked --features build-binary
}

# The command must have the very version of the library.
need_wasm_bindgen() {
  need_crate wasm-bindgen wasm-bindgen-cli \
    "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
}

sha256_of() { { if have sha256sum; then sha256sum; else shasum -a 256; fi; } <"$1" | cut -d ' ' -f 1; }

# Unpacks Node's own build for this system, once its checksum is right.
download_node() {
  local base=https://nodejs.org/dist/latest-v$NODE_RELEASE.x platform listing sum name
  platform=$(uname -sm | tr '[:upper:] ' '[:lower:]-' | sed 's/x86_64/x64/; s/aarch64/arm64/')
  listing=$(download "$base/SHASUMS256.txt" | grep -- "-$platform\.tar\.gz$") || return
  read -r sum name <<<"$listing"
  mkdir -p "$tools/node"
  download --output "$tools/$name" "$base/$name" || return
  [[ $(sha256_of "$tools/$name") == "$sum" ]] || fail "the download of Node.js is damaged" "run this again"
  tar -xzf "$tools/$name" -C "$tools/node" --strip-components 1 && rm "$tools/$name"
}

has_node() {
  hash -r
  have npm && at_least "$(version_of node)" "$NODE_MINIMUM"
}

need_node() {
  has_node && return
  say "Installing Node.js $NODE_RELEASE in $tools"
  if ! have npm; then
    need_command curl curl ca-certificates
    download_node || system_install npm npm
  fi
  # An old npm can still fetch a new Node, which is itself a package.
  has_node || npm install --global --prefix "$tools/node" "node@$NODE_RELEASE" >/dev/null || true
  has_node || fail "could not install Node.js" "install Node.js $NODE_MINIMUM or later from https://nodejs.org"
}

need_npm_packages() {
  need_node
  local installed=node_modules/.installed-lock.json
  cmp -s package-lock.json "$installed" && return
  say "Installing the packages of package.json in node_modules"
  npm ci --ignore-scripts --loglevel error >/dev/null ||
    fail "could not install the npm packages" "check the network, then run this again"
  cp package-lock.json "$installed"
}

# Prints the full path of the first of its arguments that is a command.
first_command() {
  local name
  for name; do command -v "$name" && return; done
  return 1
}

need_chromium() {
  local names=(chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
  if [[ -z ${CHROMIUM:-} ]]; then
    first_command "${names[@]}" >/dev/null || system_install "Chromium (or set CHROMIUM to its path)" chromium
    CHROMIUM=$(first_command "${names[@]}")
  fi
  have "$CHROMIUM" || fail "CHROMIUM is set to $CHROMIUM, which is no program" "correct it, or unset it"
  export CHROMIUM
}

need_firefox() {
  local names=(firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox)
  if [[ -z ${FIREFOX:-} ]]; then
    first_command "${names[@]}" >/dev/null || system_install "Firefox (or set FIREFOX to its path)" firefox-esr
    FIREFOX=$(first_command "${names[@]}")
  fi
  export FIREFOX
}

# Runs specs with Node's test runner, one file at a time: browsers that compete for the cores time out.
run_specs() { node --test --test-concurrency=1 --test-reporter=spec "$@"; }

# Where a stage may keep its scratch files.
scratch() { mkdir -p "$target_dir/$1" && echo "$target_dir/$1"; }
