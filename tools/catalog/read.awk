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

function read_panel(    p, i, count, words)
{
	require(NF == 7, "a panel has 7 columns")
	require($1 ~ /^[a-z]+,[a-z0-9-]+(\/[a-z0-9-]+)?$/, "not a compatible: " $1)
	require($2 in board_number, "no board " $2)
	require($3 ~ /^[0-9]+x[0-9]+$/, "not a size: " $3)

	p = ++panels
	compatible[p] = name[p] = $1
	sub(/\/.*/, "", compatible[p])
	sub(/.*,/, "", name[p])
	sub(/\//, "-", name[p])
	board[p] = board_number[$2]
	pixels[p] = $3
	colors[p] = $4
	properties[p] = $5
	python[p] = $6
	sold_as[p] = $7

	# A Python module often has just the panel's own name.
	count = split(name[p] " " python[p], words, " ")
	for (i = 1; i <= count; i++) {
		if (i > 1 && words[i] == name[p])
			continue
		require(!(words[i] in panel_number), "there already is a panel " words[i])
		panel_number[words[i]] = p
		if (i > 1)
			aliases[p] = aliases[p] " " words[i]
	}
}

BEGIN { FS = "|" }
/^(#|$)/ { next }
/^\[/ { section = $0; next }

{
	for (column = 1; column <= NF; column++)
		gsub(/^[ \t]+|[ \t]+$/, "", $column)

	if (section == "[boards]")
		read_board()
	else
		read_panel()
}
