#!/usr/bin/env bash
# Run once, as root, when Gradescope builds the image.
set -euo pipefail
umask 022  # student code may run as another user, who must be able to read the libraries

version=@PYTHON@  # the instructor's, for which the pinned libraries are known to exist
prefix=${FDSP_PREFIX:-/opt/fdsp}
source=$(cd "$(dirname "$0")" && pwd)
[ -f "$source/requirements.txt" ] || source=/autograder/source
mkdir -p "$prefix"

# Ubuntu 22.04 has only Python 3.10, and offers a release candidate as its 3.11.
usable='import sys, ensurepip; sys.exit(sys.version_info.releaselevel != "final")'
if "python$version" -c "$usable" 2>/dev/null; then
    "python$version" -m venv --clear "$prefix/venv"
else
    if ! python3 -m pip --version >/dev/null 2>&1; then
        apt-get update
        DEBIAN_FRONTEND=noninteractive apt-get install -y python3-pip
    fi
    python3 -m pip install --upgrade --target "$prefix/uv" uv
    UV_PYTHON_INSTALL_DIR="$prefix/python" "$prefix/uv/bin/uv" venv --clear --seed \
        --managed-python --python "$version" "$prefix/venv"
fi

python=$prefix/venv/bin/python
"$python" -m pip install --no-cache-dir --disable-pip-version-check -r "$source/requirements.txt"
"$python" -m compileall -q "$source/grader" "$source/fdsp_course"
XDG_CACHE_HOME="$prefix/cache" "$python" -c "import matplotlib.font_manager"

# Fail the build now, not the first student's submission.
cd "$source"
XDG_CACHE_HOME="$prefix/cache" "$python" -E -s -m grader.lms.gradescope.running --check "$source"
