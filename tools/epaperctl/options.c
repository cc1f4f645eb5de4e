// SPDX-License-Identifier: GPL-2.0-only
/* The options: their names, their help and their values. */

#include <ctype.h>
#include <math.h>
#include <unistd.h>

#include "options.h"

#define SPARE_WORDS	3
#define MAX_MARGIN	99999

/* The release that brought an option. A new option never joins one that is out. */
enum release { V1_0, V1_1, V1_2, RELEASES };

static const struct {
	enum release since;
	const char *name;
	char letter;
	const char *value, *help;
} options[] = {
	[DEVICE] = { V1_0, "device", 'd', "PANEL",
		"one of several: spi0.0, a model, card1 or a path" },
	[JSON] = { V1_0, "json", 'j', NULL, "print JSON" },
	[SCALE] = { V1_0, "scale", 's', "HOW", "fit (the default), fill or center" },
	[ROTATE] = { V1_1, "rotate", 'r', "ANGLE",
		"auto (the default), 0, 90, 180 or 270, clockwise" },
	[DITHER] = { V1_0, "dither", 0, "HOW",
		"auto (the default), diffusion, text, ordered or none" },
	[BRIGHTNESS] = { V1_1, "brightness", 0, "N", "1 by default; 1.3 lifts a dark photograph" },
	[SATURATION] = { V1_1, "saturation", 0, "N", "1 by default; 0 is gray, and 1.5 is vivid" },
	[PALETTE] = { V1_1, "palette", 0, "INKS", "your measurements: a file, or red=871300,..." },
	[MARGIN] = { V1_2, "margin", 0, "PIXELS", "to leave free: 20, or 10,20, or 10,20,30,20" },
	[SHUFFLE] = { V1_2, "shuffle", 0, NULL, "go through a folder in a random order" },
	[FONT] = { V1_1, "font", 'f', "FONT", "a name such as monospace or serif:bold, or a file" },
	[SIZE] = { V1_1, "size", 0, "PIXELS", "by default the largest that fits" },
	[ALIGN] = { V1_1, "align", 0, "HOW", "left, center or right" },
	[PURPOSE] = { V1_2, "purpose", 0, "WHAT", "console, pictures or python" },
	[VCOM] = { V1_2, "vcom", 0, "VOLTS", "of an IT8951's panel, as printed on its cable" },
	[BUTTONS] = { V1_2, "buttons", 0, NULL, "make the board's buttons keys" },
	[TOUCH] = { V1_2, "touch", 0, NULL, "switch on the touch HAT's sensor" },
	[BUS] = { V1_2, "bus", 0, "NODE", "the SPI controller's label or path, on any board" },
	[LINES] = { V1_2, "lines", 0, "LIST", "such as reset=gpio1:12,dc=gpio1:10,busy=gpio1:9" },
	[TREE] = { V1_2, "tree", 0, "FILE", "the board's .dtb, in place of the booted one" },
	[ROOT] = { V1_2, "root", 0, "FOLDER", "set up the image that is mounted there" },
	[USER] = { V1_2, "user", 0, "NAME", "who joins the group video; by default sudo's user" },
	[DRY_RUN] = { V1_2, "dry-run", 0, NULL, "only print the changes" },
	[INK] = { V1_1, "ink", 0, "INK", "black, white or another of the panel's" },
	[BACKGROUND] = { V1_1, "background", 0, "COLOR",
		"white (the default), another ink or RRGGBB" },
	[TRANSITION] = { V1_0, "transition", 't', "NAME",
		"quality, quality-fast, flashless and so on" },
	[MODEL] = { V1_0, "model", 'm', "MODEL", "any that 'epaperctl models' lists" },
	[OUTPUT] = { V1_1, "output", 'o', "PATH", "write a file for --model, with no panel" },
	[DEPTH] = { V1_0, "depth", 0, "BITS", "1, 2 or 4, for 2, 4 or 16 grays" },
	[PREVIEW] = { V1_1, "preview", 0, NULL, "write the colors as they look on the glass" },
	[CHECK] = { V1_1, "check", 0, NULL, "only print how it is read, with no panel" },
	[REPLY] = { V1_2, "reply", 0, "HH", "the byte that the module reads from the controller" },
	[TIMEOUT] = { V1_2, "timeout", 0, "SECONDS", "for each call of the module; 30 by default" },
	[PIXELS] = { V1_2, "pixels", 0, NULL, "print the picture's bytes too" },
	[EXACT] = { V1_2, "exact", 0, NULL, "keep the library's own dither of a photograph" },
	[UNDO] = { V1_2, "undo", 0, NULL, "take back what the command did before" },
	[QUIET] = { V1_1, "quiet", 'q', NULL, "print no notes and no progress" },
	[HELP] = { V1_0, "help", 'h', NULL, "print this help" },
	[SHOW_VERSION] = { V1_0, "version", 'V', NULL, "print the version" },
};

const char *option_name(enum option_id id)
{
	return options[id].name;
}

void options_print(uint64_t set)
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

/* Return: the set of options whose names begin with @length characters of @name. */
static uint64_t options_matching(const char *name, size_t length, enum release release)
{
	uint64_t set = 0;
	int id;

	for (id = 0; id < OPTIONS; id++) {
		if (options[id].since > release || strncmp(options[id].name, name, length))
			continue;
		if (!options[id].name[length])
			return OPTION(id);
		set |= OPTION(id);
	}

	return set;
}

/*
 * A word means what it meant in the first release that took it, so that no new option
 * can break a script by making its abbreviation ambiguous.
 *
 * Return: the option, or -1.
 */
static int find_long_option(const char *word)
{
	const char *name = word + strlen("--");
	int length = strcspn(name, "="), release, id;
	char list[LIST_SIZE] = "";
	uint64_t set = 0;

	for (release = 0; length && release < RELEASES; release++) {
		set = options_matching(name, length, release);
		if (__builtin_popcountll(set) == 1)
			return __builtin_ctzll(set);
	}
	if (!set)
		return fail("no option %s; try --help", word);

	for (id = 0; id < OPTIONS; id++)
		if (set & OPTION(id))
			list_add(list, options[id].name);

	return fail("--%.*s is short for several options: %s", length, name, list);
}

static int take_long_option(struct command_line *line, char **argv)
{
	const char *word = argv[optind++], *equals = strchr(word, '=');
	int id = find_long_option(word);

	if (id < 0)
		return -1;

	line->given |= OPTION(id);
	if (!options[id].value)
		return equals ? fail("--%s takes no value", options[id].name) : 0;

	line->values[id] = equals ? equals + 1 : argv[optind++];

	return line->values[id] ? 0 : fail("%s needs a value", word);
}

static int take_letter(struct command_line *line, int argc, char **argv)
{
	char letters[2 * OPTIONS] = "+:", *end = letters + strlen(letters);
	const char *word = argv[optind];
	int letter, id;

	for (id = 0; id < OPTIONS; id++)
		if (options[id].letter)
			end += sprintf(end, options[id].value ? "%c:" : "%c", options[id].letter);

	letter = getopt(argc, argv, letters);
	for (id = 0; id < OPTIONS; id++) {
		if (options[id].letter == letter) {
			line->given |= OPTION(id);
			line->values[id] = optarg;
			return 0;
		}
	}

	if (letter == ':')
		return fail("%s needs a value", word);

	return fail("no option %s; try --help", word);
}

static int take_option(struct command_line *line, int argc, char **argv)
{
	if (argv[optind][1] == '-')
		return take_long_option(line, argv);

	return take_letter(line, argc, argv);
}

/*
 * Options may stand anywhere, but those after another program's name are its own.
 * A negative number is an operand, as for a temperature.
 */
int options_split(struct command_line *line, int argc, char **argv, bool (*wraps)(const char *))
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
			only_operands |= line->count > 1 && wraps(line->words[0]);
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

/* As in CSS: all sides; or top and bottom, then left and right; or clockwise from the top. */
static int take_margin(struct style *style, const struct command_line *line)
{
	const char *text = line->values[MARGIN];
	int sides[4], count = 0;
	char *end;

	if (!text)
		return 0;

	while (count < 4 && isdigit((unsigned char)*text)) {
		unsigned long pixels = strtoul(text, &end, 10);

		sides[count++] = MIN(pixels, MAX_MARGIN);
		text = *end && end[1] ? end + strspn(end, ", ") : end;
	}
	if (*text || count % 3 == 0)
		return refuse(line, MARGIN, "one, two or four numbers of pixels, as in 10,20");

	style->margin.top = sides[0];
	style->margin.right = sides[1 % count];
	style->margin.bottom = sides[2 % count];
	style->margin.left = sides[3 % count];

	return 0;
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
	    take_color(line, BACKGROUND, &style->background) || take_margin(style, line))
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

static int take_setup(struct setup_options *setup, const struct command_line *line)
{
	static const char *const purposes[] = { "console", "pictures", "python", NULL };
	int purpose = 0;

	if (choose(line, PURPOSE, purposes, "console, pictures or python", &purpose))
		return -1;

	*setup = (struct setup_options) {
		.root = line->values[ROOT],
		.tree = line->values[TREE],
		.bus = line->values[BUS],
		.lines = line->values[LINES],
		.vcom = line->values[VCOM],
		.user = line->values[USER],
		.purpose = line->values[PURPOSE] ? PURPOSE_CONSOLE + purpose : PURPOSE_UNCHANGED,
		.buttons = line->given & OPTION(BUTTONS),
		.touch = line->given & OPTION(TOUCH),
		.dry_run = line->given & OPTION(DRY_RUN),
		.undo = line->given & OPTION(UNDO),
	};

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
		.reply = line->values[REPLY],
		.timeout = line->values[TIMEOUT],
		.json = line->given & OPTION(JSON),
		.preview = line->given & OPTION(PREVIEW),
		.exact = line->given & OPTION(EXACT),
		.undo = line->given & OPTION(UNDO),
		.check = line->given & OPTION(CHECK),
		.shuffle = line->given & OPTION(SHUFFLE),
		.pixels = line->given & OPTION(PIXELS),
	};
	if (take_style(&request->style, line) || take_setup(&request->setup, line) ||
	    take_lettering(&request->lettering, line, request->style.background) ||
	    choose(line, DEPTH, depths, "1, 2 or 4", &depth))
		return -1;

	if (line->values[DEPTH])
		request->depth = 1 << depth;

	return 0;
}
