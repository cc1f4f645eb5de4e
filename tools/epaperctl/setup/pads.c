// SPDX-License-Identifier: GPL-2.0-only
/* The pin controllers. A tree drops the groups that it does not use, so we bring our own. */

#include "tree.h"

#define GROUP		"epaper-spi-pins"

/* An AM62's pad as a GPIO, from the number of its line in main_gpio1 */
#define AM62_PAD(line)	(0x178 + 4 * (line))
#define AM62_GPIO	0x54007
#define AM62_PULLED_UP	0x64007

#define ROCKCHIP_GPIO	0

#define SDA_PIN		3
#define SCL_PIN		5

/* MISO, MOSI and SCLK. The chip select is a GPIO. */
static const int bus_pins[] = { 21, 19, 23 };

static const char *add_bcm2835(struct dtbo *dtbo, const struct header *header, const char *pinctrl)
{
	const char *group = spell("%s/" GROUP, pinctrl);
	int i;

	for (i = 0; i < ARRAY_SIZE(bus_pins); i++)
		dtbo_cell(dtbo, group, "brcm,pins", header->pins[bus_pins[i]]);
	dtbo_cell(dtbo, group, "brcm,function", atoi(header->function));

	return group;
}

static void add_sunxi_pad(struct dtbo *dtbo, const char *group, int pad)
{
	dtbo_string(dtbo, group, "pins", spell("P%c%d", 'A' + pad / BANK_LINES, pad % BANK_LINES));
}

static const char *add_sunxi(struct dtbo *dtbo, const struct header *header, const char *pinctrl)
{
	const char *group = spell("%s/" GROUP, pinctrl);
	int i;

	for (i = 0; i < ARRAY_SIZE(bus_pins); i++)
		add_sunxi_pad(dtbo, group, header->pins[bus_pins[i]]);
	dtbo_string(dtbo, group, "function", header->function);

	return group;
}

static void add_rockchip_pad(struct dtbo *dtbo, const char *group, int pad, int function,
			     const char *config)
{
	dtbo_cell(dtbo, group, "rockchip,pins", pad / BANK_LINES);
	dtbo_cell(dtbo, group, "rockchip,pins", pad % BANK_LINES);
	dtbo_cell(dtbo, group, "rockchip,pins", function);
	dtbo_reference(dtbo, group, "rockchip,pins", config);
}

static bool is_pulled_up(const struct board *board, enum role role)
{
	if (role == BUSY)
		return board->wiring->pull_up;

	return board->lines[role].used && role >= KEY1 && role != TOUCH_IRQ;
}

/*
 * This driver wants each group inside a node for its function. The GPIO driver ignores the pull
 * in a line's flags, so those pads join the group.
 */
static const char *add_rockchip(struct dtbo *dtbo, const struct board *board, const char *pinctrl)
{
	const char *group = spell("%s/epaper/" GROUP, pinctrl);
	const char *no_pull = spell("%s/pcfg-epaper", pinctrl);
	const char *pull_up = spell("%s/pcfg-epaper-up", pinctrl);
	const struct header *header = board->header;
	int i, role, bank;

	dtbo_flag(dtbo, no_pull, "bias-disable");
	for (i = 0; i < ARRAY_SIZE(bus_pins); i++)
		add_rockchip_pad(dtbo, group, header->pins[bus_pins[i]], atoi(header->function),
				 no_pull);

	dtbo_flag(dtbo, pull_up, "bias-pull-up");
	for (role = 0; role < ROLES; role++) {
		const struct line *line = &board->lines[role];

		for (bank = 0; is_pulled_up(board, role) && bank < BANKS; bank++)
			if (line->controller == tree_find(board->tree, header->gpio[bank] ?: ""))
				add_rockchip_pad(dtbo, group, BANK_LINES * bank + line->number,
						 ROCKCHIP_GPIO, pull_up);
	}

	return group;
}

static void add_am62_pad(struct dtbo *dtbo, const char *group, int line, uint32_t setting)
{
	dtbo_cell(dtbo, group, "pinctrl-single,pins", AM62_PAD(line));
	dtbo_cell(dtbo, group, "pinctrl-single,pins", setting);
}

/*
 * The BeaglePlay's tree sets up the bus. Its GPIO driver cannot set a pull, so this repeats the
 * socket's pads with one on INT. Two selects take RX and TX from the socket's UART.
 */
static void add_am62(struct overlays *overlays, const struct board *board, const char *group)
{
	int uart = tree_find(board->tree, "main_uart5");
	struct dtbo *dtbo = &overlays->panel;

	add_am62_pad(dtbo, group, 9, board->wiring->pull_up ? AM62_PULLED_UP : AM62_GPIO);
	add_am62_pad(dtbo, group, 10, AM62_GPIO);
	add_am62_pad(dtbo, group, 12, AM62_GPIO);
	if (!board->lines[SELECT0].used)
		return;

	add_am62_pad(dtbo, group, 24, AM62_GPIO);
	add_am62_pad(dtbo, group, 25, AM62_GPIO);
	if (uart >= 0)
		dtbo_string(dtbo, overlays_target(overlays, uart), "status", "disabled");
}

static void use_group(struct dtbo *dtbo, const char *bus, const char *group)
{
	dtbo_string(dtbo, bus, "pinctrl-names", "default");
	dtbo_reference(dtbo, bus, "pinctrl-0", group);
}

int add_pads(struct overlays *overlays, const struct board *board, const char *bus)
{
	const struct header *header = board->header;
	struct dtbo *dtbo = &overlays->panel;
	const char *pinctrl, *group;
	int node;

	if (!header || header->pads == PADS_READY)
		return 0;

	node = tree_find(board->tree, header->pinctrl);
	if (node < 0)
		return fail("the board's tree has no %s", *split(header->pinctrl, " "));

	pinctrl = overlays_target(overlays, node);
	if (header->pads == PADS_AM62) {
		add_am62(overlays, board, pinctrl);
		return 0;
	}

	if (header->pads == PADS_BCM2835)
		group = add_bcm2835(dtbo, header, pinctrl);
	else if (header->pads == PADS_SUNXI)
		group = add_sunxi(dtbo, header, pinctrl);
	else
		group = add_rockchip(dtbo, board, pinctrl);
	use_group(dtbo, bus, group);

	return 0;
}

/* The other SoCs' trees give the bus its pads, even while it is disabled. */
void add_i2c_pads(struct overlays *overlays, const struct board *board, const char *bus)
{
	const struct header *header = board->header;
	struct dtbo *dtbo = &overlays->panel;
	const char *group;

	if (header->pads != PADS_SUNXI)
		return;

	group = spell("%s/epaper-i2c-pins",
		      overlays_target(overlays, tree_find(board->tree, header->pinctrl)));
	add_sunxi_pad(dtbo, group, header->pins[SCL_PIN]);
	add_sunxi_pad(dtbo, group, header->pins[SDA_PIN]);
	/* The function has the name of the bus's label. */
	dtbo_string(dtbo, group, "function", *split(header->i2c, " "));
	use_group(dtbo, bus, group);
}
