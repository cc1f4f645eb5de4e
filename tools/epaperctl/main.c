// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */

#include <ctype.h>
#include <getopt.h>

#include "commands/commands.h"

#define EXIT_USAGE	2
#define OPTION(id)	(1u << (id))
#define FITTING		(OPTION(SCALE) | OPTION(DITHER))

enum option_id { DEVICE, JSON, SCALE, DITHER, TRANSITION, MODEL, DEPTH, HELP, SHOW_VERSION };

/* Each option's value is its letter, or stands in for one. */
#define NO_LETTER	0x100

static const struct option options[] = {
	[DEVICE] = { "device", required_argument, NULL, 'd' },
	[JSON] = { "json", no_argument, NULL, 'j' },
	[SCALE] = { "scale", required_argument, NULL, 's' },
	[DITHER] = { "dither", required_argument, NULL, NO_LETTER + DITHER },
	[TRANSITION] = { "transition", required_argument, NULL, 't' },
	[MODEL] = { "model", required_argument, NULL, 'm' },
	[DEPTH] = { "depth", required_argument, NULL, NO_LETTER + DEPTH },
	[HELP] = { "help", no_argument, NULL, 'h' },
	[SHOW_VERSION] = { "version", no_argument, NULL, 'V' },
	{}
};

static const char *const option_help[] = {
	[DEVICE] = "-d, --device PANEL     spi0.0, card1 or a path in /dev, if there are several",
	[JSON] = "-j, --json             print JSON",
	[SCALE] = "-s, --scale HOW        fit (the default), fill or center",
	[DITHER] = "    --dither HOW       diffusion (the default), ordered or none",
	[TRANSITION] = "-t, --transition NAME  auto, quality, quality-wbw, flashless or\n"
		"                         flashless-inverted, where the panel has it",
	[MODEL] = "-m, --model MODEL      tc-p441-230, tc-p74-230, tc-p102-220, tc2-p441-231,\n"
		"                         tc2-p74-231, tc2-p102-231, tc2-e97-320, tc2-e133-320 or\n"
		"                         tc2-e312-320; by default the one of the picture's size",
	[DEPTH] = "    --depth BITS       1 or 2; by default 2 for gray on an E module",
	[HELP] = "-h, --help             print this help",
	[SHOW_VERSION] = "-V, --version          print the version",
};

static const struct command {
	const char *name, *operands, *summary;
	int least, most;
	unsigned int options;
	const char *choices;	/* for its operand */
	int (*run)(const struct request *request);
	int (*run_on)(const struct panel *panel, const struct request *request);
} commands[] = {
	{ "list", "", "List the panels", 0, 0, OPTION(DEVICE) | OPTION(JSON), .run = run_list },
	{ "status", "", "Print model, settings, temperature, counters and flash life",
	  0, 0, OPTION(JSON), .run_on = run_status },
	{ "show", "[FILE]", "Show a PNG, JPEG or .epd file, or standard input, and hold it",
	  0, 1, FITTING | OPTION(TRANSITION), .run_on = run_show },
	{ "clear", "[white|black]", "Make the glass blank and hold it",
	  0, 1, OPTION(TRANSITION), "white black", .run_on = run_clear },
	{ "refresh", "", "Show the same picture afresh, without ghosts", .run_on = run_refresh },
	{ "wait", "", "Wait until what was drawn is on the glass", .run_on = run_wait },
	{ "get", "[NAME]", "Print one value, or every setting", 0, 1, .run_on = run_get },
	{ "set", "NAME VALUE", "Change a setting", 2, 2, .run_on = run_set },
	{ "apply", "[FILE]", "Apply the settings in FILE or /etc/epaper.conf",
	  0, 1, .run_on = run_apply },
	{ "console", "[on|off]", "Put the console on the panel, or take it off",
	  0, 1, 0, "on off", .run_on = run_console },
	{ "convert", "IN OUT", "Convert a picture or .epd file to .epd or .png",
	  2, 2, FITTING | OPTION(MODEL) | OPTION(DEPTH), .run = run_convert },
	{ "selftest", "", "Test the panel and print a report", .run_on = run_selftest },
	{}
};

struct command_line {
	const char *words[1 + MAX_OPERANDS];
	int count;
	unsigned int given;
	const char *values[ARRAY_SIZE(option_help)];
};

static unsigned int options_of(const struct command *command)
{
	unsigned int taken = OPTION(HELP) | OPTION(SHOW_VERSION);

	if (command)
		taken |= command->options;
	if (!command || command->run_on)
		taken |= OPTION(DEVICE);

	return taken;
}

static void print_help(const struct command *command)
{
	const struct command *each;
	int id;

	if (command) {
		printf("Usage: epaperctl %s [OPTION]...%s%s\n%s.\n", command->name,
		       command->most ? " " : "", command->operands, command->summary);
	} else {
		puts("Usage: epaperctl COMMAND [OPTION]... [OPERAND]...\n\nCommands:");
		for (each = commands; each->name; each++)
			printf("  %s %-*s %s\n", each->name, 19 - (int)strlen(each->name),
			       each->operands, each->summary);
	}

	puts("\nOptions:");
	for (id = 0; options[id].name; id++)
		if (options_of(command) & OPTION(id))
			printf("  %s\n", option_help[id]);

	if (!command)
		puts("\n'epaperctl COMMAND --help' has more options; 'man epaperctl' has it all.");
	else if (command->options & FITTING)
		printf("\nA picture may have up to %d megapixels.\n", MAX_MEGAPIXELS);
}

static int take_option(struct command_line *line, int argc, char **argv)
{
	const char *word = argv[optind];
	int value = getopt_long(argc, argv, "+:d:js:t:m:hV", options, NULL), id;

	for (id = 0; options[id].name; id++) {
		if (options[id].val == value) {
			line->given |= OPTION(id);
			line->values[id] = optarg;
			return 0;
		}
	}

	if (value == ':')
		return fail("%s needs a value", word);

	return fail("no option %s; try --help", word);
}

/* Options may stand anywhere. A negative number is an operand, as for a temperature. */
static int split(struct command_line *line, int argc, char **argv)
{
	bool only_operands = false;

	while (optind < argc) {
		const char *word = argv[optind];

		if (!only_operands && !strcmp(word, "--")) {
			only_operands = true;
			optind++;
		} else if (only_operands || word[0] != '-' || !word[1] ||
			   isdigit((unsigned char)word[1])) {
			if (line->count < ARRAY_SIZE(line->words))
				line->words[line->count] = word;
			line->count++;
			optind++;
		} else if (take_option(line, argc, argv)) {
			return -1;
		}
	}

	return 0;
}

/* Return: the place of an option's value in @words, which is 0 if it was not given; or -1. */
static int choose(const struct command_line *line, enum option_id id, const char *const *words,
		  const char *in_words)
{
	int index = line->values[id] ? find_word(words, line->values[id]) : 0;

	if (index < 0)
		fail("--%s takes %s, not '%s'", options[id].name, in_words, line->values[id]);

	return index;
}

static int make_request(struct request *request, const struct command_line *line)
{
	static const char *const scales[] = { "fit", "fill", "center", NULL };
	static const char *const dithers[] = { "diffusion", "ordered", "none", NULL };
	static const char *const depths[] = { "1", "2", NULL };
	int scale, dither, depth;

	scale = choose(line, SCALE, scales, "fit, fill or center");
	if (scale < 0)
		return -1;
	dither = choose(line, DITHER, dithers, "diffusion, ordered or none");
	if (dither < 0)
		return -1;
	depth = choose(line, DEPTH, depths, "1 or 2");
	if (depth < 0)
		return -1;

	*request = (struct request) {
		.operands = { line->words[1], line->words[2] },
		.device = line->values[DEVICE],
		.model = line->values[MODEL],
		.transition = line->values[TRANSITION],
		.scale = scale,
		.dither = dither,
		.depth = line->values[DEPTH] ? depth + 1 : 0,
		.json = line->given & OPTION(JSON),
	};

	return 0;
}

static int check_usage(const struct command *command, const struct command_line *line)
{
	int operands = line->count - 1, id;

	if (!line->count)
		return fail("no command given; try --help");
	if (!command)
		return fail("no command '%s'; try --help", line->words[0]);

	for (id = 0; options[id].name; id++)
		if (line->given & ~options_of(command) & OPTION(id))
			return fail("%s takes no --%s", command->name, options[id].name);

	if (operands < command->least || operands > command->most ||
	    (operands && command->choices && !has_word(command->choices, line->words[1])))
		return fail("%s takes %s", command->name,
			    command->most ? command->operands : "no operand");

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

static int run_command(const struct command *command, const struct request *request)
{
	struct panel panel;

	if (command->run)
		return command->run(request);
	if (panel_find(request->device, &panel))
		return -1;

	return command->run_on(&panel, request);
}

int main(int argc, char **argv)
{
	struct command_line line = {};
	const struct command *command;
	struct request request;
	int err = 0;

	if (split(&line, argc, argv))
		return EXIT_USAGE;

	command = find_command(line.words[0]);
	if (line.given & OPTION(HELP)) {
		print_help(command);
	} else if (line.given & OPTION(SHOW_VERSION)) {
		puts("epaperctl " VERSION);
	} else {
		if (check_usage(command, &line) || make_request(&request, &line))
			return EXIT_USAGE;
		err = run_command(command, &request);
	}

	if (!err && (fflush(stdout) || ferror(stdout)))
		err = fail("standard output: %m");

	return err ? EXIT_FAILURE : EXIT_SUCCESS;
}
