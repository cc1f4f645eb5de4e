// SPDX-License-Identifier: GPL-2.0-only
/* The formats that gdk-pixbuf's loaders read. Of an animation, this gives the first frame. */

#include <math.h>

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "containers.h"

struct loader {
	const char *type;
	const char *package;	/* Debian's, with this loader */
	int bytes_per_pixel;	/* that it needs while it works */
	enum {
		ORDINARY,
		TELLS_ROWS,	/* it takes a file that ends early for a whole one */
		DRAWS_AT_ANY_SIZE,
	} manner;
};

#define BUILT_IN	"libgdk-pixbuf-2.0-0"

static const struct loader bmp = { "image/bmp", BUILT_IN, 5, TELLS_ROWS };
static const struct loader pnm = { "image/x-portable-anymap", BUILT_IN, 5, TELLS_ROWS };
static const struct loader gif = { "image/gif", BUILT_IN, 5, ORDINARY };
static const struct loader tiff = { "image/tiff", BUILT_IN, 12, ORDINARY };
static const struct loader heic = { "image/heif", "heif-gdk-pixbuf", 12, ORDINARY };
static const struct loader avif = { "image/avif", "libavif-gdk-pixbuf", 12, ORDINARY };

/* It gets no file's name, and without one it follows no link but to data in the file itself. */
static const struct loader svg = { "image/svg+xml", "librsvg2-common", 12, DRAWS_AT_ANY_SIZE };

struct pixbuf_reader {
	struct source *source;
	const struct loader *kind;
	GdkPixbufLoader *loader;
	GError *error;
	char logged[LIST_SIZE];
	struct bytes profile;	/* if the loader cannot be relied on for it */
	bool too_large;
	long long rows;		/* that the loader has filled */
};

/* Some loaders log the cause of a failure, and then fail without one. The first line is kept. */
static void keep_log(const char *domain, GLogLevelFlags level, const char *message, void *data)
{
	struct pixbuf_reader *reader = data;

	(void)domain;
	if (level & G_LOG_LEVEL_WARNING && !*reader->logged)
		print_to(reader->logged, sizeof(reader->logged), "%s", message);
}

static int check_size(const struct pixbuf_reader *reader, unsigned int width, unsigned int height)
{
	return source_check_size(reader->source, width, height,
				 (uint64_t)width * height * reader->kind->bytes_per_pixel);
}

/* A size of zero makes the loader stop before it takes any memory. */
static void on_size(GdkPixbufLoader *loader, int width, int height, struct pixbuf_reader *reader)
{
	if (reader->kind->manner == DRAWS_AT_ANY_SIZE && width > 0 && height > 0) {
		double zoom = source_zoom(reader->source, width, height);

		width = fmin(fmax(1, round(width * zoom)), INT_MAX);
		height = fmin(fmax(1, round(height * zoom)), INT_MAX);
		gdk_pixbuf_loader_set_size(loader, width, height);
	}

	reader->too_large = reader->too_large || check_size(reader, width, height);
	if (reader->too_large)
		gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static void on_rows(GdkPixbufLoader *loader, int x, int y, int width, int height,
		    struct pixbuf_reader *reader)
{
	(void)loader;
	(void)x;
	(void)y;
	(void)width;
	reader->rows += height;
}

static struct profile *open_profile(const struct pixbuf_reader *reader, GdkPixbuf *pixbuf)
{
	const char *encoded = gdk_pixbuf_get_option(pixbuf, "icc-profile");
	enum samples samples = gdk_pixbuf_get_n_channels(pixbuf);
	struct profile *profile;
	guchar *icc;
	gsize size;

	if (reader->profile.size)
		return profile_open(reader->profile.at, reader->profile.size, samples);
	if (!encoded)
		return NULL;

	icc = g_base64_decode(encoded, &size);
	profile = profile_open(icc, size, samples);
	g_free(icc);

	return profile;
}

static void take_pixels(const struct pixbuf_reader *reader, GdkPixbuf *pixbuf,
			struct picture *picture)
{
	const char *orientation = gdk_pixbuf_get_option(pixbuf, "orientation");

	reader->source->profile = open_profile(reader, pixbuf);
	source_put_all(reader->source, picture, gdk_pixbuf_get_pixels(pixbuf),
		       gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf),
		       gdk_pixbuf_get_rowstride(pixbuf), gdk_pixbuf_get_n_channels(pixbuf));
	if (orientation)
		picture->orientation = clamp(*orientation - '0', UPRIGHT, TURN_270);
}

static int decode(struct pixbuf_reader *reader, struct bytes file, struct picture *picture)
{
	struct source *source = reader->source;
	GdkPixbuf *pixbuf;

	g_signal_connect(reader->loader, "size-prepared", G_CALLBACK(on_size), reader);
	g_signal_connect(reader->loader, "area-updated", G_CALLBACK(on_rows), reader);

	/* After an error the loader has closed itself. */
	g_log_set_default_handler(keep_log, reader);
	if (gdk_pixbuf_loader_write(reader->loader, file.at, file.size, &reader->error))
		gdk_pixbuf_loader_close(reader->loader, &reader->error);
	g_log_set_default_handler(g_log_default_handler, NULL);

	if (reader->too_large)
		return -1;
	if (reader->error) {
		const char *cause = *reader->logged ? reader->logged : reader->error->message;

		return fail("%s: bad or truncated %s file: %.*s", source->name, source->format,
			    (int)strcspn(cause, "\n"), cause);
	}

	pixbuf = gdk_pixbuf_loader_get_pixbuf(reader->loader);
	if (!pixbuf ||
	    (reader->kind->manner == TELLS_ROWS && reader->rows < gdk_pixbuf_get_height(pixbuf)))
		return source_truncated(source);

	take_pixels(reader, pixbuf, picture);

	return 0;
}

/* Mend @file for its loader, or look ahead in it. There is room for one more byte. */
typedef int preparer(struct pixbuf_reader *reader, struct bytes *file);

static int read_with(const struct loader *kind, preparer *prepare, struct source *source,
		     struct picture *picture)
{
	struct pixbuf_reader reader = { .source = source, .kind = kind };
	struct bytes file;
	int err;

	file.at = source_read_all(source, &file.size);
	if (!file.at)
		return -1;

	err = prepare ? prepare(&reader, &file) : 0;
	if (!err)
		reader.loader = gdk_pixbuf_loader_new_with_mime_type(kind->type, NULL);
	if (reader.loader) {
		err = decode(&reader, file, picture);
		g_object_unref(reader.loader);
	} else if (!err) {
		err = fail("%s: gdk-pixbuf has no loader for %s here; install the package %s",
			   source->name, source->format, kind->package);
	}
	g_clear_error(&reader.error);
	free(file.at);

	return err;
}

static int prepare_bmp(struct pixbuf_reader *reader, struct bytes *file)
{
	(void)reader;
	bmp_trim_palette(file);

	return 0;
}

static int prepare_gif(struct pixbuf_reader *reader, struct bytes *file)
{
	enum gif_extent extent = gif_keep_first_frame(file);

	if (extent == GIF_TRUNCATED)
		return source_truncated(reader->source);
	if (extent == GIF_UNENDED)
		source_warn_no_end(reader->source);

	file->at[file->size++] = ';';

	return 0;
}

/* Only a space after the last number tells the loader that it is complete. */
static int prepare_plain_pnm(struct pixbuf_reader *reader, struct bytes *file)
{
	(void)reader;
	file->at[file->size++] = '\n';

	return 0;
}

/* These loaders tell the size only once they have decoded the picture. */
static int prepare_heif(struct pixbuf_reader *reader, struct bytes *file)
{
	struct heif_facts facts = heif_examine(*file);

	if (!facts.width)
		return fail("%s: bad or truncated %s file: it tells no size", reader->source->name,
			    reader->source->format);

	reader->profile = facts.profile;

	return check_size(reader, facts.width, facts.height);
}

int read_bmp(struct source *source, struct picture *picture)
{
	return read_with(&bmp, prepare_bmp, source, picture);
}

int read_gif(struct source *source, struct picture *picture)
{
	return read_with(&gif, prepare_gif, source, picture);
}

int read_pnm(struct source *source, struct picture *picture)
{
	return read_with(&pnm, NULL, source, picture);
}

int read_plain_pnm(struct source *source, struct picture *picture)
{
	return read_with(&pnm, prepare_plain_pnm, source, picture);
}

int read_tiff(struct source *source, struct picture *picture)
{
	return read_with(&tiff, NULL, source, picture);
}

int read_heic(struct source *source, struct picture *picture)
{
	return read_with(&heic, prepare_heif, source, picture);
}

int read_avif(struct source *source, struct picture *picture)
{
	return read_with(&avif, prepare_heif, source, picture);
}

int read_svg(struct source *source, struct picture *picture)
{
	return read_with(&svg, NULL, source, picture);
}
