// SPDX-License-Identifier: GPL-2.0-only
/* Which of the board's GPIOs each of the panel's lines is on. */

#include <fnmatch.h>

#include "tree.h"

#define PI_CE0		8
#define PI_CE1		7
#define PI_MISO		9
#define PI_SCLK		11
#define PI_TOUCH_RESET	22
#define PI_TOUCH_IRQ	27
#define LINE_FORM	"+([a-z0-9_])=+([!=: ]):[0-9]?([0-9])?([0-9])"

static const char *const roles[ROLES + 1] = {
	"reset", "dc", "enable", "busy", "pwr", "vin", "select0", "select1", "cs", "cs0",
	"key1", "key2", "key3", "key4", "touch_irq", "touch_reset",
};

static int pi_input(const struct choice *choice, enum role role)
{
	const char **button = split(wiring_of(choice->model)->buttons, " ");
	enum role key;

	if (role >= TOUCH_IRQ && choice_is_on(choice, "touch", false))
		return role == TOUCH_IRQ ? PI_TOUCH_IRQ : PI_TOUCH_RESET;

	for (key = KEY1; *button && choice_is_on(choice, "buttons", false); key++, button++)
		if (key == role)
			return atoi(strchr(*button, '=') + 1);

	return NO_GPIO;
}

/* Return: the GPIO that a Raspberry Pi has for a line of this panel, or NO_GPIO. */
static int pi_gpio(const struct choice *choice, enum role role)
{
	const struct wiring *wiring = wiring_of(choice->model);
	const char *moved = choice_value(choice, spell("%s_pin", roles[role]));
	bool second = !strcmp(choice_value(choice, "cs") ?: "0", "1");
	int usual = wiring_gpio(wiring, roles[role]);

	if (role >= KEY1)
		return pi_input(choice, role);
	if (role == PWR && choice_is_on(choice, "no_pwr", false))
		return NO_GPIO;
	if (moved)
		return atoi(moved);
	if (usual != NO_GPIO)
		return usual;
	if (role == CS)
		return second ? PI_CE1 : PI_CE0;
	if (role == CS_OF_FIRST && second && wiring_gpio(wiring, "cs") == NO_GPIO)
		return PI_CE0;

	return NO_GPIO;
}

static int set_line(struct board *board, enum role role, const char *names, int number)
{
	int node = tree_find(board->tree, names), cells;

	if (node < 0)
		return fail("the board's tree has no %s, for %s", *split(names, " "), roles[role]);

	cells = tree_cell(board->tree, node, "#gpio-cells");
	if (cells != 2 && cells != 3)
		return fail("%s is not a GPIO controller of a known kind", *split(names, " "));

	board->lines[role] = (struct line) { true, node, number };

	return 0;
}

/* A header's own @list also has the lines that this panel lacks. */
static int take_list(struct board *board, const struct choice *choice, const char *list,
		     bool is_owners)
{
	const char **item, **parts;
	int role;

	for (item = split(list ?: "", ","); *item; item++) {
		parts = split(*item, "=:");
		role = fnmatch(LINE_FORM, *item, FNM_EXTMATCH) ? -1 : find_word(roles, parts[0]);
		if (role < 0 || role == CS_OF_FIRST)
			return fail("--lines takes LINE=CONTROLLER:NUMBER, not '%s'; see %s",
				    *item, "'man epaperctl' for the lines");

		if (pi_gpio(choice, role) == NO_GPIO && role != PWR && role != VIN) {
			if (is_owners)
				return fail("the %s has no line %s", choice->model->name, parts[0]);
		} else if (!board->lines[role].used &&
			   set_line(board, role, parts[1], atoi(parts[2]))) {
			return -1;
		}
	}

	return 0;
}

static int take_from_header(struct board *board, enum role role, int gpio)
{
	const struct header *header = board->header;
	int pin = header_pin(gpio), number = header->pins[pin];

	if (!number)
		return fail("the %s has no GPIO on pin %d; wire %s to another and give --lines",
			    header->name, pin, roles[role]);
	if (!header->gpio[1])
		return set_line(board, role, header->gpio[0], number);

	return set_line(board, role, header->gpio[number / BANK_LINES], number % BANK_LINES);
}

static int complete(struct board *board, const struct choice *choice, enum role role)
{
	int gpio = pi_gpio(choice, role);

	if (gpio != NO_GPIO && !board->lines[role].used && board->header && !board->header->lines)
		return take_from_header(board, role, gpio);
	if (board->lines[role].used || gpio == NO_GPIO)
		return 0;

	/* With wires, the supply needs no switch, and the bus has a chip select of its own. */
	if (role == PWR || role == CS || role == CS_OF_FIRST)
		return 0;

	return fail("the %s needs the line %s; add %s=CONTROLLER:NUMBER to --lines",
		    choice->model->name, roles[role], roles[role]);
}

static int check_clashes(const struct line *lines)
{
	int a, b;

	for (a = 0; a < ROLES; a++)
		for (b = 0; lines[a].used && b < a; b++)
			if (lines[b].used && lines[a].controller == lines[b].controller &&
			    lines[a].number == lines[b].number)
				return fail("%s and %s are on the same GPIO", roles[b], roles[a]);

	return 0;
}

int check_pi_pins(const struct choice *choice)
{
	struct line lines[ROLES];
	int role, gpio;

	for (role = 0; role < ROLES; role++) {
		gpio = pi_gpio(choice, role);
		if (gpio >= PI_MISO && gpio <= PI_SCLK)
			return fail("%s cannot be on GPIO %d, which the bus has",
				    roles[role], gpio);
		lines[role] = (struct line) { .used = gpio != NO_GPIO, .number = gpio };
	}

	return check_clashes(lines);
}

static int find_bus(struct board *board, const char *given)
{
	const struct header *header = NULL;
	const char *compatibles;
	int length;

	compatibles = fdt_getprop(board->tree, 0, "compatible", &length);
	if (compatibles && length && !compatibles[length - 1])
		header = header_find(compatibles, length);
	if (!header && !given)
		return fail("this board's header is not known; give --bus and --lines");

	board->bus = tree_find(board->tree, given ?: header->spi);
	if (board->bus < 0)
		return fail("the board's tree has no SPI bus %s; give --bus a label or a path",
			    given ?: *split(header->spi, " "));
	if (header && board->bus == tree_find(board->tree, header->spi))
		board->header = header;

	return 0;
}

int board_wire(struct board *board, const struct plan *plan, const struct choice *choice)
{
	int role;

	*board = (struct board) { .wiring = wiring_of(choice->model) };
	if (tree_load(&board->tree, plan) || find_bus(board, plan->options->bus) ||
	    take_list(board, choice, plan->options->lines, true) ||
	    take_list(board, choice, board->header ? board->header->lines : NULL, false))
		return -1;

	for (role = 0; role < ROLES; role++) {
		if ((!board->header || board->header->lines) &&
		    choice_value(choice, spell("%s_pin", roles[role])))
			return fail("%s_pin is for a Raspberry Pi's header; use --lines",
				    roles[role]);
		if (complete(board, choice, role))
			return -1;
	}

	return check_clashes(board->lines);
}
