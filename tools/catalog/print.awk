# SPDX-License-Identifier: GPL-2.0-only
# Prints what read.awk has read. "query" lists the forms.

function print_names(without,    p)
{
	for (p = 1; p <= panels; p++)
		if (!((board[p], without) in pin))
			print name[p]
}

function print_list(    p)
{
	for (p = 1; p <= panels; p++)
		print name[p], compatible[p], module[board[p]], label[board[p]] aliases[p]
}

function number_property(p, property)
{
	return match(properties[p], property "=") ? substr(properties[p], RSTART + RLENGTH) : 0
}

function print_c(    p, size, shops)
{
	for (p = 1; p <= panels; p++) {
		split(pixels[p], size, "x")
		shops = sold_as[p]
		gsub(/"/, "\\042", shops)
		printf "{ \"%s\", \"%s\", \"%s\", %d, %d, %d, %d, %d, \"%s\", \"%s\", \"%s\" },\n",
		       name[p], compatible[p], module[board[p]], size[1], size[2],
		       number_property(p, "rotation"), number_property(p, "width-mm"),
		       pin[board[p], "busy"], colors[p], python[p], shops
	}
}

# A panel's properties, each through the one format or the other.
function format_properties(p, number_format, flag_format,    i, count, words, pair, text)
{
	count = split(properties[p], words, " ")
	for (i = 1; i <= count; i++) {
		if (split(words[i], pair, "=") == 2)
			text = text sprintf(number_format, pair[1], pair[2])
		else
			text = text sprintf(flag_format, pair[1])
	}

	return text
}

function print_defines(p,    b, i, count, words, pair)
{
	b = board[p]
	print "#define COMPATIBLE \"" compatible[p] "\""
	print "#define PROPERTIES" format_properties(p, " %s = <%s>;", " %s;")
	print "#define SPEED " speed[b]
	print "#define BUSY_LEVEL " busy_level[b]
	print "#define BUSY_PULL " busy_pull[b]

	count = split(toupper(gpios[b]), words, " ")
	for (i = 1; i <= count; i++) {
		split(words[i], pair, "=")
		print "#define " pair[1] "_PIN " pair[2]
	}
}

# dts/raspberrypi-os/epaper.dtso has the fragments below 10.
function lines_fragment(b) { return 10 * b }
function bus_fragment(b) { return 10 * b + 1 }
function second_select_fragment(b) { return 10 * b + 2 }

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

function print_panel_parameters(p,    i, count, names, targets)
{
	targets = "<&panel>, \"compatible=" compatible[p] "\"" board_targets(board[p]) \
		  format_properties(p, ", <&panel>, \"%s:0=%s\"", ", <&panel>, \"%s?=1\"")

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

function as_code(words)
{
	gsub(/[^ ]+/, "`&`", words)

	return words
}

function colors_in_words(words)
{
	if (words == "2")
		words = "black white"
	else if (words ~ /^[0-9]/)
		words = words "_grays"
	gsub(/ +/, ", ", words)
	sub(/_/, " ", words)

	return words
}

function print_manual(    b, p)
{
	print "| `PANEL` | Compatible | Pixels | Colors | Board | Python module | Sold as |"
	print "|---|---|---|---|---|---|---|"
	for (p = 1; p <= panels; p++)
		printf "| `%s` | `%s` | %s | %s | %s | %s | %s |\n", name[p], compatible[p],
		       pixels[p], colors_in_words(colors[p]), label[board[p]],
		       as_code(python[p]), sold_as[p]

	print "\n| Board | Kernel module | SPI clock | Raspberry Pi GPIOs |"
	print "|---|---|---|---|"
	for (b = 1; b <= boards; b++)
		printf "| %s | `%s` | %g MHz | %s |\n", label[b], module[b], speed[b] / 1000000,
		       as_code(gpios[b])
}

END {
	if (failed)
		exit 1

	if (form == "names")
		print_names(operand)
	else if (form == "list")
		print_list()
	else if (form == "defines" && (operand in panel_number))
		print_defines(panel_number[operand])
	else if (form == "overlay")
		print_overlay()
	else if (form == "c")
		print_c()
	else if (form == "manual")
		print_manual()
	else
		fail("no such query: " form " " operand)
}
