/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of `setup`. They only fill a plan, which is then shown and written as a whole. */
#ifndef EPAPERCTL_SETUP_INTERNAL_H
#define EPAPERCTL_SETUP_INTERNAL_H

#include "../board/board.h"
#include "setup.h"

#define MAX_PARAMETERS	24

/* The overlays that setup makes, in the order in which they must be applied */
#define LABELS_OVERLAY	"epaper-labels"
#define PANEL_OVERLAY	"epaper-setup"

/* A panel, and its parameters as the overlay of Raspberry Pi OS takes them */
struct choice {
	const struct model *model;
	const char *parameters[MAX_PARAMETERS];
	int count;
};

/* All of a file, in memory that lasts */
struct blob {
	const char *data;
	size_t size;
};

struct file {
	struct file *next;
	const char *path;
	struct blob old;	/* no data if there is no such file */
	struct blob blob;	/* what an overlay is to hold */
	bool is_text, crlf;
	bool stays;		/* even if it ends up empty */
	bool has_foreign_lines;
	const char **lines;	/* of a text, each with its line end */
	int count;
	int block;		/* where our lines belong, or -1 */
	const char *staged;
};

struct plan {
	const struct setup_options *options;
	const char *root;	/* empty for the running system */
	struct file *files;
	const char *joins_video, *leaves_video;
	bool update_u_boot;
	bool may_load;		/* the firmware's tool can load the overlay at once */
};

/* text.c; what these return lasts until the program ends */
void *lasting(size_t size);
__printf(1, 2) char *spell(const char *format, ...);
/* Return: the words of @text between any of the @separators, and then NULL. */
const char **split(const char *text, const char *separators);
bool starts_with(const char *text, const char *start);

/* choice.c */
/* Return: the firmware-name, or NULL if the panel runs on the driver's own sequences. */
const char *choice_recipe(const struct choice *choice);
/* Check NAME or NAME=VALUE against the panel, and add it. */
int choice_add(struct choice *choice, const char *parameter);
/* Return: the last value of a parameter, "on" if it has none, or NULL. */
const char *choice_value(const struct choice *choice, const char *name);
bool choice_is_on(const struct choice *choice, const char *name, bool by_default);
bool choice_needs_vcom(const struct choice *choice);

/* wiring.c */
/* Refuse two uses of one GPIO on a Raspberry Pi's header. */
int check_pi_pins(const struct choice *choice);

/* ask.c; each returns NULL or -1 at the end of the input */
const char *ask_text(const char *question);
/* Return: the index of one of the @count @answers, which are picked by number. */
int ask_menu(const char *question, const char *const *answers, int count);
/* The same for answers that are numbers themselves, and so are typed. */
int ask_number(const char *question, const char *const *answers, int count);
int ask_yes(const char *question);

/* identify.c */
int identify_panel(struct choice *choice, const struct plan *plan);
int ask_vcom(struct choice *choice);

/* plan.c; a @path does not include the root */
bool plan_sees(const struct plan *plan, const char *path);
int read_bytes(const char *path, struct blob *bytes);
/* Return: the file as it would be without setup, or NULL. It need not exist. */
struct file *plan_text(struct plan *plan, const char *path);
/* With no data, the file is to go. */
int plan_blob(struct plan *plan, const char *path, struct blob blob);
/* Return: what it is to hold; no data if it is to go. */
struct blob file_content(const struct file *file);
bool file_changes(const struct file *file);
/* Print every change. Return: whether there is any. */
bool plan_show(const struct plan *plan);

/* write.c */
int plan_write(struct plan *plan);

/* marks.c: editing a text so that it can be taken back */
/* Split it into lines, and take back what an earlier run did. */
int file_unmark(struct file *file);
void file_insert(struct file *file, int at, const char *line);
void file_remove(struct file *file, int at);
void file_disable(struct file *file, int at);
/* Put in our lines, which @text has between newlines. */
void file_set_block(struct file *file, const char *text);

/* These three take back an earlier run, and with a @choice then add that panel. */
/* raspberrypi.c */
int plan_raspberry_pi(struct plan *plan, const struct choice *choice);
/* u_boot.c */
int plan_u_boot(struct plan *plan, const struct choice *choice);
/* purpose.c */
int plan_purpose(struct plan *plan, const struct choice *choice, enum purpose purpose);

/* u_boot.c */
bool boots_by_u_boot(const struct plan *plan);

/* overlay.c: the overlays for a board whose boot loader takes no parameters */
/* Plan both in @folder, or with no @choice their removal. Return: the names to load, or NULL. */
const char **plan_overlays(struct plan *plan, const struct choice *choice, const char *folder);

/* system.c: what takes other programs */
/* Do what the written @plan still needs. */
int system_follow(const struct plan *plan);
void system_switch_on_i2c(void);
/* Return: whether the panel has come up, and shows a test card. */
bool system_try_panel(const struct choice *choice);

#endif
