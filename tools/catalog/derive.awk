# SPDX-License-Identifier: GPL-2.0-only
# What follows from the arrays of read.awk, for the files that print.

function number_property(p, property)
{
	return match(properties[p], property "=") ? substr(properties[p], RSTART + RLENGTH) : 0
}

function recipe_modes(p)
{
	if (!recipe[p])
		return ""

	return (recipe[p], "[flashless]") in says ? "quality flashless" : "quality"
}

function recipe_borders(r,    inks)
{
	inks = says[r, "border"]
	gsub(/=[^ ]*/, "", inks)

	return inks
}

# Where a recipe's size is not the tuned panel's, the recipe has made the turn to landscape.
function recipe_is_turned(p)
{
	return recipe[p] && says[recipe[p], "size"] != pixels[p]
}

# A panel with no recipe gets the name of a file that is missing, for the driver to report.
function firmware_name(p)
{
	return "epaper/" (recipe[p] ? recipe[p] : name[p]) ".recipe"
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
