// SPDX-License-Identifier: GPL-2.0-only
/* The panel's overlay. It says what dts/raspberrypi-os/epaper.dtso says for the same parameters. */

#include "tree.h"

static void add_supply(struct overlays *overlays, const char *panel, const char *name,
		       const struct line *line)
{
	struct dtbo *dtbo = &overlays->panel;
	const char *node;

	if (!line->used)
		return;

	node = spell("%s/regulator-epaper-%s", dtbo_fragment(dtbo, "/"), name);
	dtbo_string(dtbo, node, "compatible", "regulator-fixed");
	dtbo_string(dtbo, node, "regulator-name", spell("epaper-%s", name));
	add_gpio(overlays, node, "gpio", line, ACTIVE_HIGH);
	dtbo_flag(dtbo, node, "enable-active-high");
	dtbo_reference(dtbo, panel, spell("%s-supply", name), node);
}

static void add_lines(struct overlays *overlays, const struct board *board, const char *panel)
{
	const struct line *lines = board->lines;
	uint32_t busy = board->wiring->busy_high ? ACTIVE_HIGH : ACTIVE_LOW;

	if (!board->header || board->header->pads != PADS_AM62)
		busy |= board->wiring->pull_up ? PULL_UP : PULL_DOWN;

	add_gpio(overlays, panel, "reset-gpios", &lines[RESET], ACTIVE_LOW);
	add_gpio(overlays, panel, "dc-gpios", &lines[DC], ACTIVE_HIGH);
	add_gpio(overlays, panel, "enable-gpios", &lines[ENABLE], ACTIVE_LOW);
	add_gpio(overlays, panel, "busy-gpios", &lines[BUSY], busy);
	add_gpio(overlays, panel, "select-gpios", &lines[SELECT0], ACTIVE_LOW);
	add_gpio(overlays, panel, "select-gpios", &lines[SELECT1], ACTIVE_LOW);
	add_supply(overlays, panel, "vdd", &lines[PWR]);
	add_supply(overlays, panel, "vin", &lines[VIN]);
}

static void add_text(struct dtbo *dtbo, const char *node, const char *property, const char *text)
{
	if (text)
		dtbo_string(dtbo, node, property, text);
}

static void add_properties(struct dtbo *dtbo, const char *panel, const struct wiring *wiring,
			   const struct choice *choice)
{
	const char *recipe = choice_recipe(choice), *speed = choice_value(choice, "speed");
	const char *rotation = choice_value(choice, "rotation"), **word, **pair;

	dtbo_string(dtbo, panel, "compatible",
		    recipe ? RECIPE_COMPATIBLE : choice->model->compatible);
	add_text(dtbo, panel, "firmware-name", recipe);
	dtbo_cell(dtbo, panel, "spi-max-frequency", speed ? atoi(speed) : wiring->speed);
	add_text(dtbo, panel, "ite,vcom", choice_value(choice, "vcom"));
	add_text(dtbo, panel, "pervasive,thermal-zone", choice_value(choice, "thermal_zone"));
	if (choice_is_on(choice, "yellow", wiring->only_yellow))
		dtbo_flag(dtbo, panel, "epaper,yellow");
	if (choice_is_on(choice, "no_partial_waveform", false))
		dtbo_flag(dtbo, panel, "solomon,no-partial-waveform");
	if (rotation)
		dtbo_cell(dtbo, panel, "rotation", atoi(rotation));

	for (word = split(wiring->properties, " "); *word; word++) {
		pair = split(*word, "=");
		if (!strcmp(pair[0], "rotation") && (rotation || (recipe && wiring->recipe_turns)))
			continue;
		if (pair[1])
			dtbo_cell(dtbo, panel, pair[0], atoi(pair[1]));
		else if (strcmp(pair[0], "ite,mirrored"))
			dtbo_flag(dtbo, panel, pair[0]);
	}
	if (choice_is_on(choice, "mirrored", has_word(wiring->properties, "ite,mirrored")))
		dtbo_flag(dtbo, panel, "ite,mirrored");
}

/* Switch off whatever has the panel's chip select, as spidev often does. */
static void clear_select(struct dtbo *dtbo, const struct board *board, const char *bus, int cs)
{
	bool takes_both = wiring_gpio(board->wiring, "cs") != NO_GPIO && board->lines[CS].used;
	const char *name;
	int child;

	fdt_for_each_subnode(child, board->tree, board->bus) {
		name = fdt_get_name(board->tree, child, NULL);
		if (!strcmp(name, spell("display@%d", cs)) ||
		    (tree_cell(board->tree, child, "reg") != cs && !takes_both))
			continue;

		note("the overlay switches off %s, whose chip select the panel takes", name);
		dtbo_string(dtbo, spell("%s/%s", bus, name), "status", "disabled");
	}
}

static int build(struct overlays *overlays, const struct board *board, const struct choice *choice)
{
	const char *bus = overlays_target(overlays, board->bus), *panel;
	int cs = atoi(choice_value(choice, "cs") ?: "0");
	struct dtbo *dtbo = &overlays->panel;

	dtbo_string(dtbo, bus, "status", "okay");
	dtbo_cell(dtbo, bus, "#address-cells", 1);
	dtbo_cell(dtbo, bus, "#size-cells", 0);
	if (cs && board->lines[CS].used && !board->lines[CS_OF_FIRST].used)
		dtbo_cell(dtbo, bus, "cs-gpios", 0);
	add_gpio(overlays, bus, "cs-gpios", &board->lines[CS_OF_FIRST], ACTIVE_LOW);
	add_gpio(overlays, bus, "cs-gpios", &board->lines[CS], ACTIVE_LOW);
	clear_select(dtbo, board, bus, cs);

	panel = spell("%s/display@%d", bus, cs);
	dtbo_cell(dtbo, panel, "reg", cs);
	add_properties(dtbo, panel, board->wiring, choice);
	add_lines(overlays, board, panel);
	add_buttons(overlays, board);

	return add_pads(overlays, board, bus) ?: add_touch(overlays, board, choice);
}

static int make(const struct plan *plan, const struct choice *choice, struct blob *labels,
		struct blob *panel)
{
	struct overlays overlays;
	struct board board;

	if (board_wire(&board, plan, choice))
		return -1;

	overlays.tree = board.tree;
	dtbo_start(&overlays.panel);
	dtbo_start(&overlays.labels);

	return build(&overlays, &board, choice) ?: dtbo_finish(&overlays.labels, labels) ?:
	       dtbo_finish(&overlays.panel, panel);
}

const char **plan_overlays(struct plan *plan, const struct choice *choice, const char *folder)
{
	struct blob labels = {}, panel = {};

	if ((choice && make(plan, choice, &labels, &panel)) ||
	    plan_blob(plan, spell("%s/" LABELS_OVERLAY ".dtbo", folder), labels) ||
	    plan_blob(plan, spell("%s/" PANEL_OVERLAY ".dtbo", folder), panel))
		return NULL;

	return split(spell("%s %s", labels.data ? LABELS_OVERLAY : "",
			   panel.data ? PANEL_OVERLAY : ""), " ");
}
