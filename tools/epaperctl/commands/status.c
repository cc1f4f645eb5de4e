// SPDX-License-Identifier: GPL-2.0-only
/* `list` and `status`. */

#include "commands.h"

#define MODEL_COLUMN	13

static const char *const counters[] = {
	"updates", "flashless_updates", "skipped", "bytes", "retries", "errors", "last_update_ms",
};

static void emit_identity(struct emitter *out, const struct panel *panel)
{
	char fb[32];

	print_to(fb, sizeof(fb), "/dev/fb%d", panel->fb);
	emit_string(out, "device", panel->name);
	emit_string(out, "model", panel->model);
	emit_string(out, "recipe", *panel->recipe ? panel->recipe : NULL);
	emit_string(out, "card", panel->card);
	emit_string(out, "framebuffer", panel->fb < 0 ? NULL : fb);
	if (panel->width) {
		emit_number(out, "width", panel->width, "");
		emit_number(out, "height", panel->height, "");
	} else {
		emit_string(out, "width", NULL);
		emit_string(out, "height", NULL);
	}
	emit_number(out, "rotation", panel->rotation, "");
}

static int longest_model(const struct panel *panels, int count)
{
	int longest = MODEL_COLUMN, i;

	for (i = 0; i < count; i++)
		longest = clamp(strlen(panels[i].model), longest, sizeof(panels->model));

	return longest;
}

static void print_line(const struct panel *panel, int model_width)
{
	char size[32] = "-", fb[32] = "-";

	if (panel->width)
		print_to(size, sizeof(size), "%dx%d", panel->width, panel->height);
	if (panel->fb >= 0)
		print_to(fb, sizeof(fb), "/dev/fb%d", panel->fb);
	printf("%-7s %-*s %-10s %-15s %s\n", panel->name, model_width, panel->model, size,
	       panel->card, fb);
}

int run_list(const struct request *request)
{
	struct emitter out = { .json = request->json };
	struct panel *panels;
	int count = panels_find(request->device, &panels), i;

	emit_open(&out, NULL, '[');
	for (i = 0; i < count; i++) {
		if (request->json) {
			emit_open(&out, NULL, '{');
			emit_identity(&out, &panels[i]);
			emit_close(&out, '}');
		} else {
			print_line(&panels[i], longest_model(panels, count));
		}
	}
	emit_close(&out, ']');
	if (count < 0)
		return -1;

	free(panels);

	return 0;
}

static void emit_settings(struct emitter *out, const struct panel *panel)
{
	const struct setting *setting;
	char value[VALUE_SIZE], *end;
	long long number;

	emit_open(out, "settings", '{');
	for (setting = settings; setting->name; setting++) {
		if (panel_read(panel, setting->name, value))
			continue;

		number = strtoll(value, &end, 10);
		if (*end)
			emit_string(out, setting->name, value);
		else
			emit_number(out, setting->name, number, "");
	}
	emit_close(out, '}');
}

/* Other families and older modules lack some files. */
static void emit_optional(struct emitter *out, const struct panel *panel, const char *name,
			  const char *file, const char *unit)
{
	char value[VALUE_SIZE];

	if (panel_read(panel, file, value))
		emit_string(out, name, NULL);
	else
		emit_number(out, name, atoll(value), unit);
}

static void emit_optional_words(struct emitter *out, const struct panel *panel, const char *file)
{
	char words[VALUE_SIZE];

	if (panel_read(panel, file, words))
		emit_string(out, file, NULL);
	else
		emit_words(out, file, words);
}

/* The panel's cable has it in volts, with the sign. */
static void emit_vcom(struct emitter *out, const struct panel *panel)
{
	char volts[32];

	print_to(volts, sizeof(volts), " (%.2f V)", panel_number(panel, "vcom_microvolt") / -1e6);
	emit_optional(out, panel, "vcom_microvolt", "vcom_microvolt", volts);
}

static void emit_counters(struct emitter *out, const struct panel *panel)
{
	char file[VALUE_SIZE];
	int i;

	emit_open(out, "stats", '{');
	for (i = 0; i < ARRAY_SIZE(counters); i++) {
		print_to(file, sizeof(file), "stats/%s", counters[i]);
		emit_number(out, counters[i], panel_number(panel, file), "");
	}
	emit_optional(out, panel, "recalls", "stats/recalls", "");
	emit_close(out, '}');
}

/* No module tells how worn it is, so the life is that of a new one. */
static void emit_flash(struct emitter *out, const struct panel *panel)
{
	long long per_hour = panel_number(panel, "stats/flash_writes_last_hour");
	long long endurance = panel_number(panel, "flash_endurance");
	bool paced = panel_number(panel, "flash_pace_ms");

	if (!endurance) {
		emit_string(out, "flash", NULL);
		return;
	}

	emit_open(out, "flash", '{');
	emit_number(out, "endurance", endurance, " updates");
	emit_number(out, "writes_last_hour", per_hour, "");
	emit_optional(out, panel, "pace_ms", "flash_pace_ms",
		      paced ? " between updates; flash_life_days 0 ends that" : " (not paced)");
	if (per_hour)
		emit_number(out, "life_days", endurance / (24 * per_hour),
			    " at this rate, for a new module");
	else
		emit_string(out, "life_days", out->json ? NULL : "no wear at this rate");
	emit_close(out, '}');
}

int run_status(const struct panel *panel, const struct request *request)
{
	struct emitter out = { .json = request->json };
	char value[VALUE_SIZE];
	double celsius;
	int err;

	emit_open(&out, NULL, '{');
	emit_identity(&out, panel);
	emit_string(&out, "firmware", panel_read(panel, "firmware", value) ? NULL : value);
	emit_string(&out, "serial", panel_read(panel, "serial", value) ? NULL : value);

	err = panel_temperature(panel, &celsius);
	if (err)
		emit_string(&out, "temperature",
			    out.json || err == -ENOENT ? NULL : strerror(-err));
	else
		emit_number(&out, "temperature", celsius, " C");

	panel_read(panel, "available_transitions", value);
	emit_words(&out, "available_transitions", value);
	emit_optional_words(&out, panel, "available_gray_levels");
	emit_words(&out, "inks", panel_read(panel, "inks", value) ? "black white" : value);
	emit_optional_words(&out, panel, "available_borders");
	emit_vcom(&out, panel);
	panel_read(panel, "fallbacks", value);
	emit_words(&out, "fallbacks", value);

	emit_settings(&out, panel);
	emit_counters(&out, panel);
	emit_flash(&out, panel);
	emit_close(&out, '}');

	return 0;
}
