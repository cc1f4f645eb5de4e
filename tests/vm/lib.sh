# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# What the rig's scripts share: paths, the kernel table and the build root.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
VM=$TOP/tests/vm
BUILD=$TOP/build
CACHE=${EPAPER_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/epaper}
ROOT=$CACHE/root
ROOT_SUITE=trixie
PATH=$PATH:/usr/sbin:/sbin

say() { printf '%s\n' "$*" >&2; }
die() { say "${0##*/}: $*"; exit 1; }

# select_kernel NAME: describe one kernel of the test matrix.
select_kernel() {
	KERNEL=$1 SUITE=trixie DEB_ARCH=arm64 FLAVOR=arm64 GCC=gcc CPU=cortex-a53
	ROOT=$CACHE/root ROOT_SUITE=trixie
	case $KERNEL in
	6.12 | debug) ;;
	6.1) SUITE=bookworm GCC=gcc-12 ;;
	16k) FLAVOR=arm64-16k CPU=cortex-a76 ;;
	newest) SUITE=trixie-backports ;;
	arm) DEB_ARCH=armhf FLAVOR=armmp ;;
	armv6) SUITE=bookworm DEB_ARCH=armel FLAVOR=rpi ROOT=$CACHE/root-armel ROOT_SUITE=bookworm ;;
	x86-64) DEB_ARCH=amd64 FLAVOR=amd64 ;;
	*) die "no kernel '$KERNEL'; choose 6.12, 6.1, newest, 16k, arm, armv6, x86-64 or debug" ;;
	esac
	case $DEB_ARCH in
	arm64) KARCH=arm64 CROSS=aarch64-linux-gnu- ;;
	armhf) KARCH=arm CROSS=arm-linux-gnueabihf- ;;
	armel) KARCH=arm CROSS=arm-linux-gnueabi- ;;
	amd64) KARCH=x86 CROSS=x86_64-linux-gnu- ;;
	esac
	KCACHE=$CACHE/kernel-$KERNEL
	KBUILD=$BUILD/kernel-$KERNEL
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# One unreachable third-party source must not stop us.
update_apt() {
	as_root apt-get -qq update >&2 || true
}

# need PACKAGE...: install what the host lacks.
need() {
	local missing=() package

	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	say "Installing ${missing[*]}"
	update_apt
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y \
		-o DPkg::Lock::Timeout=600 --no-install-recommends "${missing[@]}" >/dev/null
}

# lock_build: the deep checks run side by side, and each builds what it needs. The lock
# lasts until this shell ends.
lock_build() {
	mkdir -p "$BUILD"
	exec 8>"$BUILD/build.lock"
	flock 8
}

# python_tests FOLDER PATTERN...: with Debian's own Python, because that is the one with Pillow.
python_tests() {
	/usr/bin/python3 -B "$TOP/tests/runner.py" "$TOP/tests/$1" "$BUILD/tally" "${@:2}"
}

# in_root COMMAND...: run with the build root's compilers. Only the checkout
# and the cache are writable, and they keep their paths.
in_root() {
	bwrap --ro-bind "$ROOT/usr" /usr --ro-bind "$ROOT/etc" /etc \
		--symlink usr/bin /bin --symlink usr/sbin /sbin \
		--symlink usr/lib /lib --symlink usr/lib64 /lib64 \
		--dev /dev --ro-bind /proc /proc --tmpfs /tmp \
		--bind "$TOP" "$TOP" --bind "$CACHE" "$CACHE" --chdir "$TOP" \
		--die-with-parent --clearenv --setenv PATH /usr/bin:/usr/sbin "$@"
}

# kernel_make ARGUMENT...: kbuild, for the selected kernel.
kernel_make() {
	in_root make -s -j"$(nproc)" ARCH="$KARCH" CROSS_COMPILE="$CROSS" CC="$CROSS$GCC" "$@"
}

# module_make DIRECTORY ARGUMENT...: debugging information would take a quarter of the time.
module_make() {
	kernel_make -C "$KCACHE/build" M="$1" W=1 KCFLAGS=-g0 CONFIG_DEBUG_INFO_BTF_MODULES= "${@:2}" modules
}

# list_sources FOLDER
list_sources() {
	(cd "$1" && find Kbuild drivers tests -not -name '*.mod.c' \
		\( -name Kbuild -o -name '*.mk' -o -name '*.[ch]' \)) | sort
}

# copy_source: old kernels can only build in place, so each works on a copy.
copy_source() {
	local copy=$KBUILD/source gone

	mkdir -p "$copy"
	list_sources "$TOP" | (cd "$TOP" && xargs cp -u --parents -t "$copy")
	for gone in $(comm -13 <(list_sources "$TOP") <(list_sources "$copy")); do
		rm "$copy/$gone"
		[[ $gone != */Kbuild ]] || rm -f "$copy/${gone%Kbuild}"*.ko
	done
}
