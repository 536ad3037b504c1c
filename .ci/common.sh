# shellcheck shell=bash
# What the scripts of this folder share. Sourcing it moves to the root of the workspace.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Tools that are slow to fetch or build, kept from one checkout to the next.
cache=${XDG_CACHE_HOME:-$HOME/.cache}/cornacchia-ci
mkdir -p "$cache"

step() {
    printf '\n== %s\n' "$*"
    "$@"
}

# Says that a check was left out, in a way that is hard to miss. `.ci/run` repeats it at its end.
not_checked() {
    printf '\n!!!!!!!! NOT CHECKED: %s\n' "$*" | tee -a "${NOT_CHECKED_LOG:-/dev/null}"
}

apt_get() {
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq --yes --no-install-recommends -o DPkg::Lock::Timeout=300 "$@"
}

need_debian() {
    dpkg --status "$@" >/dev/null 2>&1 || { apt_get update && apt_get install "$@" >/dev/null; }
}

# Activates a Python environment that has the given packages.
need_python() {
    need_debian python3-venv
    [ -x "$cache/venv/bin/python" ] || python3 -m venv --clear "$cache/venv"
    # shellcheck source=/dev/null
    source "$cache/venv/bin/activate"
    pip install --quiet --disable-pip-version-check "$@"
}

# Cargo's arguments that select the libraries.
# shellcheck disable=SC2034
libraries=(--workspace --exclude={benches,compatibility,cornacchia-cli,xtask})
