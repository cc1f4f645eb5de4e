/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Test-only models of e-paper controllers, behind an SPI controller and a GPIO
 * chip. They follow the vendors' documents and share nothing with the drivers.
 * This is all that a family of controllers sees of the rest.
 */
#ifndef EMU_BUS_H
#define EMU_BUS_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#define EMU_CHIP_SELECTS	8
#define EMU_GPIOS		64
#define EMU_KNOBS		64
#define EMU_COUNTERS		48
#define EMU_FOREVER		(KTIME_MAX / 2)

enum emu_pin {
	EMU_ENABLE,
	EMU_RESET,
	EMU_DC,
	EMU_SUPPLY,
	EMU_SELECT0,
	EMU_SELECT1,
	EMU_BUSY,
	EMU_PINS,
};

/*
 * Each is a file in debugfs. A family numbers its own from EMU_BUS_KNOBS on. Beside them,
 * `renew` clears all switches and counters and leaves junk on the glass, and `keep_glass`
 * asks for a verdict at shutdown on whether the glass is as now.
 */
enum emu_knob {
	KNOB_CELSIUS,		/* the room's temperature */
	KNOB_ABSENT,		/* there is no chip */
	KNOB_BUSY_STUCK,	/* 1: asserted, 2: released */
	KNOB_LOSE_IRQ,		/* BUSY raises no interrupt */
	KNOB_HANG,		/* a refresh never ends, and the high voltage stays on */
	KNOB_MISO_STUCK,	/* 1: 00, 2: FF */
	KNOB_FAIL_AT,		/* the n-th transfer fails */
	KNOB_FAIL_ALL,		/* all do */
	KNOB_FAIL_LATE,		/* their bytes arrive anyway */
	KNOB_MAX_TRANSFER,	/* the SPI controller's limit in bytes */
	KNOB_HALF_CLOCK,	/* the bus runs at half the rate that was asked for */
	KNOB_LATE_POLARITY,	/* the host sets the clock's idle level after chip select falls */
	KNOB_SENSOR_FAILS,	/* the thermal zone cannot be read */
	EMU_BUS_KNOBS,
};

/* Each is a line of the `state` file. A family numbers its own from EMU_BUS_COUNTERS on. */
enum emu_counter {
	COUNT_BREACHES,
	COUNT_BYTES,
	COUNT_TRANSFERS,
	COUNT_REFRESHES,
	COUNT_FLASHES,
	COUNT_ERASES,
	COUNT_POWER_ONS,
	COUNT_BUSY_READS,
	COUNT_WIRE_NS,
	COUNT_WORK_NS,
	COUNT_MODEL_NS,
	COUNT_WAVEFORM_NS,
	NOW_POWERED,
	NOW_REFRESHING,
	NOW_HIGH_VOLTAGE,
	NOW_BACK_FED,
	LAST_HZ,
	LAST_COMMAND,
	LAST_DEPTH,
	LAST_CELSIUS,
	LAST_START_NS,
	LAST_END_NS,
	LAST_CHANGE_NS,
	LAST_FLOOR_NS,
	LAST_WAVEFORM_NS,
	LAST_STREAM_NS,
	LAST_STREAM_WIRE_NS,
	EMU_BUS_COUNTERS,
};

/* One stretch of clocking. */
struct emu_transfer {
	const u8 *mosi;
	u8 *miso;
	unsigned int length;
	unsigned int hz;
	unsigned int mode;
	bool stray_edge;	/* the clock went to its idle level after chip select fell */
	bool reads_mosi;	/* the host lets go of MOSI, and takes @miso from there */
	ktime_t start;
};

struct emu_chip;
struct emu_listener;

/*
 * A kind of controller, defined as emu_FOLDER_family. All but @create and @destroy
 * are called with the chip locked. @create sets the chip's size, BUSY level and kind
 * of glass; @destroy follows even if that fails.
 *
 * @select, @transfer and @deselect must take the time from &emu_chip.selected_at and
 * their arguments, because the trace player runs a little ahead of the clock.
 *
 * For a refresh, a model paints &emu_chip.coming, calls emu_begin_refresh() and sets
 * LAST_COMMAND. With &emu_chip.deep_glass, a pixel there is an &enum emu_ink. BUSY goes
 * through emu_set_busy(), until EMU_FOREVER to rest asserted. A broken rule goes to
 * emu_breach(); if that returns false, a remark allows it and the chip should carry on.
 * A voltage or waveform register goes to emu_record_value(), once its data is whole.
 * A chip with two select lines takes all bytes on the bus while one of them is low.
 */
struct emu_family {
	const char *const *knob_names;		/* EMU_KNOBS of them, or NULL */
	const char *const *counter_names;	/* EMU_COUNTERS of them, or NULL */
	int (*create)(struct emu_chip *chip, const char *name);
	void (*destroy)(struct emu_chip *chip);
	void (*renew)(struct emu_chip *chip);
	void (*pin_changed)(struct emu_chip *chip, enum emu_pin pin);
	void (*select)(struct emu_chip *chip);
	void (*transfer)(struct emu_chip *chip, const struct emu_transfer *transfer);
	void (*deselect)(struct emu_chip *chip, ktime_t now);
};

/* A pixel of a deep glass: one of 16 grays from black to white, or an ink. */
enum emu_ink {
	EMU_BLACK = 0,
	EMU_WHITE = 15,
	EMU_RED,
	EMU_YELLOW,
	EMU_GREEN,
	EMU_BLUE,
	EMU_ORANGE,
};

/* Two planes of packed rows, in which 00 is white and 11 black; or, if deep, a byte a pixel. */
struct emu_glass {
	union {
		u8 *high;
		u8 *pixels;
	};
	u8 *low;
};

/* The pixels for one refresh, from the first long transfer to the last. */
struct emu_stream {
	ktime_t began;		/* 0 before the first */
	ktime_t ended;
	s64 wire_before_ns;
	s64 work_before_ns;
	s64 took_ns;		/* less the time for which the chip was at work */
	s64 wire_ns;
};

struct emu_chip {
	const struct emu_family *family;
	const char *profile;	/* the batch or variant that the tree asks for, or "" */
	void *model;
	struct mutex lock;	/* for all but BUSY */
	unsigned int width;
	unsigned int height;
	unsigned int stride;
	bool deep_glass;
	size_t glass_bytes;

	int gpio[EMU_PINS];	/* -1 if not wired */
	bool level[EMU_PINS];
	bool selected;
	bool playing;		/* a trace has the wires */
	bool cut_short;		/* the SPI controller failed in this frame */
	bool clock_rests_high;
	ktime_t selected_at;
	ktime_t clock_stopped;

	spinlock_t busy_lock;	/* for the next two */
	ktime_t busy_from;
	ktime_t busy_until;
	bool busy_level;	/* the one that means busy */
	struct hrtimer busy_timer;
	ktime_t busy_came_free;	/* before this, a stuck line hid whether the chip was ready */

	struct emu_glass glass;
	struct emu_glass coming;
	ktime_t refresh_until;
	s64 spent_ns;		/* on the wire and at work, up to the last refresh */
	struct emu_stream stream;
	u32 kept_glass;		/* a hash, or 0 */

	u32 knob[EMU_KNOBS];
	s64 count[EMU_COUNTERS];
	char breaches[2048];
	char allowed[512];	/* lines that begin the breaches which do not count */
	char values[16384];	/* a line for each distinct emu_record_value() */
	struct emu_listener *listener;	/* NULL until a test asks for one */
};

extern struct emu_chip *emu_chips[EMU_CHIP_SELECTS];
extern struct platform_driver emu_gpio_driver, emu_spi_driver;

/* Kbuild makes EMU_FAMILIES from the names of the folders. */
#define EMU_FAMILY(folder)	emu_##folder##_family
extern const struct emu_family EMU_FAMILIES;
#undef EMU_FAMILY

static inline bool emu_has_select_lines(const struct emu_chip *chip)
{
	return chip->gpio[EMU_SELECT0] >= 0;
}

/* Return: a bit for each select line that is low. */
static inline unsigned int emu_selects(const struct emu_chip *chip)
{
	return (chip->level[EMU_SELECT0] ? 0 : BIT(0)) | (chip->level[EMU_SELECT1] ? 0 : BIT(1));
}

static inline bool emu_supplied(const struct emu_chip *chip)
{
	return !chip->knob[KNOB_ABSENT] && (chip->gpio[EMU_SUPPLY] < 0 || chip->level[EMU_SUPPLY]);
}

/* Count a knob down. Return: whether this is the event that it was set for. */
static inline bool emu_countdown(struct emu_chip *chip, unsigned int knob)
{
	return chip->knob[knob] && !--chip->knob[knob];
}

/* chip.c */
struct emu_chip *emu_chip_create(const struct device_node *node);
void emu_chip_destroy(struct emu_chip *chip);
void emu_chip_renew(struct emu_chip *chip);
void emu_lock(struct emu_chip *chip);
void emu_unlock(struct emu_chip *chip);
void emu_set_pin(struct emu_chip *chip, enum emu_pin pin, bool level);
void emu_set_selected(struct emu_chip *chip, bool selected, ktime_t now);
void emu_set_busy(struct emu_chip *chip, ktime_t from, ktime_t until);
void emu_stick_busy(struct emu_chip *chip, u32 stuck);
bool emu_busy_level(struct emu_chip *chip);

/* glass.c */
int emu_glass_create(struct emu_chip *chip);
void emu_smear_glass(struct emu_chip *chip);
ktime_t emu_begin_refresh(struct emu_chip *chip, ktime_t start, unsigned int ms, bool flashes);
void emu_abort_refresh(struct emu_chip *chip);
void emu_keep_glass(struct emu_chip *chip);
void emu_judge_shutdown(struct emu_chip *chip, unsigned int chip_select);
void emu_scramble(u8 *bytes, size_t length);

/* record.c */
__printf(3, 4) bool emu_breach(struct emu_chip *chip, const char *kind, const char *format, ...);
void emu_record_value(struct emu_chip *chip, unsigned int command, const u8 *data, size_t length);

/* listener.c */
extern const struct file_operations emu_heard_fops;
void emu_hear_pin(struct emu_chip *chip, enum emu_pin pin, bool level);
void emu_hear_transfer(struct emu_chip *chip, const struct emu_transfer *transfer);
void emu_stop_listening(struct emu_chip *chip);

/* player.c */
int emu_play(struct emu_chip *chip, const char *trace);

/* debugfs.c */
void emu_debugfs_add(struct emu_chip *chip, struct dentry *parent, unsigned int chip_select);

/* gpio.c */
int emu_gpio_add_outputs(struct device *dev);
void emu_gpio_edge(unsigned int gpio, bool rising);

#endif
