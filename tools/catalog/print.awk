# SPDX-License-Identifier: GPL-2.0-only
# Prints what read.awk has read. "query" lists the forms.

function print_names(    p)
{
	for (p = 1; p <= panels; p++)
		print name[p]
}

function print_tuned(without,    p)
{
	for (p = 1; p <= panels; p++)
		if (tuned[p] && !((board[p], without) in pin))
			print name[p]
}

function print_list(    p)
{
	for (p = 1; p <= panels; p++)
		print name[p], compatible[p], driver[p], label[board[p]] aliases[p]
}

function quoted(text)
{
	gsub(/"/, "\\042", text)

	return "\"" text "\""
}

function print_c(    p, r, size)
{
	for (p = 1; p <= panels; p++) {
		r = recipe[p]
		split(pixels[p], size, "x")
		printf "{ %s, %s, %s, %d, %d, %d, %d, %d, %s, %s, %s, %d, ",
		       quoted(name[p]), quoted(compatible[p]), quoted(driver[p]), size[1], size[2],
		       number_property(p, "rotation"), number_property(p, "width-mm"),
		       pin[board[p], "busy"], quoted(colors[p]), quoted(python[p]),
		       quoted(sold_as[p]), yellow[p] == "also"
		printf "{ %s, %s, %s, %s, %d, %d } },\n", quoted(r), quoted(says[r, "name"]),
		       quoted(recipe_modes(p)), quoted(recipe_borders(r)),
		       recipe_is_busy_high(r), recipe_has_two_controllers(r)
	}
}

# How each panel is wired, for the overlays that epaperctl makes.
function print_wiring(    p, b)
{
	for (p = 1; p <= panels; p++) {
		b = board[p]
		printf "{ %s, %s, %s, %s, ", quoted(gpios[b]), quoted(properties[p]),
		       quoted(buttons[p]), quoted(touch[p])
		printf "%d, %d, %d, %d, %d },\n",
		       speed[b], busy_level[b] == "GPIO_ACTIVE_HIGH", busy_pull[b] == "GPIO_PULL_UP",
		       yellow[p] == "only", recipe_is_turned(p)
	}
}

function print_defines(p,    b, i, count, words, pair)
{
	b = board[p]
	print "#define COMPATIBLE \"" compatible[p] "\""
	if (tuned[p])
		print "#define PROPERTIES" format_properties(p, " %s = <%s>;", " %s;")
	else
		print "#define PROPERTIES firmware-name = " quoted(firmware_name(p)) ";" \
		      (yellow[p] == "only" ? " epaper,yellow;" : "")
	print "#define SPEED " speed[b]
	print "#define BUSY_LEVEL " busy_level[b]
	print "#define BUSY_PULL " busy_pull[b]

	count = split(toupper(gpios[b]), words, " ")
	for (i = 1; i <= count; i++) {
		split(words[i], pair, "=")
		print "#define " pair[1] "_PIN " pair[2]
	}
}

END {
	if (failed)
		exit 1

	if (form == "names")
		print_names()
	else if (form == "tuned")
		print_tuned(operand)
	else if (form == "list")
		print_list()
	else if (form == "defines" && (operand in panel_number))
		print_defines(panel_number[operand])
	else if (form == "overlay")
		print_overlay()
	else if (form == "c")
		print_c()
	else if (form == "wiring")
		print_wiring()
	else if (form == "manual")
		print_manual()
	else
		fail("no such query: " form " " operand)
}
