// SPDX-License-Identifier: GPL-2.0-only
/* WebP files. The decoder of animations reads stills too, and gives the first frame. */

#include <webp/demux.h>

#include "picture.h"

#define RGBA		4
#define RIFF_HEADER	8
#define EXIF_PREFIX	"Exif\0"

/* Two canvases, and a third for a lossless picture. */
#define DECODER_BYTES_PER_PIXEL	(3 * RGBA)

static enum orientation find_orientation(const WebPAnimDecoder *decoder)
{
	enum orientation orientation;
	WebPChunkIterator found;
	size_t skip = 0;

	if (!WebPDemuxGetChunk(WebPAnimDecoderGetDemuxer(decoder), "EXIF", 1, &found))
		return UPRIGHT;

	/* Some writers keep the prefix that the data has in a JPEG file. */
	if (found.chunk.size >= sizeof(EXIF_PREFIX) &&
	    !memcmp(found.chunk.bytes, EXIF_PREFIX, sizeof(EXIF_PREFIX)))
		skip = sizeof(EXIF_PREFIX);
	orientation = exif_orientation(found.chunk.bytes + skip, found.chunk.size - skip);
	WebPDemuxReleaseChunkIterator(&found);

	return orientation;
}

static struct profile *open_profile(const WebPAnimDecoder *decoder)
{
	WebPChunkIterator found;
	struct profile *profile;

	if (!WebPDemuxGetChunk(WebPAnimDecoderGetDemuxer(decoder), "ICCP", 1, &found))
		return NULL;

	profile = profile_open(found.chunk.bytes, found.chunk.size, SAMPLES_RGBA);
	WebPDemuxReleaseChunkIterator(&found);

	return profile;
}

static int fail_for_damage(const struct source *source, const WebPData *data)
{
	if (data->size - RIFF_HEADER < get_le32(data->bytes + 4))
		return source_truncated(source);

	return fail("%s: bad WebP file", source->name);
}

static int decode(struct source *source, const WebPData *data, struct picture *picture)
{
	int width, height, time, err = 0;
	WebPAnimDecoder *decoder;
	uint8_t *pixels;

	if (!WebPGetInfo(data->bytes, data->size, &width, &height))
		return fail_for_damage(source, data);
	if (source_check_size(source, width, height,
			      (uint64_t)width * height * DECODER_BYTES_PER_PIXEL))
		return -1;

	decoder = WebPAnimDecoderNew(data, NULL);
	if (decoder && WebPAnimDecoderGetNext(decoder, &pixels, &time)) {
		source->profile = open_profile(decoder);
		source_put_all(source, picture, pixels, width, height, (size_t)width * RGBA, RGBA);
		picture->orientation = find_orientation(decoder);
	} else {
		err = fail_for_damage(source, data);
	}
	WebPAnimDecoderDelete(decoder);

	return err;
}

int read_webp(struct source *source, struct picture *picture)
{
	size_t size;
	uint8_t *bytes = source_read_all(source, &size);
	int err = bytes ? decode(source, &(WebPData) { bytes, size }, picture) : -1;

	free(bytes);

	return err;
}
