# SPDX-License-Identifier: GPL-2.0-only
# Prints the boards and the panels of the Raspberry Pi OS overlay.

# dts/raspberrypi-os/ has the fragments below 20.
function yellow_glass_switches() { return "+10" }
function upright_touch_switches() { return "+14+15" }
function lines_fragment(b) { return 10 * (b + 1) }
function bus_fragment(b) { return lines_fragment(b) + 1 }
function second_select_fragment(b) { return lines_fragment(b) + 2 }

function print_line(b, line, flags)
{
	if ((b, line) in pin)
		printf "\t\t%s-gpios = <&gpio %d %s>;\n", line, pin[b, line], flags
}

function print_fragment_head(number, target, node)
{
	printf "fragment@%d {\n\treg = <0x%d>;\n\ttarget = <&%s>;\n\t%s {\n", number, number,
	       target, node
}

# A panel with selects of its own has no use for the spare ones in cs-gpio.
function print_bus_fragment(b,    cs)
{
	print_fragment_head(bus_fragment(b), "spi0", label[b] "_bus: __dormant__")
	print "\t\tcs-gpio;"
	if ((b, "cs") in pin) {
		print_line(b, "cs", "GPIO_ACTIVE_LOW")
		print "\t\t#address-cells = <1>;\n\t\t#size-cells = <0>;"
		for (cs = 0; cs <= 1; cs++)
			print "\t\tspidev@" cs " { reg = <" cs ">; status = \"disabled\"; };"
	}
	print "\t};\n};"
}

# For cs=1. It changes the board's bus fragment, and so has no effect on another board.
function print_second_select_fragment(b)
{
	print_fragment_head(second_select_fragment(b), label[b] "_bus", "__dormant__")
	print "\t\tcs-gpios = <0>, <&gpio " pin[b, "cs"] " GPIO_ACTIVE_LOW>;"
	print "\t};\n};"
}

function print_board_fragments(b)
{
	if ((b, "select0") in pin)
		print_bus_fragment(b)
	if ((b, "cs") in pin)
		print_second_select_fragment(b)

	print_fragment_head(lines_fragment(b), "panel",
			    label[b] ": " (b == 1 ? "__overlay__" : "__dormant__"))
	print "\t\tspi-max-frequency = <" speed[b] ">;"
	print_line(b, "reset", "GPIO_ACTIVE_LOW")
	print_line(b, "dc", "GPIO_ACTIVE_HIGH")
	print_line(b, "enable", "GPIO_ACTIVE_LOW")
	print_line(b, "busy", "(" busy_level[b] " | " busy_pull[b] ")")
	if ((b, "select0") in pin)
		printf "\t\tselect-gpios = <&gpio %d GPIO_ACTIVE_LOW>, <&gpio %d GPIO_ACTIVE_LOW>;\n",
		       pin[b, "select0"], pin[b, "select1"]
	print "\t};\n};"
}

# What turns the overlay from the first board to this one.
function board_targets(b,    switches, targets)
{
	if (b == 1)
		return ""

	switches = "-" lines_fragment(1) "+" lines_fragment(b)
	if ((b, "select0") in pin)
		switches = switches "+" bus_fragment(b)
	if (!((b, "pwr") in pin))
		switches = switches "-2-3"
	else if (pin[b, "pwr"] != pin[1, "pwr"])
		targets = ", <&vdd>, \"gpio:4=" pin[b, "pwr"] "\""

	return targets ", <0>, \"" switches "\""
}

function assignment(node, text)
{
	return ", <&" node ">, \"" text "\""
}

function recipe_targets(p,    targets)
{
	targets = assignment("plain", "firmware-name=" firmware_name(p))
	if (!tuned[p])
		targets = targets assignment("panel", "firmware-name=" firmware_name(p))
	if (recipe_is_turned(p))
		targets = targets assignment("plain", "rotation:0=0") \
			  assignment("own_recipe", "rotation:0=0")
	if (yellow[p] == "only")
		targets = targets ", <0>, \"" yellow_glass_switches() "\""

	return targets
}

# These change fragments that stay off without the parameters "buttons" and "touch".
function input_targets(p,    i, count, words, pair, targets)
{
	count = split(buttons[p], words, " ")
	if (count)
		targets = assignment("keys", "status=okay")
	for (i = 1; i <= count; i++) {
		split(words[i], pair, "=")
		targets = targets assignment("key" i, "status=okay") \
			  assignment("key" i, "label=" pair[1]) \
			  assignment("key" i, "gpios:4=" pair[2])
	}
	if (touch[p])
		targets = targets assignment("touch_bus", "status=okay") \
			  assignment("touchscreen", "status=okay")
	if (touch[p] == "upright")
		targets = targets ", <0>, \"" upright_touch_switches() "\""

	return targets
}

function print_panel_parameters(p,    i, count, names, targets)
{
	targets = "<&panel>, \"compatible=" compatible[p] "\"" board_targets(board[p]) \
		  format_properties(p, ", <&panel>, \"%s:0=%s\"", ", <&panel>, \"%s?=1\"") \
		  recipe_targets(p) input_targets(p)

	count = split(name[p] aliases[p], names, " ")
	for (i = 1; i <= count; i++)
		print "\t" names[i] " = " targets ";"
}

# The parameter sets a cell on every board that has the line, whichever is chosen.
function print_board_parameter(parameter, line, cell,    b, targets)
{
	for (b = 1; b <= boards; b++)
		if ((b, line) in pin)
			targets = targets ", <&" label[b] ">, \"" cell "\""

	print "\t" parameter " = " substr(targets, 3) ";"
}

function print_moved_select_targets(    b, targets)
{
	for (b = 1; b <= boards; b++)
		if ((b, "cs") in pin)
			targets = targets " <0>, \"=" second_select_fragment(b) "\","

	print "#define MOVED_SELECT_TARGETS" targets
}

function print_overlay(    b, p)
{
	print_moved_select_targets()
	for (b = 1; b <= boards; b++)
		print_board_fragments(b)

	print "__overrides__ {"
	for (p = 1; p <= panels; p++)
		print_panel_parameters(p)
	print_board_parameter("speed", "busy", "spi-max-frequency:0")
	print_board_parameter("reset_pin", "reset", "reset-gpios:4")
	print_board_parameter("dc_pin", "dc", "dc-gpios:4")
	print_board_parameter("enable_pin", "enable", "enable-gpios:4")
	print_board_parameter("busy_pin", "busy", "busy-gpios:4")
	print "};"
}
