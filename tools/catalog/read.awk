# SPDX-License-Identifier: GPL-2.0-only
# Reads the catalog into arrays. Boards and panels are both numbered from 1.

function fail(message)
{
	print "catalog: " message | "cat >&2"
	failed = 1
	exit 1
}

function require(condition, message)
{
	if (!condition)
		fail(FILENAME ":" FNR ": " message)
}

function read_board(    b, i, count, words, pair)
{
	require(NF == 5, "a board has 5 columns")
	require(!($1 in board_number), "there already is a board " $1)
	require($4 ~ /^(high|low) +(up|down)$/, "BUSY is high or low, and then up or down")

	b = board_number[$1] = ++boards
	label[b] = $1
	module[b] = $2
	speed[b] = $3
	split(toupper($4), words, " ")
	busy_level[b] = "GPIO_ACTIVE_" words[1]
	busy_pull[b] = "GPIO_PULL_" words[2]

	gpios[b] = $5
	count = split($5, words, " ")
	for (i = 1; i <= count; i++) {
		require(words[i] ~ /^(reset|dc|enable|busy|pwr|select[01]|cs)=[0-9]+$/,
			"no such line: " words[i])
		split(words[i], pair, "=")
		pin[b, pair[1]] = pair[2]
	}
}

# Note what the catalog's users need of a recipe. Return whether there is such a file.
function read_recipe(r,    file, line, key)
{
	file = recipes "/" r ".recipe"
	while ((getline line <file) > 0) {
		sub(/[ \t]*(#.*)?$/, "", line)
		key = line
		sub(/ .*/, "", key)
		if (key ~ /^(name|size|inks|busy|controllers|border|\[flashless\])$/)
			says[r, key] = substr(line, length(key) + 2)
	}
	close(file)

	return (r, "size") in says
}

function recipe_is_busy_high(r) { return says[r, "busy"] == "high" }
function recipe_has_two_controllers(r) { return says[r, "controllers"] == 2 }

# The driver would refuse the overlay.
function check_wiring(r, b)
{
	require(recipe_is_busy_high(r) == (busy_level[b] == "GPIO_ACTIVE_HIGH"),
		"BUSY is " says[r, "busy"] " in the recipe " r ", but not on the board " label[b])
	require(recipe_has_two_controllers(r) == ((b, "select0") in pin),
		"the recipe " r " and the board " label[b] " differ in their selects")
}

# Python modules and recipes often have just the panel's own name.
function add_names(p, names,    i, count, words)
{
	count = split(names, words, " ")
	for (i = 1; i <= count; i++) {
		if (words[i] in panel_number) {
			require(panel_number[words[i]] == p, "there already is a panel " words[i])
			continue
		}
		panel_number[words[i]] = p
		if (i > 1)
			aliases[p] = aliases[p] " " words[i]
	}
}

function add_panel(its_name, its_board, its_python, its_shops,    p)
{
	require(its_board in board_number, "no board " its_board)

	p = ++panels
	name[p] = its_name
	board[p] = board_number[its_board]
	python[p] = its_python
	sold_as[p] = its_shops
	heading[p] = next_heading
	next_heading = ""
	add_names(p, its_name " " its_python)

	return p
}

function find_recipe(p,    r)
{
	if (compatible[p] in recipe_of_glass)
		return recipe_of_glass[compatible[p]]

	r = python[p] ? tolower(python[p]) : name[p]
	gsub(/_/, "-", r)
	if (!read_recipe(r))
		return ""

	add_names(p, name[p] " " r)

	return recipe_of_glass[compatible[p]] = r
}

function read_tuned_panel(    p, its_name)
{
	require(NF == 7, "a panel has 7 columns")
	require($1 ~ /^[a-z]+,[a-z0-9-]+(\/[a-z0-9-]+)?$/, "not a compatible: " $1)
	require($3 ~ /^[0-9]+x[0-9]+$/, "not a size: " $3)

	its_name = $1
	sub(/.*,/, "", its_name)
	sub(/\//, "-", its_name)
	p = add_panel(its_name, $2, $6, $7)
	tuned[p] = 1
	driver[p] = module[board[p]]
	compatible[p] = $1
	sub(/\/.*/, "", compatible[p])
	pixels[p] = $3
	colors[p] = $4
	properties[p] = $5
	recipe[p] = find_recipe(p)
	if (recipe[p])
		check_wiring(recipe[p], board[p])
}

function read_recipe_panel(    p)
{
	require(NF == 5, "a recipe's panel has 5 columns")
	require(read_recipe($1), "no recipe " $1)
	require($3 ~ /^(also|only)?$/, "Yellow is also, only or empty")
	require(!$3 || says[$1, "inks"] == "black white red", "yellow takes the place of a third ink, red")

	p = add_panel($1, $2, $4, $5)
	driver[p] = "epaper-recipe"
	compatible[p] = RECIPE_COMPATIBLE
	pixels[p] = says[$1, "size"]
	colors[p] = $3 == "only" ? "black white yellow" : says[$1, "inks"]
	if (colors[p] == "black white")
		colors[p] = "2"
	yellow[p] = $3
	recipe[p] = $1
	check_wiring($1, board[p])
}

function read_inputs(    p, i, count, words, pair)
{
	require(NF == 3, "a panel's inputs have 3 columns")
	require($1 in panel_number, "no panel " $1)
	require($3 ~ /^(upright|upside-down)?$/, "Touch is upright, upside-down or empty")

	p = panel_number[$1]
	count = split($2, words, " ")
	require(count <= 4, "the overlay has four buttons")
	for (i = 1; i <= count; i++) {
		require(words[i] ~ /^[A-Za-z0-9]+=[0-9]+$/, "not a button: " words[i])
		split(words[i], pair, "=")
		require(!index(gpios[board[p]] " ", "=" pair[2] " "),
			"the panel itself uses GPIO " pair[2])
	}
	buttons[p] = $2
	touch[p] = $3
}

BEGIN { FS = "|"; RECIPE_COMPATIBLE = "epaper-recipe-spi" }
/^(#|$)/ { next }
/^\[/ { section = $0; next }
/^= / { next_heading = substr($0, 3); next }

{
	for (column = 1; column <= NF; column++)
		gsub(/^[ \t]+|[ \t]+$/, "", $column)

	if (section == "[boards]")
		read_board()
	else if (section == "[recipes]")
		read_recipe_panel()
	else if (section == "[inputs]")
		read_inputs()
	else
		read_tuned_panel()
}
