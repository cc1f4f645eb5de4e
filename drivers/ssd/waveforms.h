/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The data of SSD_WAVEFORM, as each controller lays it out.
 *
 * A waveform is a series of groups, each of four phases that hold a voltage for
 * some frames. A pixel follows row 2 * (its bit in the old RAM) + (its bit in
 * the new one), and row 4 is VCOM's. A byte of "levels" has two bits for each
 * phase of one group: ground, VSH1 (darkens), VSL (whitens) or VSH2.
 */
#ifndef SSD_WAVEFORMS_H
#define SSD_WAVEFORMS_H

#include <linux/types.h>

#define SSD_WAVEFORM_ROWS	5

struct ssd1675_waveform {
	u8 levels[SSD_WAVEFORM_ROWS][7];
	u8 frames[7][5];	/* phases A to D, repeats */
};

struct ssd1677_waveform {
	u8 levels[SSD_WAVEFORM_ROWS][10];
	u8 frames[10][5];	/* phases A to D, repeats */
	u8 rates[5];
};

/* The SSD1681's too. */
struct ssd1680_waveform {
	u8 levels[SSD_WAVEFORM_ROWS][12];
	u8 frames[12][7];	/* A, B, their repeats; C, D, their repeats; the group's */
	u8 rates[6];
	u8 all_gates_on[3];
};

/* In mode 2. The rows run from 4 down to 0, and a phase's byte has its level and its frames. */
struct ssd1683_waveform {
	u8 groups[SSD_WAVEFORM_ROWS][6][7];	/* runs; A to D; runs of A and B, of C and D */
	u8 unused[14];
	u8 rate;
	u8 all_gates_on[2];
};

extern const struct ssd1675_waveform ssd_wave_2in13_v2_full;
extern const struct ssd1675_waveform ssd_wave_2in13_v2_partial;
extern const struct ssd1680_waveform ssd_wave_2in13_v3_full;
extern const struct ssd1680_waveform ssd_wave_2in13_v3_partial;
extern const struct ssd1680_waveform ssd_wave_1in54_partial;
extern const struct ssd1680_waveform ssd_wave_2in9_partial;
extern const struct ssd1680_waveform ssd_wave_2in9_fast;
extern const struct ssd1680_waveform ssd_wave_2in9_gray;
extern const struct ssd1680_waveform ssd_wave_2in7_gray;
extern const struct ssd1677_waveform ssd_wave_3in7_full;
extern const struct ssd1677_waveform ssd_wave_3in7_partial;
extern const struct ssd1677_waveform ssd_wave_3in7_gray;
extern const struct ssd1677_waveform ssd_wave_4in26_gray;
extern const struct ssd1677_waveform ssd_wave_13in3_gray;
extern const struct ssd1677_waveform ssd_wave_13in3_partial;
extern const struct ssd1683_waveform ssd_wave_4in2_gray;

#endif
