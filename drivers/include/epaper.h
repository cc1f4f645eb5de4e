/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a back end includes of the core. */
#ifndef EPAPER_H
#define EPAPER_H

#include <linux/pm.h>

#include "epaper_bus.h"

/**
 * struct epaper_update - one refresh
 * @old: what the glass shows; NULL if that is unknown
 * @new: what it shall show
 * @changes: where they differ; empty for a refresh of the same picture
 * @serial: the same in two updates only if @new is
 * @has_gray: @new holds more than black and white
 * @transition: one of &epaper_panel.transitions. A back end that finds the glass unknown
 *              changes this to the one that it takes instead, and may clear @old.
 * @border: the rim's ink, white or one of &epaper_panel.borders. Only a quality
 *          refresh changes it.
 * @override: drive the panel as if it were at @celsius
 * @celsius: see @override
 * @partial: sending @changes alone is allowed. The back end clears this if it
 *           finds that the controller gets them wrong.
 * @draft: on a panel that &epaper_panel.drafts, black or white may stand in for
 *         grays. The back end leaves this set if the glass then has stand-ins,
 *         from this update or an earlier one. An update without it, whose
 *         @changes may be empty, must replace them all.
 * @cleaning_due: a quality refresh will soon follow, unless this one sets @cleaned
 * @only_cleaning: this is that quality refresh, so it may leave out what no flashless
 *                 update has touched
 * @cleaned: the back end sets this if a flashless update has flashed wherever
 *           earlier ones left ghosts
 * @flash_writes: the back end counts here how often it rewrote its flash, also
 *                when the update fails
 * @recalled: the back end sets this if it showed a frame that its flash still held
 */
struct epaper_update {
	const struct epaper_frame *old;
	const struct epaper_frame *new;
	const struct epaper_region *changes;
	unsigned int serial;
	bool has_gray;
	enum epaper_transition transition;
	enum epaper_code border;
	bool override;
	s8 celsius;
	bool partial;
	bool draft;
	bool cleaning_due;
	bool only_cleaning;
	bool cleaned;
	unsigned int flash_writes;
	bool recalled;
};

struct epaper_panel;

/**
 * struct epaper_ops - a family of controllers
 * @power_on: make the controller ready for commands
 * @power_off: make it safe and idle. Follows every @power_on, even a failed
 *             one, and every failure of the other calls.
 * @identify: optional; check the controller and complete &struct epaper_panel
 * @show: refresh the glass, and return when that has ended
 * @rest: optional; a burst of refreshes is over, so switch the high voltage off
 *        and stay ready. @power_off may come in its place.
 * @read_temperature: optional; in thousandths of a degree Celsius
 *
 * The calls may sleep and never overlap. Each failure goes through
 * epaper_port_fail(), so that the core can name its cause.
 */
struct epaper_ops {
	int (*power_on)(struct epaper_panel *panel);
	void (*power_off)(struct epaper_panel *panel);
	int (*identify)(struct epaper_panel *panel);
	int (*show)(struct epaper_panel *panel, struct epaper_update *update);
	int (*rest)(struct epaper_panel *panel);
	int (*read_temperature)(struct epaper_panel *panel, long *millicelsius);
};

/**
 * struct epaper_panel - what a back end tells the core; part of its own state
 * @port: set up with devm_epaper_port_init()
 * @ops: the family
 * @timing: the times that the core keeps for it
 * @geometry: the glass
 * @model: the panel's name
 * @firmware: optional
 * @serial: optional
 * @transitions: a bit for each real &enum epaper_transition that it can do
 * @gray_levels: a bit for each number of levels beside 2 that it can show, such as BIT(4)
 * @gray_by_default: it starts with the most of them, not with 2
 * @gray_needs_quality: only a quality refresh leads to or from a picture with gray
 * @drafts: its flashless refresh has no grays; see &epaper_update.draft
 * @inks: its colors, or NULL if it has none
 * @borders: a bit for the &enum epaper_code of each ink that the rim around its pixels
 *           can have, white among them; 0 if there is no choice
 * @vcom_microvolt: for sysfs, as a magnitude; 0 if the controller does not tell
 * @partial: it can take a part of a frame
 * @takes_temperature: it heeds &epaper_update.override
 * @daily_refresh: its film needs a quality refresh every 24 hours
 * @flash_endurance: updates that its flash is rated for; 0 if it has none
 */
struct epaper_panel {
	struct epaper_port port;
	const struct epaper_ops *ops;
	const struct epaper_timing *timing;
	struct epaper_geometry geometry;
	const char *model;
	const char *firmware;
	const char *serial;
	unsigned int transitions;
	unsigned int gray_levels;
	bool gray_by_default;
	bool gray_needs_quality;
	bool drafts;
	const struct epaper_inks *inks;
	unsigned int borders;
	unsigned int vcom_microvolt;
	bool partial;
	bool takes_temperature;
	bool daily_refresh;
	unsigned int flash_endurance;
};

const void *epaper_match_row(struct spi_device *spi);
int __must_check devm_epaper_register(struct epaper_panel *panel);
int __must_check devm_epaper_play(struct spi_device *spi, const struct epaper_script *script);
void epaper_shutdown(struct spi_device *spi);
extern const struct dev_pm_ops epaper_pm_ops;

#endif
