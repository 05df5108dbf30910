#!/usr/bin/env bash
# Gradescope runs this once, to build the image. Strengthlang itself is in lib/; only its dependencies are fetched.
set -euo pipefail

source="$(cd "$(dirname "$0")" && pwd)"
[ -f "$source/key.toml" ] || source="$source/source"
[ -f "$source/key.toml" ] || source=/autograder/source

# Gradescope's own harness needs the system's python3 as it is, so ours lives in a virtual environment.
make_environment() {
    "$1" -c 'import sys; sys.exit(sys.version_info < (3, 11) or sys.version_info[3] != "final")' 2>/dev/null &&
        "$1" -m venv --clear "$source/venv" >/dev/null 2>&1
}

install_python() {
    apt-get install -y "$1" "$1-venv" && make_environment "$1"
}

find_python() {
    for python in python3 python3.13 python3.12 python3.11; do
        make_environment "$python" && return
    done
    # Ubuntu 24.04 and Debian 12 lack only the venv module.
    export DEBIAN_FRONTEND=noninteractive
    apt-get update || true
    for python in python3.12 python3.11 python3; do
        install_python "$python" && return
    done
    # Ubuntu 22.04, Gradescope's default, has only 3.10 and a release candidate of 3.11.
    apt-get install -y software-properties-common gnupg &&
        add-apt-repository -y ppa:deadsnakes/ppa &&
        install_python python3.12
}

if ! find_python; then
    echo "Strengthlang needs Python 3.11 or newer, and no release candidate. Choose the newest Ubuntu as the base image." >&2
    exit 1
fi
"$source/venv/bin/python" -m pip install --disable-pip-version-check -r "$source/requirements.txt"

# Fail now, rather than on the first student's work, if the key cannot be marked here.
bash "$source/run_autograder" --check
