// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */

#include <limits.h>

#include "options.h"

#define EXIT_USAGE	2
#define SUMMARY_COLUMN	24
#define FITTING		(OPTION(SCALE) | OPTION(ROTATE) | OPTION(DITHER) | OPTION(BRIGHTNESS) | \
			 OPTION(SATURATION) | OPTION(PALETTE) | OPTION(BACKGROUND) | OPTION(MARGIN))
#define LETTERING	(OPTION(FONT) | OPTION(SIZE) | OPTION(ALIGN) | OPTION(INK) | \
			 OPTION(BACKGROUND) | OPTION(ROTATE) | OPTION(MARGIN))
#define TO_FILE		(OPTION(MODEL) | OPTION(OUTPUT))
#define SETTING_UP	(OPTION(PURPOSE) | OPTION(VCOM) | OPTION(BUTTONS) | OPTION(TOUCH) | \
			 OPTION(BUS) | OPTION(LINES) | OPTION(TREE) | OPTION(ROOT) | \
			 OPTION(USER) | OPTION(DRY_RUN) | OPTION(UNDO))

static int run_help(const struct request *request);

static const struct command {
	const char *name, *operands, *summary;
	int least, most;
	uint64_t options;
	const char *choices;	/* for its operand */
	int (*run)(const struct request *request);
	int (*run_on)(const struct panel *panel, const struct request *request);
	bool wraps;		/* its operands are a program, whose exit status it may return */
} commands[] = {
	{ "list", "", "List the panels", 0, 0, OPTION(DEVICE) | OPTION(JSON), .run = run_list },
	{ "models", "[WORD]...", "Find a panel by size, shop name or Python module",
	  0, INT_MAX, OPTION(JSON), .run = run_models },
	{ "setup", "[PANEL]", "Find or ask for the panel, and make the system boot with it",
	  0, 1, SETTING_UP, .run = run_setup },
	{ "status", "", "Print model, settings, temperature, counters and flash life",
	  0, 0, OPTION(JSON), .run_on = run_status },
	{ "show", "[FILE|FOLDER]", "Show a picture, or the next of FOLDER, and hold it", 0, 1,
	  FITTING | OPTION(TRANSITION) | OPTION(DEPTH) | OPTION(SHUFFLE), .run_on = run_show },
	{ "text", "[WORD]...", "Show the words, or standard input, and hold them",
	  0, INT_MAX, LETTERING | TO_FILE | OPTION(DEVICE) | OPTION(TRANSITION), .run = run_text },
	{ "clear", "[INK]", "Make the glass white, or another ink, and hold it", 0, 1,
	  OPTION(TRANSITION), INK_NAMES, .run_on = run_clear },
	{ "refresh", "", "Show the same picture afresh, without ghosts", .run_on = run_refresh },
	{ "wait", "", "Wait until what was drawn is on the glass", .run_on = run_wait },
	{ "get", "[NAME]", "Print one value, or every setting", 0, 1, .run_on = run_get },
	{ "set", "NAME VALUE", "Change a setting", 2, 2, OPTION(DEVICE) | OPTION(CHECK),
	  .run = run_set },
	{ "apply", "[FILE]", "Apply the settings in FILE or /etc/epaper.conf",
	  0, 1, OPTION(DEVICE) | OPTION(CHECK), .run = run_apply },
	{ "console", "[on|off|auto]", "Put the console on the panel, or take it off",
	  0, 1, OPTION(DEVICE), "on off auto", .run = run_console },
	{ "convert", "IN OUT", "Make the .png or .epd file that a panel would get",
	  2, 2, FITTING | OPTION(MODEL) | OPTION(DEPTH) | OPTION(PREVIEW), .run = run_convert },
	{ "run", "COMMAND...", "Run a Python program that uses a vendor's library", 1, INT_MAX,
	  TO_FILE | OPTION(DEVICE) | OPTION(EXACT), .run = run_run, .wraps = true },
	{ "adopt", "VENV", "Do that for every program of a venv, from now on",
	  1, 1, OPTION(DEVICE) | OPTION(EXACT) | OPTION(UNDO), .run = run_adopt },
	{ "learn", "MODULE.py OUT.recipe", "Write the recipe for a module in Waveshare's manner",
	  2, 2, OPTION(REPLY) | OPTION(TIMEOUT), .run = run_learn },
	{ "selftest", "", "Test the panel and print a report", .run_on = run_selftest },
	{ "trace", "[COMMAND]...", "Print what goes over the wires, or only during COMMAND",
	  0, INT_MAX, OPTION(PIXELS), .run_on = run_trace, .wraps = true },
	{ "help", "[COMMAND]", "Print the commands, or the options of one", 0, 1, .run = run_help },
	{}
};

static uint64_t options_of(const struct command *command)
{
	uint64_t taken = OPTION(QUIET) | OPTION(HELP) | OPTION(SHOW_VERSION);

	if (command)
		taken |= command->options;
	if (!command || command->run_on)
		taken |= OPTION(DEVICE);

	return taken;
}

static void print_summary(const struct command *command)
{
	int used = printf("  %s %s", command->name, command->operands);

	if (used >= SUMMARY_COLUMN) {
		putchar('\n');
		used = 0;
	}
	printf("%*s%s\n", SUMMARY_COLUMN - used, "", command->summary);
}

static void print_help(const struct command *command)
{
	const struct command *each;

	if (command) {
		printf("Usage: epaperctl %s [OPTION]...%s%s\n%s.\n", command->name,
		       command->most ? " " : "", command->operands, command->summary);
	} else {
		puts("Usage: epaperctl COMMAND [OPTION]... [OPERAND]...\n\nCommands:");
		for (each = commands; each->name; each++)
			print_summary(each);
	}

	puts("\nOptions:");
	options_print(options_of(command));

	if (!command)
		puts("\n'epaperctl help COMMAND' has more options; 'man epaperctl' has it all.");
	else if (command->options & OPTION(SCALE))
		printf("\nIt reads %s,\nup to %d megapixels.\n",
		       "PNG, JPEG, HEIC, AVIF, WebP, SVG, TIFF, BMP, GIF, PNM and .epd",
		       MAX_MEGAPIXELS);
}

static int check_usage(const struct command *command, const struct command_line *line)
{
	int operands = line->count - 1, id;

	if (!line->count)
		return fail("no command given; try --help");
	if (!command)
		return fail("no command '%s'; try --help", line->words[0]);

	for (id = 0; id < OPTIONS; id++)
		if (line->given & ~options_of(command) & OPTION(id))
			return fail("%s takes no --%s", command->name, option_name(id));

	if (operands < command->least || operands > command->most)
		return fail("%s takes %s", command->name,
			    command->most ? command->operands : "no operand");
	if (operands && command->choices && !has_word(command->choices, line->words[1]))
		return fail("%s takes %s, one of: %s", command->name, command->operands,
			    command->choices);
	if (command->options & OPTION(OUTPUT) && !line->values[MODEL] != !line->values[OUTPUT])
		return fail("%s takes --model and --output together", command->name);

	return 0;
}

static const struct command *find_command(const char *name)
{
	const struct command *command;

	for (command = commands; name && command->name; command++)
		if (!strcmp(command->name, name))
			return command;

	return NULL;
}

static bool wraps_a_program(const char *name)
{
	const struct command *command = find_command(name);

	return command && command->wraps;
}

static int run_help(const struct request *request)
{
	const char *name = request->operands[0];

	if (name && !find_command(name))
		return fail("no command '%s'; try --help", name);

	print_help(find_command(name));

	return 0;
}

/* Make the two operands of `set` from NAME=VALUE, also with spaces around the sign. */
static void split_assignment(struct command_line *line)
{
	char **words = line->words, *equals = words[1] ? strchr(words[1], '=') : NULL;

	if (line->count == 2 && equals) {
		*equals = '\0';
		words[line->count++] = equals + 1;
	} else if (line->count == 4 && !strcmp(words[2], "=")) {
		words[2] = words[--line->count];
		words[line->count] = NULL;
	}
}

static int run_command(const struct command *command, const struct request *request)
{
	struct panel panel;

	if (command->run)
		return command->run(request);
	if (panel_find(request->device, &panel))
		return -1;

	return command->run_on(&panel, request);
}

/* Return: the exit status. */
static int run_line(struct command_line *line)
{
	const struct command *command = find_command(line->words[0]);
	struct request request;
	int err = 0;

	quiet = line->given & OPTION(QUIET);
	if (command && command->run == run_set)
		split_assignment(line);

	if (line->given & OPTION(HELP)) {
		print_help(command);
	} else if (line->given & OPTION(SHOW_VERSION)) {
		puts("epaperctl " VERSION);
	} else {
		if (check_usage(command, line) || options_to_request(&request, line))
			return EXIT_USAGE;
		err = run_command(command, &request);
		if (err > 0 && command->wraps)
			return err;
	}

	if (!err && (fflush(stdout) || ferror(stdout)))
		err = fail("standard output: %m");

	return err ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	struct command_line line;
	int status = EXIT_USAGE;

	if (!options_split(&line, argc, argv, wraps_a_program))
		status = run_line(&line);
	free(line.words);

	return status;
}
