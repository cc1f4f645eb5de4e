/* SPDX-License-Identifier: GPL-2.0-only */
/* The black-and-white UC81xx panels: their commands and their state. */
#ifndef UC_MONO_INTERNAL_H
#define UC_MONO_INTERNAL_H

#include "mono.h"

#define UC_PANEL_SETTING	0x00
#define UC_VOLTAGES		0x01
#define UC_POWER_OFF		0x02
#define UC_POWER_ON		0x04
#define UC_BOOSTER		0x06
#define UC_DEEP_SLEEP		0x07
#define  UC_DEEP_SLEEP_KEY	0xa5
#define UC_WRITE_OLD		0x10
#define UC_REFRESH		0x12
#define UC_WRITE_NEW		0x13
#define UC_DUAL_SPI		0x15
#define UC_TABLE_VCOM		0x20
#define UC_TABLE_STAY_WHITE	0x21
#define UC_TABLE_TO_WHITE	0x22
#define UC_TABLE_TO_BLACK	0x23
#define UC_TABLE_STAY_BLACK	0x24
#define UC_TABLE_BORDER		0x25
#define UC_FRAME_RATE		0x30
#define UC_BORDER_AND_DATA	0x50
#define UC_GATE_TIMING		0x60
#define UC_RESOLUTION		0x61
#define UC_VCOM			0x82
#define UC_WINDOW		0x90
#define  UC_SCAN_ALL_GATES	0x01
#define UC_PARTIAL_IN		0x91
#define UC_PARTIAL_OUT		0x92
#define UC_CASCADE		0xe0
#define  UC_USE_SENSOR		0x00
#define  UC_USE_TEMPERATURE	0x02
#define UC_POWER_SAVING		0xe3
#define UC_TEMPERATURE		0xe5

/**
 * struct uc_mono - one panel
 * @panel: for the core
 * @model: its kind
 * @modes: the model's, or their &uc_modes.older
 * @dc: its link
 * @recognized: BUSY has shown a UC controller, so commands can do no harm
 * @in_step: nothing has failed since the last reset, so the fields below are true
 * @high_voltage: the booster runs
 * @mode: the table that the registers hold, or NULL if that is not certain
 * @gray_registers: registers have been set for grays since the last reset
 * @loaded: where both RAMs hold the picture on the glass, but for @stale
 * @stale: where a refresh has left them in doubt
 * @overlong: flashless refreshes in a row that took too long
 */
struct uc_mono {
	struct epaper_panel panel;
	const struct uc_mono_model *model;
	const struct uc_modes *modes;
	struct epaper_dc dc;
	bool recognized;
	bool in_step;
	bool high_voltage;
	const struct epaper_step *mode;
	bool gray_registers;
	struct epaper_rect loaded;
	struct epaper_region stale;
	unsigned int overlong;
};

static inline struct uc_mono *to_uc_mono(struct epaper_panel *panel)
{
	return container_of(panel, struct uc_mono, panel);
}

/* power.c */
int __must_check uc_mono_restart(struct uc_mono *uc);
int __must_check uc_mono_high_voltage_on(struct uc_mono *uc);
int __must_check uc_mono_high_voltage_off(struct uc_mono *uc);
int uc_mono_power_on(struct epaper_panel *panel);
int uc_mono_rest(struct epaper_panel *panel);
void uc_mono_power_off(struct epaper_panel *panel);

/* ram.c */
void uc_mono_forget_rams(struct uc_mono *uc);
int __must_check uc_mono_load_picture(struct uc_mono *uc, const struct epaper_frame *frame);
int __must_check uc_mono_load_grays(struct uc_mono *uc, const struct epaper_frame *frame);
int __must_check uc_mono_load_both(struct uc_mono *uc, const struct epaper_update *update);
int __must_check uc_mono_load_window(struct uc_mono *uc, const struct epaper_update *update);

/* show.c */
int uc_mono_show(struct epaper_panel *panel, struct epaper_update *update);

#endif
