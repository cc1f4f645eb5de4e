// SPDX-License-Identifier: GPL-2.0-only
/* The structure of BMP, GIF, HEIC and AVIF files. Their pixels are left to the loaders. Pure. */

#include "containers.h"

/* Places in a BMP file */
#define BMP_PIXELS_AT		10
#define BMP_HEADER		14
#define BMP_BITS		28
#define BMP_COMPRESSION		30
#define BMP_COLORS		46

/* The masks of bit fields follow a header of this size, and lie inside any longer one. */
#define BMP_SHORT_HEADER	40
#define BMP_BITFIELDS		3
#define BMP_MASK_BYTES		12
#define BMP_COLOR_BYTES		4

#define GIF_SCREEN_BYTES	13
#define GIF_SCREEN_FLAGS	10
#define GIF_FRAME_BYTES		10
#define GIF_HAS_PALETTE		0x80

#define BOX_HEADER		8
#define BOX_LONG_HEADER		16
/* The version and flags that some boxes begin with */
#define BOX_VERSION		4

static uint32_t get_be32(const uint8_t *at)
{
	return __builtin_bswap32(get_le32(at));
}

static void put_le32(uint8_t *at, uint32_t value)
{
	int i;

	for (i = 0; i < 4; i++)
		at[i] = value >> 8 * i;
}

/* The loader refuses a longer palette, and takes one after bit fields for pixels. */
void bmp_trim_palette(struct bytes *file)
{
	uint64_t header, pixels, colors, end;
	uint8_t *bmp = file->at;
	unsigned int bits;

	if (file->size < BMP_HEADER + BMP_SHORT_HEADER)
		return;

	header = get_le32(bmp + BMP_HEADER);
	pixels = get_le32(bmp + BMP_PIXELS_AT);
	bits = bmp[BMP_BITS];
	colors = bits > 8 ? 0 : MIN(get_le32(bmp + BMP_COLORS) ?: UINT32_MAX, 1U << bits);
	end = BMP_HEADER + header + colors * BMP_COLOR_BYTES;
	if (header == BMP_SHORT_HEADER && get_le32(bmp + BMP_COMPRESSION) == BMP_BITFIELDS)
		end += BMP_MASK_BYTES;
	if (header < BMP_SHORT_HEADER || pixels < end || pixels > file->size)
		return;

	put_le32(bmp + BMP_COLORS, colors);
	put_le32(bmp + BMP_PIXELS_AT, end);
	memmove(bmp + end, bmp + pixels, file->size - pixels);
	file->size -= pixels - end;
}

static size_t gif_palette_bytes(uint8_t flags)
{
	return flags & GIF_HAS_PALETTE ? 3 * (2 << (flags & 7)) : 0;
}

/* Return: the place after the chain of blocks that begins @at, which may be past the end. */
static size_t skip_gif_blocks(const struct bytes *file, size_t at)
{
	while (at < file->size && file->at[at])
		at += file->at[at] + 1;

	return at + 1;
}

enum gif_extent gif_keep_first_frame(struct bytes *file)
{
	const uint8_t *gif = file->at;
	enum gif_extent extent;
	size_t at;

	if (file->size < GIF_SCREEN_BYTES)
		return GIF_TRUNCATED;

	/* An extension has a mark and a kind, and then its blocks. */
	at = GIF_SCREEN_BYTES + gif_palette_bytes(gif[GIF_SCREEN_FLAGS]);
	while (at < file->size && gif[at] != ',')
		at = gif[at] == '!' ? skip_gif_blocks(file, at + 2) : at + 1;
	if (at + GIF_FRAME_BYTES > file->size)
		return GIF_TRUNCATED;

	/* A frame's blocks follow its palette and one byte with the size of its codes. */
	at += GIF_FRAME_BYTES + gif_palette_bytes(gif[at + GIF_FRAME_BYTES - 1]) + 1;
	at = skip_gif_blocks(file, at);
	if (at > file->size)
		return GIF_TRUNCATED;

	extent = at < file->size ? GIF_WHOLE : GIF_UNENDED;
	file->size = at;

	return extent;
}

static struct bytes skip_bytes(struct bytes bytes, size_t count)
{
	count = MIN(count, bytes.size);

	return (struct bytes) { bytes.at + count, bytes.size - count };
}

/* Take from @boxes up to the next of this @type. Return: its content, which is empty if none is. */
static struct bytes next_box(struct bytes *boxes, const char *type)
{
	while (boxes->size >= BOX_HEADER) {
		struct bytes box = { boxes->at, get_be32(boxes->at) ?: boxes->size };
		size_t header = BOX_HEADER;

		/* A size of 1 says that one of 64 bits follows the type. */
		if (box.size == 1 && boxes->size >= BOX_LONG_HEADER) {
			box.size = get_be32(box.at + BOX_HEADER + 4);
			header = BOX_LONG_HEADER;
		}
		if (box.size < header || box.size > boxes->size)
			break;

		*boxes = skip_bytes(*boxes, box.size);
		if (!memcmp(box.at + 4, type, 4))
			return skip_bytes(box, header);
	}

	return (struct bytes) { boxes->at, 0 };
}

struct heif_facts heif_examine(struct bytes file)
{
	struct bytes meta = skip_bytes(next_box(&file, "meta"), BOX_VERSION);
	struct bytes group = next_box(&meta, "iprp"), properties = next_box(&group, "ipco");
	struct heif_facts facts = { };
	struct bytes rest, box;

	for (rest = properties; (box = next_box(&rest, "ispe")).size >= BOX_VERSION + 8; ) {
		facts.width = MAX(facts.width, get_be32(box.at + BOX_VERSION));
		facts.height = MAX(facts.height, get_be32(box.at + BOX_VERSION + 4));
	}

	/* The main picture's properties come before those of thumbnails and gain maps. */
	for (rest = properties; !facts.profile.size && (box = next_box(&rest, "colr")).size > 4; )
		if (!memcmp(box.at, "prof", 4) || !memcmp(box.at, "rICC", 4))
			facts.profile = skip_bytes(box, 4);

	return facts;
}
