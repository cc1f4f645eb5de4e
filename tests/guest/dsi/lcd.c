// SPDX-License-Identifier: GPL-2.0-only

#include <libgen.h>

#include "lcd.h"

#define EMULATOR	"/sys/kernel/debug/dsi-emu"
#define HOST_DRIVER	"/sys/bus/platform/drivers/dsi-emu-host"
#define HOST_NODE	"/sys/firmware/devicetree/base/emulated-dsi0"

struct card {
	int fd;
	uint32_t crtc;
	drmModeConnector *connector;
	drmModeAtomicReq *request;
};

bool lcd_has(const char *property)
{
	return exists(text(HOST_NODE "/panel@0/%s", property));
}

bool lcd_clock_master(void)
{
	return exists(HOST_NODE "/clock-master");
}

int lcd_links(void)
{
	return lcd_clock_master() ? 1 : 2;
}

char *lcd_get(const char *file)
{
	char *content = read_file(text(EMULATOR "/%s", file));

	CHECK(content);

	return content;
}

int lcd_number(const char *file)
{
	return atoi(lcd_get(file));
}

void lcd_set(const char *file, int value)
{
	CHECK_EQ(write_file(text(EMULATOR "/%s", file), text("%d", value)), 0);
}

void lcd_script(const char *steps)
{
	char *copy = strdup(steps), *step;

	for (step = strtok(copy, ","); step; step = strtok(NULL, ",")) {
		step += strspn(step, " ");
		if (!strncmp(step, "wait ", 5))
			sleep_ms(atoi(step + 5));
		else if (*step && write_file(EMULATOR "/script", step))
			FAIL("bad step \"%s\"", step);
	}
	free(copy);
}

bool lcd_bound(void)
{
	return exists(LCD_DRIVER "/" LCD_DEVICE);
}

bool lcd_bind(void)
{
	return !write_file(LCD_DRIVER "/bind", LCD_DEVICE) && lcd_bound();
}

void lcd_unbind(void)
{
	CHECK_EQ(write_file(LCD_DRIVER "/unbind", LCD_DEVICE), 0);
}

void lcd_bind_host(int link, bool bound)
{
	CHECK_EQ(write_file(bound ? HOST_DRIVER "/bind" : HOST_DRIVER "/unbind",
			    text("emulated-dsi%d", link)), 0);
}

void lcd_wait_until_bound(void)
{
	int i;

	/* The link in sysfs appears as probing starts, and the card as it ends. */
	for (i = 0; i < 100 && lcd_number("attached") != (1 << lcd_links()) - 1; i++)
		sleep_ms(100);
	CHECK(lcd_bound());
}

static void check_no_breach(void)
{
	CHECK_TEXT(lcd_get("breaches"), "");
}

void lcd_unplug(void)
{
	lcd_set("fail_at", 0);
	lcd_set("synchronized", 0);
	lcd_set("skip_shutdown", 0);
	if (lcd_bound())
		lcd_unbind();
	lcd_script("renew");
	forget_log();
	at_end(check_no_breach);
}

void lcd_start(void)
{
	lcd_unplug();
	CHECK(lcd_bind());
}

static struct card open_card(void)
{
	char *found = find_file("/sys/devices/platform/dsi-display/drm/card*");
	drmModeRes *resources;
	struct card card;

	CHECK(found);
	card.fd = open(text("/dev/dri/%s", basename(found)), O_RDWR | O_CLOEXEC);
	CHECK(!drmSetClientCap(card.fd, DRM_CLIENT_CAP_ATOMIC, 1));
	resources = drmModeGetResources(card.fd);
	CHECK(resources && resources->count_connectors == 1);
	card.crtc = resources->crtcs[0];
	card.connector = drmModeGetConnector(card.fd, resources->connectors[0]);
	CHECK(card.connector && card.connector->count_modes == 1);
	card.request = drmModeAtomicAlloc();

	return card;
}

static drmModePropertyRes *find_property(struct card *card, uint32_t object, const char *name,
					 uint64_t *value)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(card->fd, object,
								  DRM_MODE_OBJECT_ANY);
	uint32_t i;

	CHECK(all);
	for (i = 0; i < all->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(card->fd, all->props[i]);

		*value = all->prop_values[i];
		if (!strcmp(property->name, name))
			return property;
	}

	return NULL;
}

static void request(struct card *card, uint32_t object, const char *name, uint64_t value)
{
	uint64_t old;
	drmModePropertyRes *property = find_property(card, object, name, &old);

	CHECK(property);
	drmModeAtomicAddProperty(card->request, object, property->prop_id, value);
}

static void commit(struct card *card, bool active)
{
	request(card, card->crtc, "ACTIVE", active);
	CHECK(!drmModeAtomicCommit(card->fd, card->request, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL));
	close(card->fd);
}

drmModeConnector *lcd_connector(void)
{
	struct card card = open_card();

	close(card.fd);

	return card.connector;
}

char *lcd_orientation(void)
{
	struct card card = open_card();
	drmModePropertyRes *property;
	uint64_t value;
	int i;

	property = find_property(&card, card.connector->connector_id, "panel orientation", &value);
	close(card.fd);
	for (i = 0; property && i < property->count_enums; i++)
		if (property->enums[i].value == value)
			return property->enums[i].name;

	return "";
}

void lcd_modeset(bool enable)
{
	struct card card = open_card();
	uint32_t mode = 0;

	if (enable)
		CHECK(!drmModeCreatePropertyBlob(card.fd, card.connector->modes,
						 sizeof(*card.connector->modes), &mode));
	request(&card, card.crtc, "MODE_ID", mode);
	request(&card, card.connector->connector_id, "CRTC_ID", enable ? card.crtc : 0);
	commit(&card, enable);
}

void lcd_blank(bool blank)
{
	struct card card = open_card();

	commit(&card, !blank);
}
