# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The emulated board's device tree. The first panel is wired as on Waveshare's HAT.

# For each chip select: EN or RESET, D/C, BUSY, supply, and two select lines
LINES=('17 25 24 18 32 33' '1 2 3 4 34 35' '5 6 7 8 36 37' '9 10 11 12 38 39'
	'48 49 50 51 40 41' '52 53 54 55 42 43' '56 57 58 59 44 45' '60 61 62 63 46 47')

# board_nodes GPIO_PROPERTY...
board_nodes() {
	cat <<-END
		/ {
			gpio: emulated-gpio {
				compatible = "epaper-test,gpio";
				gpio-controller;
				#gpio-cells = <2>;
				$(for property; do echo "$property;"; done)
			};
			spi: spi0: emulated-spi {
				compatible = "epaper-test,spi";
				#address-cells = <1>;
				#size-cells = <0>;
			};
			i2c1: absent-i2c {
				status = "disabled";
			};
			sensor: emulated-sensor {
				compatible = "epaper-test,sensor";
				#thermal-sensor-cells = <0>;
			};
			thermal-zones {
				room {
					polling-delay = <0>;
					polling-delay-passive = <0>;
					thermal-sensors = <&sensor>;
					trips {
						hot { temperature = <200000>; hysteresis = <0>; type = "hot"; };
					};
				};
			};
		};
	END
}

# find_panel PANEL: set FAMILY, COMPATIBLE, WIRES and PROPERTIES from the first row for it
# in a tests/emulator/FAMILY/wiring. The columns of a row are
#   the panels' names, or shell patterns for them
#   the compatible; where it ends in a comma, the panel's name follows
#   its lines, of: enable reset dc selects busy-high busy-low
#   options that it always has
find_panel() {
	local file names patterns pattern

	for file in "$TOP"/tests/emulator/*/wiring; do
		while IFS='|' read -r names COMPATIBLE WIRES PROPERTIES; do
			read -ra patterns <<<"${names%%#*}"
			for pattern in "${patterns[@]}"; do
				# shellcheck disable=SC2053
				[[ $1 = $pattern ]] || continue
				FAMILY=${file%/wiring} FAMILY=${FAMILY##*/} COMPATIBLE=${COMPATIBLE// /}
				[[ $COMPATIBLE != *, ]] || COMPATIBLE+=$1
				return
			done
		done <"$file"
	done
	die "no panel '$1'; Documentation/panels.md lists them"
}

# wire CHIP_SELECT: set CHIP_WIRES and NODE_WIRES, the two ends of WIRES.
wire() {
	local first dc busy select0 select1 line

	read -r first dc busy _ select0 select1 <<<"${LINES[$1]}"
	CHIP_WIRES="busy-line = <$busy>;" NODE_WIRES=''
	for line in $WIRES; do
		case $line in
		enable | reset)
			CHIP_WIRES+=" $line-line = <$first>;"
			NODE_WIRES+=" $line-gpios = <&gpio $first 1>;"
			;;
		dc)
			CHIP_WIRES+=" dc-line = <$dc>;"
			NODE_WIRES+=" dc-gpios = <&gpio $dc 0>;"
			;;
		selects)
			CHIP_WIRES+=" select0-line = <$select0>; select1-line = <$select1>;"
			NODE_WIRES+=" select-gpios = <&gpio $select0 1>, <&gpio $select1 1>;"
			;;
		busy-high) NODE_WIRES+=" busy-gpios = <&gpio $busy 0>;" ;;
		busy-low) NODE_WIRES+=" busy-gpios = <&gpio $busy 1>;" ;;
		*) die "tests/emulator/$FAMILY/wiring: no line '$line'" ;;
		esac
	done
}

# panel_nodes CHIP_SELECT PANEL OPTION...: the emulated chip, and the node that a user writes.
#   supply         a regulator switches its supply
#   profile=NAME   the batch or variant that the chip is
#   as=PANEL       the user has described it as that panel, which may be of another family
#   recipe=NAME    the user drives it by that recipe
#   busy-high      the user has kept an SSD panel's polarity for BUSY
#   undescribed    leave the user's node to an overlay
#   NAME=NUMBER, NAME=TEXT, NAME    a property of the user's node
panel_nodes() {
	local cs=$1 panel=$2 described_as=$2 supply option chip extra='' described=true
	shift 2

	[ "$cs" -lt ${#LINES[@]} ] || die "the bus has only ${#LINES[@]} chip selects"
	read -r _ _ _ supply _ <<<"${LINES[cs]}"
	if [ "$panel" = neighbor ]; then
		echo "&spi0 { neighbor@$cs { compatible = \"epaper-test,neighbor\"; reg = <$cs>; }; };"
		return
	fi

	find_panel "$panel"
	wire "$cs"
	chip="family = \"$FAMILY\"; model = \"$panel\"; chip-select = <$cs>; $CHIP_WIRES"

	for option; do
		[[ $option != as=* ]] || described_as=${option#as=}
	done
	find_panel "$described_as"
	wire "$cs"

	# A later option replaces an earlier one, so each gets a node of its own.
	for option in $PROPERTIES "$@"; do
		case $option in
		supply)
			chip+=" supply-line = <$supply>;"
			extra+=" &panel$cs { vdd-supply = <&supply$cs>; };"
			;;
		profile=*) chip+=" profile = \"${option#*=}\";" ;;
		as=*) ;;
		recipe=*)
			COMPATIBLE=epaper-recipe-spi
			extra+=" &panel$cs { firmware-name = \"epaper/${option#*=}.recipe\"; };"
			;;
		busy-high) NODE_WIRES=$(sed -E 's/(busy-gpios = <&gpio [0-9]+) 1/\1 0/' <<<"$NODE_WIRES") ;;
		undescribed) described=false ;;
		*=[0-9]*) extra+=" &panel$cs { ${option%%=*} = <${option#*=}>; };" ;;
		*=*) extra+=" &panel$cs { ${option%%=*} = \"${option#*=}\"; };" ;;
		*) extra+=" &panel$cs { $option; };" ;;
		esac
	done

	echo "/ { chip$cs { compatible = \"epaper-test,chip\"; $chip }; };"
	$described || return 0

	[[ $extra != *vdd-supply* ]] || cat <<-END
		/ { supply$cs: supply$cs { compatible = "regulator-fixed"; regulator-name = "vdd$cs";
			gpio = <&gpio $supply 0>; enable-active-high; }; };
	END
	# Too fast for most panels, so that the driver has to cap it.
	echo "&spi0 { panel$cs: display@$cs { reg = <$cs>; spi-max-frequency = <32000000>;"
	echo "compatible = \"$COMPATIBLE\"; $NODE_WIRES }; }; $extra"
}
