#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the Debian packages and install them, with the kernel's headers. It calls sudo itself.

set -euo pipefail
cd "$(dirname "$0")"

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# The running kernel's package, and each metapackage that keeps it up to date.
kernel_packages() {
	local image

	# In a chroot the running kernel is another system's.
	image=/boot/vmlinuz-$(uname -r)
	[ -e "$image" ] || image=$(printf '%s\n' /boot/vmlinuz-* | sort -V | tail -n 1)
	image=$(dpkg-query -S "$image" 2>/dev/null | cut -d: -f1) || return 0

	echo "$image"
	dpkg-query -Wf '${Package} ${Depends} \n' 'linux-image-*' | grep -F " $image " | cut -d' ' -f1 ||
		true
}

mapfile -t headers < <(kernel_packages | sed -n 's/^linux-image-/linux-headers-/p')
if [ ${#headers[@]} = 0 ] && [ ! -e "/lib/modules/$(uname -r)/build" ]; then
	echo "${0##*/}: no package has this kernel; install its headers first" >&2
	exit 1
fi

# One unreachable third-party source must not stop the install.
as_root apt-get -qq update || true
as_root apt-get install -y make "${headers[@]}" || {
	echo "${0##*/}: cannot install ${headers[*]}; see Documentation/install.md" >&2
	exit 1
}
make deb
as_root apt-get install -y --reinstall ./build/*.deb
echo "Now run: sudo epaperctl setup"
