# SPDX-License-Identifier: GPL-2.0-only
# Prints how each panel is wired, for the overlays that epaperctl makes.

function print_wiring(    p, b)
{
	for (p = 1; p <= panels; p++) {
		b = board[p]
		printf "{ %s, %s, %s, %s, ", quoted(gpios[b]), quoted(properties[p]),
		       quoted(buttons[p]), quoted(touch[p])
		printf "%d, %d, %d, %d, %d },\n",
		       speed[b], busy_level[b] == "GPIO_ACTIVE_HIGH", busy_pull[b] == "GPIO_PULL_UP",
		       yellow[p] == "only", recipe[p] && says[recipe[p], "size"] != pixels[p]
	}
}
