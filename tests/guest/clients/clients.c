// SPDX-License-Identifier: GPL-2.0-only
/* Real programs from Debian, judged by the glass; and the demo, which shows them. */

#include <signal.h>
#include <sys/ioctl.h>

#include "rig/desktop.h"

static void type_line(const char *line)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	const char *key;

	for (key = text("%s\n", line); *key; key++)
		CHECK(!ioctl(tty, TIOCSTI, key));
	close(tty);
	sleep_ms(SECOND);
}

static void start_plain_weston(void)
{
	start_weston("clock-format=none\nbackground-color=0xffd0d0d0", "--maximized");
}

static int luma(uint32_t color)
{
	return (299 * (color >> 16 & 0xff) + 587 * (color >> 8 & 0xff) +
		114 * (color & 0xff)) / 1000;
}

/* The glass has the black, the white and the overall tone of what a client scans out. */
static void check_client_on_glass(void)
{
	int count = panel->width * panel->height, wrong = 0, i;
	const uint8_t *glass = read_glass();
	long long drawn = 0, shown = 0;

	read_scanout();
	for (i = 0; i < count; i++) {
		uint32_t color = panel->pixels[i] & WHITE;

		wrong += (color == WHITE || color == BLACK) && glass[i] != (uint8_t)color;
		drawn += luma(color);
		shown += glass[i];
	}

	/* Allow for a cursor that is frozen on its visible look. */
	CHECK_IN(wrong, 0, 16 * 16);
	if (!panel->traits.inks)
		CHECK_IN(shown / count - drawn / count, -16, 16);
	if (console_mismatch() < count / 50)
		FAIL("the console is on the glass: %s", read_file("/tmp/client.log"));
}

/* A dark terminal fills the screen: its background has no dots, and its text is whole. */
static void check_dark_terminal_is_readable(void)
{
	int count = panel->width * panel->height, i;
	int background = 0, dots = 0, strokes = 0, gaps = 0;
	const uint8_t *glass = read_glass();
	uint32_t theme;

	read_scanout();

	/* The text does not reach this corner. Pure black would be plain under any dither. */
	theme = panel->pixels[count - 8 * panel->width - 8] & WHITE;
	if (luma(theme) < 16 || luma(theme) > 64)
		FAIL("the background is %06x: %s", theme, read_file("/tmp/client.log"));

	for (i = 0; i < count; i++) {
		if ((panel->pixels[i] & WHITE) == theme) {
			background++;
			dots += glass[i] != 0;
		} else if (luma(panel->pixels[i]) >= 192) {
			strokes++;
			gaps += panel->traits.inks ? !glass[i] : glass[i] < 0xaa;
		}
	}

	CHECK_IN(background, count / 2, count);
	CHECK_IN(dots, 0, count / 1000);
	CHECK_IN(strokes, 200, count / 4);
	CHECK_IN(gaps, 0, strokes / 20);
}

static void check_console_on_glass(void)
{
	sleep_ms(2 * SETTLE);
	CHECK_IN(console_mismatch(), 0, 16);
	CHECK(memchr(read_glass(), 0xff, panel->width * panel->height));
}

static void live_with(void (*start_client)(void), void (*check_glass)(void), const char *process)
{
	unplug_all();
	start_console();
	console_print("console$ ");
	start_client();
	check_glass();

	mark();
	sleep_ms(10 * MINUTE);
	CHECK_EQ(since("refreshes"), 0);
	CHECK_EQ(emu("powered"), 0);

	context("switched to the console");
	CHECK_EQ(shell("chvt 1"), 0);
	check_console_on_glass();

	context("switched back");
	CHECK_EQ(shell("chvt 2"), 0);
	sleep_ms(2 * SETTLE);
	check_glass();

	context("killed");
	CHECK_EQ(shell("killall -9 %s", process), 0);
	sleep_ms(SECOND);
	CHECK_EQ(shell("chvt 1 & sleep 2"), 0);
	check_console_on_glass();
}

SCENARIO(client, weston)
{
	live_with(start_plain_weston, check_client_on_glass, "weston");
}

SCENARIO(client, sway)
{
	live_with(start_sway, check_dark_terminal_is_readable, "sway");
}

SCENARIO(client, xorg)
{
	live_with(start_xorg, check_client_on_glass, "Xorg");
}

/* In this group the console is on another display, and nothing has drawn on the panel's fbdev. */
SCENARIO(no_console, drm_info_costs_no_refresh)
{
	unplug_all();
	set_console(true);
	CHECK(bind());
	CHECK_EQ(shell("drm_info %s | grep -q 'Driver: epaper'", card_path()), 0);
	sleep_ms(START_UP);
	CHECK_EQ(since("refreshes"), 0);
}

SCENARIO(no_console, sway_leaves_its_picture)
{
	unplug_all();
	set_console(true);
	CHECK(bind());
	start_sway();
	check_dark_terminal_is_readable();

	mark();
	CHECK_EQ(shell("killall -9 sway"), 0);
	sleep_ms(START_UP);
	CHECK_EQ(since("refreshes"), 0);
}

SCENARIO(client, modetest_and_proptest)
{
	struct kms kms;
	pid_t child;

	unplug_all();
	start_console();
	console_print("console$ ");
	kms_open(&kms);
	kms_close(&kms);

	/* 5 is `flashless-inverted`, which `auto` never picks. */
	CHECK_EQ(shell("proptest -M epaper | grep -q 'enums: default=0 auto=1 quality=2'"), 0);
	CHECK_EQ(shell("proptest -M epaper %u connector $(%s) 5", kms.connector,
		       "proptest -M epaper | sed -n 's/ transition:$//p'"), 0);
	sleep_ms(SETTLE);

	child = spawn(text("sh -c 'sleep 999 | modetest -M epaper -s %u:%dx%d' >/tmp/client.log",
			   kms.connector, panel->width, panel->height));
	sleep_ms(SETTLE);
	check_client_on_glass();
	CHECK_EQ(emu("last_command"), 0x86);

	kill(-child, SIGKILL);
	check_console_on_glass();
	CHECK(emu("last_command") != 0x86);
}

SCENARIO(console, sixteen_colors_on_black_and_on_white)
{
	int color, i, ink = 0;
	const uint8_t *glass;

	unplug_all();
	start_console();
	console_print("\033[?25l");
	for (color = 1; color < 16; color++)
		console_print(text("\033[%d;3%dmcolor ", color / 8 ? 1 : 22, color % 8));
	SYNC();
	CHECK_EQ(console_mismatch(), 0);

	/* fbcon has no white background, so the same strokes are drawn on one. */
	set_console(false);
	for (i = 0; i < panel->width * panel->height; i++)
		ink += panel->pixels[i] != BLACK;
	CHECK(pread(panel->fb, panel->pixels, 4 * panel->width * panel->height, 0) > 0);
	for (i = 0; i < panel->width * panel->height; i++)
		panel->pixels[i] = (panel->pixels[i] & WHITE) == BLACK ? WHITE :
				   (panel->pixels[i] & WHITE) == WHITE ? BLACK : panel->pixels[i];
	write_all();
	SYNC();
	glass = read_glass();
	for (i = 0; i < panel->width * panel->height; i++)
		ink -= !glass[i];
	CHECK_EQ(ink, 0);
}

static void print_alphabet(int color)
{
	int letter;

	console_print(text("\033[%d;3%dm", color / 8 ? 1 : 22, color % 8));
	for (letter = '!'; letter <= '~'; letter++)
		console_print(text("%c", letter));
}

/* The kernel picks a font by the panel's size; the largest has strokes three pixels wide. */
SCENARIO(font, letters_are_whole)
{
	int color;

	unplug_all();
	start_console();
	console_print("\033[?25l");
	print_alphabet(7);
	SYNC();
	CHECK_EQ(console_mismatch(), 0);

	/* Blue loses a pixel where it touches a brighter letter: at most one in 20 letters. */
	console_print("\033[H");
	for (color = 1; color < 16; color++)
		print_alphabet(color);
	SYNC();
	CHECK_IN(console_mismatch(), 0, 15 * 94 / 20);
}

/* The paper is white, and every other color of the console is ink. */
static void check_black_on_white_console(void)
{
	int count = panel->width * panel->height, ink = 0, wrong = 0, i;
	const uint8_t *glass = read_glass();

	read_fb();
	for (i = 0; i < count; i++) {
		bool paper = (panel->pixels[i] & WHITE) == WHITE;

		ink += !paper;
		wrong += paper != (glass[i] == 0xff);
	}
	CHECK_IN(ink, 100, count / 3);
	CHECK_IN(wrong, 0, 32);
}

/* A color panel would keep its first picture for minutes. */
static void save_demo(void)
{
	if (panel->traits.inks)
		SYNC();
	save_glass("demo");
}

SCENARIO(demo, console)
{
	unplug_all();
	start_console();
	SET("console_invert", "1");
	spawn("env PS1='# ' /rig/sh -i <>/dev/tty1 >&0 2>&0");
	sleep_ms(SECOND);
	type_line("uname -sr");
	type_line("cat /proc/fb");
	type_line(COLORED_LS);
	type_line("cd /sys/class/drm/card0/device/epaper");
	type_line("cat model available_transitions");
	type_line("grep -r . stats");
	sleep_ms(START_UP);
	save_demo();
	check_black_on_white_console();
}

SCENARIO(color_console, blue_stays_blue_on_white)
{
	int blue = 0, i;
	const uint8_t *glass;

	unplug_all();
	start_console();
	SET("console_invert", "1");
	console_print("\033[1;34mdirectory");
	SYNC();
	glass = read_glass();
	for (i = 0; i < panel->width * panel->height; i++)
		blue += glass[i] == shade_of(BLUE);
	CHECK_IN(blue, 100, 500);
	check_black_on_white_console();
}

static void show_off(void (*start_client)(void), void (*check_glass)(void))
{
	unplug_all();
	start_console();
	start_client();
	save_demo();
	check_glass();
}

SCENARIO(demo, weston)
{
	show_off(start_plain_weston, check_client_on_glass);
}

SCENARIO(demo, sway)
{
	show_off(start_sway, check_dark_terminal_is_readable);
}

SCENARIO(demo, xorg)
{
	show_off(start_xorg, check_client_on_glass);
}
