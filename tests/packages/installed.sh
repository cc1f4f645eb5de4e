# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Looking at what has been installed from the clone, which is the current folder.

version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
release=$(basename /lib/modules/*)

files() { find /boot /etc /usr /var/lib/dkms -not -type d -o -name '*epaper*' | sort; }

# has_modules DIRECTORY: each back end and the core, found as udev would find them.
has_modules() {
	local name

	for name in spi:tc2-p441-231 spi:gdey0213b74 spi:epd7in5-v2 spi:epd7in3e spi:it8951 \
		spi:epaper-recipe-spi epaper; do
		modprobe -S "$release" --show-depends "$name" | tail -n 1 | grep -q "/$1/" ||
			die "no module for $name in $1"
	done
}

# has_tools PREFIX
has_tools() {
	local file

	"$1/bin/epaperctl" --version | grep -qF "$version" || die "epaperctl is not version $version"
	grep -qF "\"$1/bin/epaperctl " "$1/lib/udev/rules.d/60-epaper.rules" ||
		die "the udev rules do not call $1/bin/epaperctl"
	for file in /etc/epaper.conf "$1"/share/{man/man1/epaperctl.1*,bash-completion/completions/epaperctl} \
		"$1/share/epaper/python/epaper/learn/__main__.py" /lib/firmware/epaper/epd2in7.recipe \
		/boot/firmware/overlays/epaper{,-rpi-gdey042t81}.dtbo \
		/boot/dtbo/epaper/epaper-beagleplay-tc2-e97-320.dtbo; do
		[ -s "$file" ] || die "$file is missing"
	done
}

unpack_initramfs() {
	rm -rf /tmp/initramfs
	quietly unmkinitramfs "/boot/initrd.img-$release" /tmp/initramfs
}

in_initramfs() { find /tmp/initramfs -name "$1" | grep .; }

left_nothing() {
	files | diff /tmp/before - || die "$1 left those differences"
	! grep epaper "/lib/modules/$release/modules.dep" || die "$1 left modules.dep stale"
	pass "$1 leaves nothing behind"
}

# Both boot loaders, as far as the installation looks, and a key that DKMS would otherwise add.
prepare_system() {
	mkdir -p /boot/firmware/overlays /boot/extlinux
	touch /boot/firmware/{config.txt,overlays/README}
	printf '%s\n' mok_signing_key=/tmp/mok.key mok_certificate=/tmp/mok.pub >>/etc/dkms/framework.conf
	quietly apt-get install -y python3-pil
	files >/tmp/before
}
