# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The overlays, and the real board trees that they are for.

DTBS=$BUILD/dtbs

# Fails on any dtc warning, so it starts from nothing.
build_overlays() {
	local warnings

	need make gcc device-tree-compiler
	rm -rf "$DTBS"
	if ! warnings=$(make -s -j"$(nproc)" -C "$TOP/dts" O="$DTBS" 2>&1 >/dev/null) || [ -n "$warnings" ]; then
		die "the overlays do not build cleanly: $warnings"
	fi
}

# board_trees KERNEL PATTERN: select that kernel and list those trees in its package.
board_trees() {
	select_kernel "$1"
	"$VM/provision" kernel "$KERNEL"
	find "$KCACHE/dtbs/" -name "$2" | sort | grep . || die "kernel $KERNEL has no $2"
}

# rpi_os_tree FILE: Debian has no Raspberry Pi OS tree, so give a mainline one the same SPI0 and I2C1.
rpi_os_tree() {
	local bus gpio cs

	cp "$(board_trees 6.12 bcm2711-rpi-4-b.dtb)" "$1"
	bus=$(fdtget "$1" /__symbols__ spi)
	gpio=$(fdtget "$1" "$(fdtget "$1" /__symbols__ gpio)" phandle)
	fdtput -t s "$1" /__symbols__ spi0 "$bus"
	fdtput "$1" "$bus" cs-gpios "$gpio" 8 1 "$gpio" 7 1
	fdtput -t s "$1" "$(fdtget "$1" /__symbols__ i2c1)" status disabled
	for cs in 0 1; do
		fdtput -p -t s "$1" "$bus/spidev@$cs" status okay
	done
}
