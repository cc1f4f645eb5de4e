# SPDX-License-Identifier: GPL-2.0-only
# Prints the tables of Documentation/panels.md.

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

function print_tuned_row(p)
{
	if (heading[p]) {
		print "### Tuned: " heading[p] "\n"
		print "| `PANEL` | Compatible | Pixels | Colors | Board | Python module | `plain` | Sold as |"
		print "|---|---|---|---|---|---|---|---|"
	}
	printf "| `%s` | `%s` | %s | %s | %s | %s | %s | %s |\n", name[p], compatible[p], pixels[p],
	       colors_in_words(colors[p]), label[board[p]], as_code(python[p]),
	       recipe[p] ? "yes" : "", sold_as[p]
}

function print_recipe_row(p)
{
	if (heading[p]) {
		print "### By recipe: " heading[p] "\n"
		print "| `PANEL` | Pixels | Colors | Board | Python module | `flashless` | Sold as |"
		print "|---|---|---|---|---|---|---|"
	}
	printf "| `%s` | %s | %s%s | %s | %s | %s | %s |\n", name[p], pixels[p],
	       colors_in_words(colors[p]),
	       yellow[p] == "also" ? "; for yellow, `" name[p] ",yellow`" : "", label[board[p]],
	       as_code(python[p]), recipe_modes(p) ~ /flashless/ ? "yes" : "", sold_as[p]
}

function print_manual(    b, p)
{
	for (p = 1; p <= panels; p++) {
		if (heading[p] && p > 1)
			print ""
		if (tuned[p])
			print_tuned_row(p)
		else
			print_recipe_row(p)
	}

	print "\n### Boards\n"
	print "A recipe needs the module `epaper-recipe` on every board, and may lower the clock.\n"
	print "| Board | Kernel module | SPI clock | BUSY when | Raspberry Pi GPIOs |"
	print "|---|---|---|---|---|"
	for (b = 1; b <= boards; b++)
		printf "| %s | `%s` | %g MHz | %s | %s |\n", label[b], module[b], speed[b] / 1000000,
		       busy_level[b] ~ /HIGH/ ? "high" : "low", as_code(gpios[b])
}
