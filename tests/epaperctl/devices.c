// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded, this makes plain files answer as devices. As /dev/i2c-N a file is a 24C32 EEPROM at
 * 0x50, or no chip if it is empty. As /dev/gpiochipN it lists "LINE HOLDER" for the lines in use.
 * As /dev/dri/cardN it is the buffer of a card of 400x300 pixels, which fails to show it.
 */

#include <errno.h>
#include <libdrm/drm.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static int eeprom(int fd, const struct i2c_rdwr_ioctl_data *transfer)
{
	/* The chip's pointer is wherever its last user left it. */
	off_t pointer = 99;
	unsigned int i;

	for (i = 0; i < transfer->nmsgs; i++) {
		const struct i2c_msg *message = &transfer->msgs[i];

		if (message->addr != 0x50 || lseek(fd, 0, SEEK_END) <= 0) {
			errno = EREMOTEIO;
			return -1;
		}
		if (message->flags & I2C_M_RD) {
			memset(message->buf, 0xff, message->len);
			pointer += pread(fd, message->buf, message->len, pointer);
		} else if (message->len == 2 && i + 1 < transfer->nmsgs) {
			pointer = message->buf[0] << 8 | message->buf[1];
		} else {
			/* Some chip would store that. */
			abort();
		}
	}

	return i;
}

static int line_info(int fd, struct gpio_v2_line_info *info)
{
	FILE *file = fdopen(dup(fd), "r");
	char holder[GPIO_MAX_NAME_SIZE];
	unsigned int line;

	while (fscanf(file, "%u %31[^\n]", &line, holder) == 2) {
		if (line == info->offset) {
			info->flags = GPIO_V2_LINE_FLAG_USED;
			memcpy(info->consumer, holder, sizeof(holder));
		}
	}

	return fclose(file);
}

static int resources(struct drm_mode_card_res *card)
{
	card->count_crtcs = 1;
	card->count_connectors = 1;

	return 0;
}

static int connector(struct drm_mode_get_connector *output)
{
	struct drm_mode_modeinfo *modes = (void *)(uintptr_t)output->modes_ptr;

	if (modes)
		*modes = (struct drm_mode_modeinfo) { .hdisplay = 400, .vdisplay = 300 };
	output->count_modes = 1;

	return 0;
}

static int create_buffer(int fd, struct drm_mode_create_dumb *buffer)
{
	buffer->pitch = buffer->width * buffer->bpp / 8;
	buffer->size = buffer->pitch * buffer->height;

	return ftruncate(fd, buffer->size);
}

int ioctl(int fd, unsigned long request, ...)
{
	void *argument;
	va_list args;

	va_start(args, request);
	argument = va_arg(args, void *);
	va_end(args);

	if (request == I2C_RDWR)
		return eeprom(fd, argument);
	if (request == GPIO_V2_GET_LINEINFO_IOCTL)
		return line_info(fd, argument);
	if (request == DRM_IOCTL_MODE_GETRESOURCES)
		return resources(argument);
	if (request == DRM_IOCTL_MODE_GETCONNECTOR)
		return connector(argument);
	if (request == DRM_IOCTL_MODE_CREATE_DUMB)
		return create_buffer(fd, argument);
	if (request == DRM_IOCTL_MODE_MAP_DUMB || request == DRM_IOCTL_MODE_ADDFB2)
		return 0;

	errno = ENOTTY;

	return -1;
}
