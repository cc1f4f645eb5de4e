# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the scripts share that run inside a throw-away Debian.

set -euo pipefail

die() { echo "FAIL $*" >&2; exit 1; }
pass() { echo "PASS $*"; }
quietly() { "$@" >/tmp/log 2>&1 || die "$*"$'\n'"$(tail -n 40 /tmp/log)"; }

[ -e /epaper.bundle ] || die "this is only for the systems that tests/packages/run makes"
export DEBIAN_FRONTEND=noninteractive
