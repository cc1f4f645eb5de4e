// SPDX-License-Identifier: GPL-2.0-only
/* SSD-style controllers. */

#include "rig/panel.h"

SCENARIO(ssd, right_whether_or_not_rams_swap)
{
	int swap, i;

	for (swap = 0; swap < 2; swap++) {
		unplug_all();
		only_if(panel->flashless && is_family("ssd"));
		knob("swap_rams", swap);
		plug();
		SET("clean_after", "0");
		for (i = 0; i < 12; i++) {
			context("swap %d, step %d", swap, i);
			noise(random_below(30), random_below(30), 1 + random_below(50), 20, 2);
			noise(random_below(80), panel->height - 40 + random_below(20), 20, 20, 2);
			SET("transition", i % 5 == 4 ? "quality" : "flashless");
			SHOW();
			if (i % 4 == 2)
				wait_until_off();
		}
	}
}

SCENARIO(ssd, both_rams_go_whole_after_sleep)
{
	int frame;

	start();
	only_if(panel->flashless && is_family("ssd"));
	frame = frame_bytes();
	wait_until_off();
	mark();
	type_character(0);
	SHOW();
	CHECK_IN(since("bytes"), 2 * frame, 2 * frame + panel->traits.character_bytes);
	CHECK_EQ(since("flashes"), 0);
}

SCENARIO(ssd, hung_refresh_ends_with_the_high_voltage_off)
{
	start();
	knob("hang", 1);
	type_character(0);
	write_all();
	CHECK_EQ(try_set("sync", "1"), ETIMEDOUT);
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_EQ(emu("powered"), 0);
	CHECK_EQ(logged("BUSY stays asserted"), 1);

	knob("hang", 0);
	sleep_ms(2 * SETTLE);
	CHECK_GLASS();
}

/* Only the OTP has waveforms for other temperatures, and the fast one keeps its own. */
SCENARIO(ssd, temperature_override_reaches_the_otp)
{
	start();
	only_if(is_family("ssd") && panel->traits.temperature_override);
	SET("temperature_override", "5");
	SET("refresh", "1");
	CHECK_EQ(emu("last_celsius"), 5);
	if (panel->traits.commands[QUALITY_FAST] != 0xd7)
		return;

	SET("transition", "quality-fast");
	type_character(0);
	SHOW();
	CHECK_IN(emu("last_celsius"), 90, 110);

	SET("temperature_override", "auto");
	SET("transition", "flashless");
	type_character(1);
	SHOW();
	CHECK_EQ(emu("last_celsius"), 22);
}

/* For a boot in which the chip is of the other family, whose BUSY rests high. */
SCENARIO(mistaken, uc_panel_is_sent_nothing)
{
	unplug_all();
	CHECK(bind());
	open_fb();
	small_change(0);
	CHECK_EQ(try_set("sync", "1"), ETIMEDOUT);
	sleep_ms(10 * MINUTE);
	sleep_and_wake();
	unbind();

	CHECK_EQ(emu("transfers"), 0);
	CHECK_EQ(logged(is_model("epd4in2b-v2") ? "older batch, whose UC8276" :
			"probably another panel, with a UC81xx"), 1);
}

SCENARIO(daily, refresh_comes_after_24_hours)
{
	start();
	SET("transition", panel->flashless ? "flashless" : "quality");
	SET("hold", "1");
	sleep_ms(24 * HOUR - MINUTE);
	CHECK_EQ(since("power_ons"), 0);
	sleep_ms(2 * MINUTE);
	CHECK_EQ(since("flashes"), panel->traits.daily_refresh);
	CHECK_GLASS();
}

SCENARIO(waveform, look_alike_gets_only_quality)
{
	unplug_all();
	knob("no_partial_waveform", 1);
	plug();
	CHECK_TEXT(get("available_transitions"), "auto quality");
	CHECK_EQ(try_set("gray_levels", "4"), EINVAL);
	type_character(0);
	SHOW();
	CHECK_EQ(since("flashes"), 1);
}

SCENARIO(zone, gives_the_temperature_of_each_refresh)
{
	start();
	CHECK_EQ(emu("last_celsius"), 22);
	knob("celsius", -5);
	SET("refresh", "1");
	CHECK_EQ(emu("last_celsius"), -5);

	knob("sensor_fails", 1);
	SET("refresh", "1");
	SET("refresh", "1");
	CHECK_EQ(emu("last_celsius"), 25);
	CHECK_EQ(logged("fallback room-temperature"), 1);
}

SCENARIO(zone, probe_waits_for_it)
{
	unplug_all();
	CHECK_EQ(write_file("/sys/bus/platform/drivers/epaper-emu-sensor/unbind",
			    "emulated-sensor"), 0);
	CHECK(!bind());
	CHECK(strstr(read_file("/sys/kernel/debug/devices_deferred"), "thermal zone \"room\""));
	CHECK_EQ(write_file("/sys/bus/platform/drivers_probe", "emulated-sensor"), 0);
	sleep_ms(SECOND);
	CHECK(exists(device_path("driver")));
}
