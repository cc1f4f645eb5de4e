/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel from both sides: the driver's interfaces, and the emulator behind them. */
#ifndef RIG_PANEL_H
#define RIG_PANEL_H

#include "traits.h"

#define BLACK		0x000000
#define DARK_GRAY	0x555555
#define LIGHT_GRAY	0xaaaaaa
#define WHITE		0xffffff
#define RED		0xff0000
#define YELLOW		0xffff00
#define GREEN		0x00ff00
#define BLUE		0x0000ff
#define ORANGE		0xff8000

#define SETTLE		(panel->traits.settle_ms)

/* For scenarios that are about TCS modules. Those for every panel go by traits. */
enum tcs_generation { NOT_TCS, GEN1, GEN2_P, GEN2_E };

struct panel {
	int cs;
	char name[32];
	char family[16];	/* its folder in tests/emulator */
	struct traits traits;
	enum tcs_generation generation;
	bool flashless;
	bool by_recipe;
	int rotation;
	int width, height;	/* as clients see it */
	uint32_t *pixels;	/* what the scenario means to show */
	int fb;
	const char *tolerated;	/* a kind of breach that a fault makes unavoidable */
};

/* The panel that the calls below are about. */
extern struct panel *panel;

static inline bool is_family(const char *family) { return !strcmp(panel->family, family); }
static inline bool is_tcs(void) { return panel->generation != NOT_TCS; }
static inline bool is_gen2(void) { return is_tcs() && panel->generation != GEN1; }
static inline bool offers_levels(int levels) { return panel->traits.gray_levels & levels; }

/* panel.c */
int count_panels(void);
void use_panel(int cs);
/* Whether its name matches a pattern, which may have ksh's @(this|that). */
bool is_model(const char *pattern);
/* Unbind every driver, renew the emulator, and keep the console from drawing; use the subject. */
void unplug_all(void);
void unbind(void);
/* Probe. Return: whether a driver took the device. */
bool bind(void);
void open_fb(void);
/* bind(), open_fb(), and a white screen on the glass. */
void plug(void);
/* unplug_all() and plug(). */
void start(void);
/* Leave it alone until its refresh has ended and its controller is due to be off. */
void wait_until_off(void);
/* Suspend and resume all devices. */
void sleep_and_wake(void);
void set_console(bool text_mode);
void console_print(const char *string);

char *device_path(const char *file);
char *fb_path(void);
char *get(const char *attribute);
long long get_number(const char *attribute);
int try_set(const char *attribute, const char *value);
/* Write 1 to `sync` or `refresh` in a child, whose exit status is the errno. */
pid_t start_request(const char *attribute);
#define SET(attribute, value)	CHECK_EQ(try_set(attribute, value), 0)
#define SYNC()			SET("sync", "1")

char *emu_path(const char *file);
long long emu(const char *counter);
/* How much a counter has grown since mark(). */
long long since(const char *counter);
void mark(void);
/* The size of a picture of one bit a pixel, in the rows of the controller. */
int frame_bytes(void);
void knob(const char *name, uint32_t value);
char *breaches(void);
/* Until the chip is renewed, breaches that begin with one of these @lines do not count. */
void allow_breaches(const char *lines);
void wait_for_refresh_to_start(void);

/* picture.c: these change panel->pixels only */
void seed(uint32_t value);
uint32_t random_below(uint32_t limit);
void fill(int x, int y, int width, int height, uint32_t color);
/* In 2, 4 or 16 grays, or in all of the panel's inks. */
#define INKS		0
void noise(int x, int y, int width, int height, int levels);
/* Flip a different 8x16 shape for each @index, along lines of text. */
void type_character(int index);

void write_rows(int y, int height);
static inline void write_all(void) { write_rows(0, panel->height); }
/* Fill panel->pixels from the fbdev device. */
void read_fb(void);

/* The glass as clients would see it, a shade for each pixel; valid until the next call. */
const uint8_t *read_glass(void);
/* The shade of a nominal color: a gray's own value, or 1 to 5 for red to orange. */
uint8_t shade_of(uint32_t color);
/* How many pixels of read_glass() have this shade. */
int count_on_glass(int shade);
long long wrong_pixels(void);
/* Pixels in which the glass is not the fbdev device's content, if that is text on black. */
long long console_mismatch(void);
#define CHECK_GLASS()	CHECK_EQ(wrong_pixels(), 0)
#define SHOW()		({ write_all(); SYNC(); CHECK_GLASS(); })
/* The file must be of that size. */
void read_png(const char *path, uint32_t *pixels, int width, int height);
/* Save the glass as build/NAME.png on the host, in the measured inks if it has any. */
void save_glass(const char *name);

/* exact.c: bind, show pictures in every way that the panel offers, and unbind. */
void show_in_every_way(void);

/* fault.c */
/* The longest back-off, the longest attempt, and the refresh. */
#define RECOVERY	(MINUTE + 20 * SECOND + 2 * SETTLE)
/* Draw a character and write it. */
void small_change(int index);
/* With knob @name at @value updates fail with @answer; without it they work again. */
void lasting_fault(const char *name, int value, struct answer answer);

#endif
