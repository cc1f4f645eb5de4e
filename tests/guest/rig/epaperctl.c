// SPDX-License-Identifier: GPL-2.0-only
/* Running epaperctl from a scenario. */

#include <png.h>
#include <sched.h>

#include "epaperctl.h"

int ctl(const char *arguments)
{
	return shell("epaperctl >/tmp/output 2>/tmp/errors %s", arguments);
}

char *ctl_output(void)
{
	char *output = read_long_file("/tmp/output"), *end = output + strlen(output);

	if (end > output && end[-1] == '\n')
		end[-1] = '\0';

	return output;
}

char *ctl_errors(void)
{
	return read_file("/tmp/errors");
}

void ctl_check_part(const char *whole, const char *part, const char *file, int line)
{
	if (!strstr(whole, part))
		fail_at(file, line, "no \"%s\" in \"%s\"", part, whole);
}

void ctl_check_run(const char *arguments, const char *error, const char *file, int line)
{
	int status = ctl(arguments);
	const char *errors = ctl_errors();

	if (status != !!error || strchr(errors, '\n') || (!error && *errors))
		fail_at(file, line, "\"%s\" gave %d and \"%s\"", arguments, status, errors);
	if (error)
		ctl_check_part(errors, error, file, line);
}

void cover_sysfs(const char *command)
{
	const char *folder = device_path("epaper");

	CHECK(!unshare(CLONE_NEWNS));
	CHECK_EQ(shell("mkdir -p /tmp/real && mount -o bind %s /tmp/real", folder), 0);
	CHECK_EQ(shell("mount -t tmpfs links %s", folder), 0);
	CHECK_EQ(shell("cd %s && ln -s /tmp/real/* . && %s", folder, command), 0);
}

void save_picture(int width, int height)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = width,
		.height = height,
		.format = panel->traits.inks ? PNG_FORMAT_BGR : PNG_FORMAT_GRAY,
		.flags = PNG_IMAGE_FLAG_FAST,
	};
	int channels = PNG_IMAGE_PIXEL_CHANNELS(image.format), i, channel;
	unsigned char *bytes = malloc(width * height * channels), *to = bytes;

	for (i = 0; i < width * height; i++)
		for (channel = 0; channel < channels; channel++)
			*to++ = panel->pixels[i] >> 8 * channel;
	CHECK(png_image_write_to_file(&image, PICTURE, 0, bytes, 0, NULL));
	free(bytes);
}

void load_picture(const char *path)
{
	read_png(path, panel->pixels, panel->width, panel->height);
}

void install_font(void)
{
	CHECK_EQ(shell("mkdir -p /etc/fonts && echo '%s' >/etc/fonts/fonts.conf",
		       "<fontconfig><dir>/rig</dir><cachedir>/tmp</cachedir></fontconfig>"), 0);
}

void new_picture(int levels)
{
	noise(0, 0, panel->width, panel->height, levels);
	save_picture(panel->width, panel->height);
}
