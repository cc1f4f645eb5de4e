// SPDX-License-Identifier: GPL-2.0-only
/* Binding panels, their sysfs files and the emulator's. */

#include <fnmatch.h>
#include <libgen.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#include "panel.h"

#define UNBIND	"driver/unbind"

static struct panel panels[MOST_PANELS];
static char marks[MOST_PANELS][2048];
struct panel *panel = panels;

char *device_path(const char *file)
{
	return text("/sys/bus/spi/devices/spi0.%d/%s", panel->cs, file);
}

char *emu_path(const char *file)
{
	return text("/sys/kernel/debug/epaper-emu/%d/%s", panel->cs, file);
}

int count_panels(void)
{
	int count = 0;

	while (is_emulated(count))
		count++;

	return count;
}

bool is_model(const char *pattern)
{
	return !fnmatch(pattern, panel->name, FNM_EXTMATCH);
}

static long long find_counter(const char *state, const char *counter)
{
	const char *line = strstr(text("\n%s", state), text("\n%s ", counter));

	if (!line)
		FAIL("the emulator has no counter \"%s\"", counter);

	return atoll(line + strlen(counter) + 2);
}

long long emu(const char *counter)
{
	return find_counter(read_file(emu_path("state")), counter);
}

void mark(void)
{
	snprintf(marks[panel->cs], sizeof(marks[0]), "%s", read_file(emu_path("state")));
}

long long since(const char *counter)
{
	return emu(counter) - find_counter(marks[panel->cs], counter);
}

int frame_bytes(void)
{
	return (emu("width") + 7) / 8 * emu("height");
}

void knob(const char *name, uint32_t value)
{
	CHECK_EQ(write_file(emu_path(name), text("%u", value)), 0);
}

char *breaches(void)
{
	return read_file(emu_path("breaches"));
}

void allow_breaches(const char *lines)
{
	CHECK_EQ(write_file(emu_path("allow"), lines), 0);
}

void wait_for_refresh_to_start(void)
{
	int waited;

	for (waited = 0; !emu("refreshing"); waited += 20) {
		CHECK(waited < 12 * SECOND + SETTLE);
		sleep_ms(20);
	}
}

void use_panel(int cs)
{
	const char *rotation;

	panel = &panels[cs];
	if (panel->pixels)
		return;

	panel->cs = cs;
	panel->fb = -1;
	CHECK(is_emulated(cs));
	snprintf(panel->name, sizeof(panel->name), "%s",
		 read_file(text("/proc/device-tree/chip%d/model", cs)));
	snprintf(panel->family, sizeof(panel->family), "%s",
		 read_file(text("/proc/device-tree/chip%d/family", cs)));
	find_traits(panel->family, &panel->traits);
	panel->by_recipe = exists(device_path("of_node/firmware-name"));
	if (panel->by_recipe)
		panel->traits.module = "epaper_recipe";
	panel->flashless = panel->traits.commands[FLASHLESS];

	rotation = read_file(device_path("of_node/rotation"));
	panel->rotation = rotation ? (uint8_t)rotation[2] << 8 | (uint8_t)rotation[3] : 0;
	panel->width = emu(panel->rotation % 180 ? "height" : "width");
	panel->height = emu(panel->rotation % 180 ? "width" : "height");
	panel->pixels = calloc(panel->width * panel->height, sizeof(*panel->pixels));
}

static void check_breaches(void)
{
	char *line;
	int cs;

	for (cs = 0; cs < MOST_PANELS; cs++) {
		if (!is_emulated(cs))
			continue;

		use_panel(cs);
		for (line = strtok(breaches(), "\n"); line; line = strtok(NULL, "\n"))
			if (!panel->tolerated || strstr(line, panel->tolerated) != line)
				FAIL("breach on %s: %s", panel->name, line);
	}
}

/* SETTLE has room for the first three seconds of staying ready. */
void wait_until_off(void)
{
	sleep_ms(SETTLE + panel->traits.ready_ms - 3 * SECOND);
}

void sleep_and_wake(void)
{
	CHECK_EQ(write_file("/sys/module/suspend/parameters/pm_test_delay", "0"), 0);
	CHECK_EQ(write_file("/sys/power/pm_test", "devices"), 0);
	CHECK_EQ(write_file("/sys/power/state", "freeze"), 0);
}

void set_console(bool text_mode)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);

	CHECK(!ioctl(tty, KDSETMODE, text_mode ? KD_TEXT : KD_GRAPHICS));
	close(tty);
}

void console_print(const char *string)
{
	CHECK_EQ(write_file("/dev/tty1", string), 0);
}

void unbind(void)
{
	if (exists(device_path("driver")))
		CHECK_EQ(write_file(device_path(UNBIND), text("spi0.%d", panel->cs)), 0);
}

void unplug_all(void)
{
	static bool in_later_round;
	int cs;

	/* Renewing the chips would wipe out what they noted in this scenario's last round. */
	if (in_later_round)
		check_breaches();
	in_later_round = true;

	set_console(false);
	write_file("/sys/module/epaper/parameters/hold", "0");
	for (cs = MOST_PANELS - 1; cs >= 0; cs--) {
		if (!is_emulated(cs))
			continue;

		use_panel(cs);
		if (panel->fb >= 0)
			close(panel->fb);
		panel->fb = -1;
		unbind();
		write_file(device_path("driver_override"), "\n");
		knob("renew", 1);
		mark();
	}
	if (is_emulated(subject))
		use_panel(subject);
	forget_log();
	at_end(check_breaches);
}

bool bind(void)
{
	write_file("/sys/bus/spi/drivers_probe", text("spi0.%d", panel->cs));

	return exists(device_path("driver"));
}

char *fb_path(void)
{
	char *found = find_file(device_path("graphics/fb*"));

	CHECK(found);

	return text("/dev/%s", basename(found));
}

void open_fb(void)
{
	if (panel->fb >= 0)
		close(panel->fb);
	panel->fb = open(fb_path(), O_RDWR | O_CLOEXEC);
	CHECK(panel->fb >= 0);
}

void plug(void)
{
	CHECK(bind());
	open_fb();
	/* Scenarios that are not about a color panel's interval need not wait it out. */
	if (panel->traits.inks)
		SET("min_interval_ms", "0");
	fill(0, 0, panel->width, panel->height, WHITE);
	SHOW();
	mark();
}

void start(void)
{
	unplug_all();
	plug();
}

char *get(const char *attribute)
{
	return read_file(device_path(text("epaper/%s", attribute)));
}

long long get_number(const char *attribute)
{
	const char *value = get(attribute);

	if (!value)
		FAIL("cannot read %s: %m", attribute);

	return atoll(value);
}

int try_set(const char *attribute, const char *value)
{
	return write_file(device_path(text("epaper/%s", attribute)), value);
}

pid_t start_request(const char *attribute)
{
	pid_t child = fork();

	if (!child)
		_exit(try_set(attribute, "1"));

	return child;
}
