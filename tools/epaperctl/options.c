// SPDX-License-Identifier: GPL-2.0-only
/* The options: their names, their help and their values. */

#include <ctype.h>
#include <getopt.h>
#include <math.h>

#include "options.h"

/* getopt_long() tells an option with no letter by this plus its number. */
#define NO_LETTER	0x100
#define SPARE_WORDS	3

static const struct {
	const char *name;
	char letter;
	const char *value, *help;
} options[] = {
	[DEVICE] = { "device", 'd', "PANEL", "one of several: spi0.0, a model, card1 or a path" },
	[JSON] = { "json", 'j', NULL, "print JSON" },
	[SCALE] = { "scale", 's', "HOW", "fit (the default), fill or center" },
	[ROTATE] = { "rotate", 'r', "ANGLE", "auto (the default), 0, 90, 180 or 270, clockwise" },
	[DITHER] = { "dither", 0, "HOW", "auto (the default), diffusion, text, ordered or none" },
	[BRIGHTNESS] = { "brightness", 0, "N", "1 by default; 1.3 lifts a dark photograph" },
	[SATURATION] = { "saturation", 0, "N", "1 by default; 0 is gray, and 1.5 is vivid" },
	[PALETTE] = { "palette", 0, "INKS", "your measurements: a file, or red=871300,..." },
	[FONT] = { "font", 'f', "FONT", "a name such as monospace or serif:bold, or a file" },
	[SIZE] = { "size", 0, "PIXELS", "by default the largest that fits" },
	[ALIGN] = { "align", 0, "HOW", "left, center or right" },
	[INK] = { "ink", 0, "INK", "black, white or another of the panel's" },
	[BACKGROUND] = { "background", 0, "COLOR", "white (the default), another ink or RRGGBB" },
	[TRANSITION] = { "transition", 't', "NAME", "quality, quality-fast, flashless and so on" },
	[MODEL] = { "model", 'm', "MODEL", "any that 'epaperctl models' lists" },
	[OUTPUT] = { "output", 'o', "FILE", "write a PNG for --model, with no panel" },
	[DEPTH] = { "depth", 0, "BITS", "1, 2 or 4, for 2, 4 or 16 grays" },
	[PREVIEW] = { "preview", 0, NULL, "write the colors as they look on the glass" },
	[CHECK] = { "check", 0, NULL, "only print how the file is read" },
	[QUIET] = { "quiet", 'q', NULL, "print no notes and no progress" },
	[HELP] = { "help", 'h', NULL, "print this help" },
	[SHOW_VERSION] = { "version", 'V', NULL, "print the version" },
};

const char *option_name(enum option_id id)
{
	return options[id].name;
}

void options_print(unsigned int set)
{
	int id;

	for (id = 0; id < OPTIONS; id++) {
		if (!(set & OPTION(id)))
			continue;

		printf(options[id].letter ? "  -%c, " : "      ", options[id].letter);
		printf("--%s %-*s %s\n", options[id].name, 16 - (int)strlen(options[id].name),
		       options[id].value ?: "", options[id].help);
	}
}

static int take_option(struct command_line *line, int argc, char **argv)
{
	char letters[2 * OPTIONS] = "+:", *end = letters + strlen(letters);
	struct option table[OPTIONS + 1] = {};
	const char *word = argv[optind];
	int value, id;

	for (id = 0; id < OPTIONS; id++) {
		table[id].name = options[id].name;
		table[id].has_arg = options[id].value ? required_argument : no_argument;
		table[id].val = options[id].letter ?: NO_LETTER + id;
		if (options[id].letter)
			end += sprintf(end, options[id].value ? "%c:" : "%c", options[id].letter);
	}

	value = getopt_long(argc, argv, letters, table, NULL);
	for (id = 0; id < OPTIONS; id++) {
		if (table[id].val == value) {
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
int options_split(struct command_line *line, int argc, char **argv)
{
	bool only_operands = false;

	*line = (struct command_line) { .words = allocate(argc + SPARE_WORDS, sizeof(*argv)) };
	while (optind < argc) {
		char *word = argv[optind];

		if (!only_operands && !strcmp(word, "--")) {
			only_operands = true;
			optind++;
		} else if (only_operands || word[0] != '-' || !word[1] ||
			   isdigit((unsigned char)word[1])) {
			line->words[line->count++] = word;
			optind++;
		} else if (take_option(line, argc, argv)) {
			return -1;
		}
	}

	return 0;
}

static int refuse(const struct command_line *line, enum option_id id, const char *in_words)
{
	return fail("--%s takes %s, not '%s'", options[id].name, in_words, line->values[id]);
}

/* These three leave their result as it is for an option that was not given. */
static int choose(const struct command_line *line, enum option_id id, const char *const *words,
		  const char *in_words, int *index)
{
	if (line->values[id])
		*index = find_word(words, line->values[id]);

	return *index < 0 ? refuse(line, id, in_words) : 0;
}

static int take_number(const struct command_line *line, enum option_id id, double least,
		       double most, double *number)
{
	char range[64], *end;

	if (!line->values[id])
		return 0;

	*number = strtod(line->values[id], &end);
	if (end != line->values[id] && !*end && *number >= least && *number <= most)
		return 0;

	print_to(range, sizeof(range), "a number from %g to %g", least, most);

	return refuse(line, id, range);
}

static int take_color(const struct command_line *line, enum option_id id, uint32_t *color)
{
	if (!line->values[id] || parse_color(line->values[id], color))
		return 0;

	return refuse(line, id, "black, white, red, yellow, green, blue, orange or RRGGBB");
}

static int take_style(struct style *style, const struct command_line *line)
{
	static const char *const scales[] = { "fit", "fill", "center", NULL };
	static const char *const dithers[] = {
		"auto", "diffusion", "text", "ordered", "none", NULL
	};
	static const char *const turns[] = { "auto", "0", "90", "180", "270", "-90", NULL };
	static const int degrees[] = { TURN_AUTO, 0, 90, 180, 270, 270 };
	int scale = 0, dither = 0, turn = 0;

	style->brightness = 1;
	style->saturation = 1;
	style->background = ink_nominal[INK_WHITE];
	if (choose(line, SCALE, scales, "fit, fill or center", &scale) ||
	    choose(line, DITHER, dithers, "auto, diffusion, text, ordered or none", &dither) ||
	    choose(line, ROTATE, turns, "auto, 0, 90, 180 or 270", &turn) ||
	    take_number(line, BRIGHTNESS, 0.2, 5, &style->brightness) ||
	    take_number(line, SATURATION, 0, 5, &style->saturation) ||
	    take_color(line, BACKGROUND, &style->background))
		return -1;

	style->scale = scale;
	style->dither = dither;
	style->turn = degrees[turn];

	return 0;
}

static int take_lettering(struct lettering *lettering, const struct command_line *line,
			  uint32_t background)
{
	static const char *const aligns[] = { "auto", "left", "center", "right", NULL };
	double size = 0;
	int align = 0;

	lettering->font = line->values[FONT];
	lettering->ink = ink_nominal[background == ink_nominal[INK_BLACK] ? INK_WHITE : INK_BLACK];
	if (choose(line, ALIGN, aligns, "left, center or right", &align) ||
	    take_number(line, SIZE, 4, 2000, &size) || take_color(line, INK, &lettering->ink))
		return -1;

	lettering->align = align;
	lettering->size = lround(size);

	return 0;
}

int options_to_request(struct request *request, const struct command_line *line)
{
	static const char *const depths[] = { "1", "2", "4", NULL };
	int depth = 0;

	*request = (struct request) {
		.operands = line->words + 1,
		.device = line->values[DEVICE],
		.model = line->values[MODEL],
		.output = line->values[OUTPUT],
		.transition = line->values[TRANSITION],
		.palette = line->values[PALETTE],
		.json = line->given & OPTION(JSON),
		.preview = line->given & OPTION(PREVIEW),
		.check = line->given & OPTION(CHECK),
	};
	if (take_style(&request->style, line) ||
	    take_lettering(&request->lettering, line, request->style.background) ||
	    choose(line, DEPTH, depths, "1, 2 or 4", &depth))
		return -1;

	if (line->values[DEPTH])
		request->depth = 1 << depth;

	return 0;
}
