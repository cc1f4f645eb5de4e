// SPDX-License-Identifier: GPL-2.0-only
/* BMP, GIF and PNM files, through gdk-pixbuf. Of an animation it gives the first frame. */

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "picture.h"

/* RGBA, and for a GIF its indexes too. */
#define DECODER_BYTES_PER_PIXEL	5
#define GIF_TRAILER		';'

struct pixbuf_reader {
	struct source *source;
	GdkPixbufLoader *loader;
	GError *error;
	bool too_large;
	long long rows;		/* that the loader has filled */
};

static void ignore_log(const char *domain, GLogLevelFlags level, const char *message, void *data)
{
	(void)domain;
	(void)level;
	(void)message;
	(void)data;
}

/* A size of zero makes the loader stop before it takes any memory. */
static void on_size(GdkPixbufLoader *loader, int width, int height, struct pixbuf_reader *reader)
{
	reader->too_large = source_check_size(reader->source, width, height,
					      (uint64_t)width * height * DECODER_BYTES_PER_PIXEL);
	if (!reader->too_large)
		return;

	/* The loader of PNM gives no reason for stopping, which gdk-pixbuf would call a bug. */
	g_log_set_handler("GdkPixbuf", G_LOG_LEVEL_WARNING, ignore_log, NULL);
	gdk_pixbuf_loader_set_size(loader, 0, 0);
}

/* The loaders of BMP and PNM take a file that ends early for a whole one. */
static void on_rows(GdkPixbufLoader *loader, int x, int y, int width, int height,
		    struct pixbuf_reader *reader)
{
	(void)loader;
	(void)x;
	(void)y;
	(void)width;
	reader->rows += height;
}

/* Return: the file's last byte. After an error the loader has closed itself. */
static int feed(struct pixbuf_reader *reader)
{
	FILE *file = reader->source->file;
	uint8_t bytes[BUFSIZ];
	int last = EOF;
	size_t size;

	while (!reader->too_large && (size = fread(bytes, 1, sizeof(bytes), file))) {
		if (!gdk_pixbuf_loader_write(reader->loader, bytes, size, &reader->error))
			break;
		last = bytes[size - 1];
	}

	return last;
}

/* @trailer is a byte that the loader needs at the end, and that files often lack; or 0. */
static int decode(struct pixbuf_reader *reader, struct picture *picture, const char *format,
		  uint8_t trailer)
{
	struct source *source = reader->source;
	GdkPixbuf *pixbuf;
	int last;

	g_signal_connect(reader->loader, "size-prepared", G_CALLBACK(on_size), reader);
	g_signal_connect(reader->loader, "area-updated", G_CALLBACK(on_rows), reader);
	last = feed(reader);
	if (!reader->error && trailer && last != trailer)
		gdk_pixbuf_loader_write(reader->loader, &trailer, 1, &reader->error);
	if (!reader->error)
		gdk_pixbuf_loader_close(reader->loader, &reader->error);

	if (reader->too_large)
		return -1;
	if (reader->error)
		return fail("%s: bad or truncated %s file: %s", source->name, format,
			    reader->error->message);

	pixbuf = gdk_pixbuf_loader_get_pixbuf(reader->loader);
	if (!pixbuf || reader->rows < gdk_pixbuf_get_height(pixbuf))
		return source_truncated(source);
	if (trailer == GIF_TRAILER && !last)
		source_warn_no_end(source);

	source_put_all(source, picture, gdk_pixbuf_read_pixels(pixbuf),
		       gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf),
		       gdk_pixbuf_get_rowstride(pixbuf), gdk_pixbuf_get_n_channels(pixbuf));

	return 0;
}

static int read_as(struct source *source, struct picture *picture, const char *type,
		   const char *format, uint8_t trailer)
{
	struct pixbuf_reader reader = { .source = source };
	int err;

	reader.loader = gdk_pixbuf_loader_new_with_type(type, &reader.error);
	if (reader.loader) {
		err = decode(&reader, picture, format, trailer);
		g_object_unref(reader.loader);
	} else {
		err = fail("%s: gdk-pixbuf has no loader for %s here: %s", source->name, format,
			   reader.error->message);
	}
	g_clear_error(&reader.error);

	return err;
}

int read_bmp(struct source *source, struct picture *picture)
{
	return read_as(source, picture, "bmp", "BMP", 0);
}

int read_gif(struct source *source, struct picture *picture)
{
	return read_as(source, picture, "gif", "GIF", GIF_TRAILER);
}

int read_pnm(struct source *source, struct picture *picture)
{
	return read_as(source, picture, "pnm", "PNM", 0);
}

/* Only a space after the last number tells the loader that it is complete. */
int read_plain_pnm(struct source *source, struct picture *picture)
{
	return read_as(source, picture, "pnm", "PNM", '\n');
}
