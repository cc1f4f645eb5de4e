/* SPDX-License-Identifier: GPL-2.0-only */
/* The controllers' commands, and the steps that several tables have. */
#ifndef SSD_COMMANDS_H
#define SSD_COMMANDS_H

#include "epaper.h"

#define SSD_DRIVER_OUTPUT	0x01
#define SSD_GATE_VOLTAGE	0x03
#define SSD_SOURCE_VOLTAGES	0x04
#define SSD_ANALOG_MODE_1	0x05
#define SSD_BOOSTER		0x0c
#define SSD_GATE_START		0x0f
#define SSD_DEEP_SLEEP		0x10
#define SSD_ENTRY_MODE		0x11
#define  SSD_X_UP		BIT(0)
#define  SSD_Y_UP		BIT(1)
#define SSD_SOFT_RESET		0x12
#define SSD_SENSOR		0x18
#define  SSD_SENSOR_INTERNAL	0x80
#define SSD_TEMPERATURE		0x1a
#define SSD_ACTIVATE		0x20
#define SSD_RAM_OPTIONS		0x21
#define  SSD_BYPASS_OLD		0x40	/* first byte */
#define  SSD_SOURCES_8_TO_167	0x80	/* second byte */
#define SSD_SEQUENCE		0x22	/* the stages that SSD_ACTIVATE runs, from the top bit */
#define  SSD_CLOCK_ON		BIT(7)
#define  SSD_VOLTAGE_ON		BIT(6)
#define  SSD_READ_SENSOR	BIT(5)
#define  SSD_LOAD_OTP		BIT(4)	/* replaces the host's waveform and voltages */
#define  SSD_MODE_2		BIT(3)
#define  SSD_DISPLAY		BIT(2)
#define  SSD_VOLTAGE_OFF	BIT(1)
#define  SSD_CLOCK_OFF		BIT(0)
#define SSD_WRITE_NEW		0x24
#define SSD_WRITE_OLD		0x26
#define SSD_VCOM		0x2c
#define SSD_WAVEFORM		0x32
#define SSD_DISPLAY_OPTIONS	0x37
#define SSD_DUMMY_LINES		0x3a
#define SSD_LINE_TIME		0x3b
#define SSD_BORDER		0x3c
#define SSD_END_OPTION		0x3f
#define SSD_X_RANGE		0x44
#define SSD_Y_RANGE		0x45
#define SSD_X_COUNTER		0x4e
#define SSD_Y_COUNTER		0x4f
#define SSD_ANALOG_BLOCK	0x74
#define SSD_ANALOG_MODE_2	0x75
#define SSD_DIGITAL_BLOCK	0x7e

/* Values of SSD_SEQUENCE, and their parts. */
#define SSD_DRIVE		(SSD_CLOCK_ON | SSD_VOLTAGE_ON | SSD_DISPLAY)
#define SSD_THEN_OFF		(SSD_VOLTAGE_OFF | SSD_CLOCK_OFF)
#define SSD_OTP_FULL		(SSD_DRIVE | SSD_READ_SENSOR | SSD_LOAD_OTP | SSD_THEN_OFF)
#define SSD_SWITCH_OFF		(SSD_CLOCK_ON | SSD_THEN_OFF)

#define SSD_SEVERAL(...)	EPAPER_INCLUDE(EPAPER_STEPS(__VA_ARGS__))
#define SSD_GATES(...)		EPAPER_COMMAND(SSD_DRIVER_OUTPUT, __VA_ARGS__)
#define SSD_EDGE(waveform)	EPAPER_COMMAND(SSD_BORDER, waveform)
#define SSD_USE_OWN_SENSOR	EPAPER_COMMAND(SSD_SENSOR, SSD_SENSOR_INTERNAL)
#define SSD_NARROW_SOURCES	EPAPER_COMMAND(SSD_RAM_OPTIONS, 0x00, SSD_SOURCES_8_TO_167)
#define SSD_ENABLE_BLOCKS \
	SSD_SEVERAL(EPAPER_COMMAND(SSD_ANALOG_BLOCK, 0x54), EPAPER_COMMAND(SSD_DIGITAL_BLOCK, 0x3b))

/* The init of an SSD1680 with a glass of at most 128 columns, from its last gate's two bytes. */
#define SSD1680_INIT(...) \
	EPAPER_STEPS(SSD_GATES(__VA_ARGS__, 0x00), SSD_EDGE(0x05), SSD_NARROW_SOURCES, \
		     SSD_USE_OWN_SENSOR)

#endif
