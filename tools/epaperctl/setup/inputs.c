// SPDX-License-Identifier: GPL-2.0-only
/* A board's keys and touch sensor, as the overlay of Raspberry Pi OS has them. */

#include <linux/input-event-codes.h>

#include "tree.h"

#define GT1151_ADDRESS		0x14
#define IRQ_TYPE_EDGE_FALLING	2

void add_buttons(struct overlays *overlays, const struct board *board)
{
	static const int codes[] = { KEY_PROG1, KEY_PROG2, KEY_PROG3, KEY_PROG4 };
	const char **buttons = split(board->wiring->buttons, " "), *keys, *key;
	struct dtbo *dtbo = &overlays->panel;
	int i;

	if (!board->lines[KEY1].used)
		return;

	keys = spell("%s/epaper-buttons", dtbo_fragment(dtbo, "/"));
	dtbo_string(dtbo, keys, "compatible", "gpio-keys");
	for (i = 0; buttons[i]; i++) {
		key = spell("%s/key-%d", keys, i + 1);
		dtbo_string(dtbo, key, "label", *split(buttons[i], "="));
		dtbo_cell(dtbo, key, "linux,code", codes[i]);
		add_gpio(overlays, key, "gpios", &board->lines[KEY1 + i], ACTIVE_LOW | PULL_UP);
	}
}

/* The sensor lies upside down on the controller's picture, unless a recipe turns that too. */
static void turn_sensor(struct dtbo *dtbo, const char *sensor, const struct choice *choice)
{
	int angle = atoi(choice_value(choice, "rotation") ?: "0");

	if (!choice_recipe(choice) || strcmp(wiring_of(choice->model)->touch, "upright"))
		angle = (angle + 180) % 360;

	if (angle == 90 || angle == 180)
		dtbo_flag(dtbo, sensor, "touchscreen-inverted-x");
	if (angle == 180 || angle == 270)
		dtbo_flag(dtbo, sensor, "touchscreen-inverted-y");
	if (angle % 180)
		dtbo_flag(dtbo, sensor, "touchscreen-swapped-x-y");
}

int add_touch(struct overlays *overlays, const struct board *board, const struct choice *choice)
{
	const struct line *irq = &board->lines[TOUCH_IRQ];
	struct dtbo *dtbo = &overlays->panel;
	const char *bus, *sensor;
	int node;

	if (!irq->used)
		return 0;

	node = board->header ? tree_find(board->tree, board->header->i2c) : -1;
	if (node < 0)
		return fail("touch needs the I2C bus of a known header");

	bus = overlays_target(overlays, node);
	dtbo_string(dtbo, bus, "status", "okay");
	dtbo_cell(dtbo, bus, "#address-cells", 1);
	dtbo_cell(dtbo, bus, "#size-cells", 0);
	add_i2c_pads(overlays, board, bus);

	sensor = spell("%s/touchscreen@%x", bus, GT1151_ADDRESS);
	dtbo_string(dtbo, sensor, "compatible", "goodix,gt1151");
	dtbo_cell(dtbo, sensor, "reg", GT1151_ADDRESS);
	overlays_reference(overlays, sensor, "interrupt-parent", irq->controller);
	add_line_cells(overlays, sensor, "interrupts", irq, IRQ_TYPE_EDGE_FALLING);
	add_gpio(overlays, sensor, "irq-gpios", irq, ACTIVE_HIGH);
	add_gpio(overlays, sensor, "reset-gpios", &board->lines[TOUCH_RESET], PULL_UP);
	dtbo_cell(dtbo, sensor, "touchscreen-size-x", choice->model->width);
	dtbo_cell(dtbo, sensor, "touchscreen-size-y", choice->model->height);
	turn_sensor(dtbo, sensor, choice);

	return 0;
}
