/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels, through sysfs and DRM. Only a screen opens the card, for closing it redraws the glass. */
#ifndef EPAPERCTL_PANEL_H
#define EPAPERCTL_PANEL_H

#include <limits.h>
#include <xf86drmMode.h>

#include "../picture/picture.h"

#define SPI_DEVICES	"/sys/bus/spi/devices"
#define VALUE_SIZE	256

struct panel {
	char name[64];		/* of the SPI device */
	char device[128];	/* its directory */
	char card[32];
	int fb;			/* the number of its fbdev device, or -1 */
	char model[64];
	char compatible[64];
	char recipe[VALUE_SIZE];	/* its firmware-name if it follows one, else empty */
	int width, height;	/* as clients see it; 0 until someone has asked for the mode */
	int rotation;
	int width_mm;		/* as the device tree has it, or 0 */
	int busy_pin;		/* likewise */
	int power_pin;		/* that switches its supply, or -1 */
};

struct setting {
	const char *name;
	const char *values;	/* in words; NULL where each panel lists its own */
	const char *offered;	/* the file with that list */
	const char *optional;	/* the values that only some panels take */
	const char *words;	/* the values that any panel takes, beside ... */
	long long least, most;	/* ... these numbers, if @most is not 0 */
};

struct screen {
	const struct panel *panel;
	int fd;
	int width, height;
	drmModeModeInfo mode;
	uint32_t connector, crtc, fb, pitch;
	uint8_t *map;
	size_t size;
};

#define TRANSITIONS	"auto quality quality-wbw quality-fast flashless flashless-inverted"
#define INK_NAMES	"white black red yellow green blue orange"

/* node.c */
/* Read up to @most cells of a device-tree property, from the @first on. Return: how many. */
int read_cells(const char *node, const char *property, int first, uint32_t *cells, int most);
/* Return: one cell of a property of an SPI device's node, or 0 if it has none there. */
int read_cell(const char *device, const char *property, int index);
/* Give the recipe that an SPI device's node names. Return: whether it is to follow one. */
bool read_recipe_name(const char *device, char name[VALUE_SIZE]);
/* Return: the first cell of a property, or -1. */
int first_cell(const char *node, const char *property);
bool node_is_disabled(const char *node);
/* Find the folder that matches @pattern and whose node, at @below, has this @phandle. */
bool find_by_phandle(const char *pattern, const char *below, int phandle, char found[PATH_MAX]);
/* Find the node of the supply that a @property names, if one of our overlays has made it. */
bool find_supply(const char *node, const char *property, char regulator[PATH_MAX]);

/* panel.c */
/* Find the panels that @device means, or with NULL all. Return: how many, at least 1; or -1. */
int panels_find(const char *device, struct panel **panels);
/* Find exactly one. */
int panel_find(const char *device, struct panel *panel);
/* Return: its row of the catalog, or NULL. */
const struct model *panel_model(const struct panel *panel);
/* Whether @name is that of its SPI device, of its recipe, or any of its model's. */
bool panel_is_named(const struct panel *panel, const char *name);
/* Return: the number of grays that it is now set to. */
int panel_levels(const struct panel *panel);
/* What it now shows. The size is 0 until someone has asked for the mode. */
void panel_glass(const struct panel *panel, struct glass *glass);

/* These are silent, and return 0 or a negative errno. @file is below epaper/. */
int panel_read(const struct panel *panel, const char *file, char value[VALUE_SIZE]);
int panel_write(const struct panel *panel, const char *file, const char *value);
int panel_temperature(const struct panel *panel, double *celsius);

/* Return: the number in @file, or 0 if the panel lacks it. */
long long panel_number(const struct panel *panel, const char *file);

/* request.c */
/* Write `sync` or `refresh`. */
int panel_request(const struct panel *panel, const char *file);
/* Its second half: explain an @err from writing @file. */
int panel_request_result(const struct panel *panel, const char *file, int err);
/* Wait for any other epaperctl that works on the glass, and keep it out until we exit. */
int panel_lock(const struct panel *panel);

/* settings.c; the table ends with an empty row */
extern const struct setting settings[];

/* Find one by its name as people type it; says so after @place if there is none. */
const struct setting *setting_find_typed(const char *place, char *name);
/* Turn a @name as people type it into the driver's. */
void setting_spell_name(char *name);
/* Turn a @value as people type it into the driver's word, if that is another. */
void setting_spell_value(const struct setting *setting, char *value);
/* With no panel at hand: fail for a value that none takes. */
int setting_check(const struct setting *setting, const char *place, const char *value);
int setting_write(const struct panel *panel, const char *name, const char *value);
/* Say why a write gave @err, after @place. */
int setting_fail(const struct panel *panel, const char *place, const char *name,
		 const char *value, int err);

/* screen.c */
/* Become the card's master and set `hold`. The caller has panel_lock(). */
int screen_open(struct screen *screen, const struct panel *panel);
/* Return once @picture, of the screen's size, is on the glass. @transition may be NULL. */
int screen_show(struct screen *screen, const struct picture *picture, const char *transition);
void screen_close(struct screen *screen);

/* All three, for one ink. */
int screen_clear(const struct panel *panel, enum ink ink, const char *transition);

/* progress.c: a color panel takes so long that it seems to hang */
/* Write `sync` or `refresh`, after saying how long that will take. */
int request_with_progress(const struct panel *panel, const char *file);

/* suspects.c: warn of a misspelled overlay, and of an EEPROM that contradicts any SPI @device */
void warn_of_configuration(const char *device);

/* holders.c: whether another has what a device-tree @node names, and then the @advice */
bool lines_are_held(const char *node, char advice[PATH_MAX]);
bool select_is_held(const char *node, char advice[PATH_MAX]);

/* diagnose.c */
/* Say which step on the way to a panel is missing. */
int fail_for_no_panel(void);
/* The same for a --device that is not among the panels that work. */
int fail_for_device(const char *device);
/* Say that an update failed with @err, and why if the device tree shows it. */
int fail_for_update(const struct panel *panel, int err);
/* Print the latest kernel messages about an SPI device. */
void print_kernel_log(const char *name);

#endif
