// SPDX-License-Identifier: GPL-2.0-only
/* ICC profiles: Little CMS brings a picture's colors to sRGB, which is what the dithers expect. */

#include <lcms2.h>

#include "picture.h"

/* Rounding in a profile of sRGB moves a channel by up to this. */
#define ROUNDING	2

/* Return: a profile of gray with the tones of sRGB, or NULL. */
static cmsHPROFILE create_gray(void)
{
	cmsHPROFILE srgb = cmsCreate_sRGBProfile(), gray;

	if (!srgb)
		return NULL;

	gray = cmsCreateGrayProfile(cmsD50_xyY(), cmsReadTag(srgb, cmsSigGreenTRCTag));
	cmsCloseProfile(srgb);

	return gray;
}

/* Many files carry sRGB itself. Converting those would only spoil their nominal colors. */
static bool changes_nothing(cmsHTRANSFORM transform, int colors)
{
	static const uint8_t probes[][4] = {
		{ 255, 0, 0 }, { 0, 255, 0 }, { 0, 0, 255 }, { 16, 16, 16 }, { 64, 64, 64 },
		{ 128, 128, 128 }, { 200, 60, 60 }, { 60, 200, 60 }, { 60, 60, 200 },
	};
	uint8_t result[4];
	int probe, i;

	for (probe = 0; probe < ARRAY_SIZE(probes); probe++) {
		cmsDoTransform(transform, probes[probe], result, 1);
		for (i = 0; i < colors; i++)
			if (abs(result[i] - probes[probe][i]) > ROUNDING)
				return false;
	}

	return true;
}

struct profile *profile_open(const void *icc, size_t size, enum samples samples)
{
	static const cmsUInt32Number formats[] = {
		[SAMPLES_GRAY] = TYPE_GRAY_8, [SAMPLES_GRAY_ALPHA] = TYPE_GRAYA_8,
		[SAMPLES_RGB] = TYPE_RGB_8, [SAMPLES_RGBA] = TYPE_RGBA_8,
		[SAMPLES_CMYK] = TYPE_CMYK_8, [SAMPLES_ADOBE_CMYK] = TYPE_CMYK_8_REV,
	};
	bool gray = samples < SAMPLES_RGB, cmyk = samples >= SAMPLES_CMYK;
	cmsHPROFILE from = cmsOpenProfileFromMem(icc, size);
	cmsHPROFILE to = gray ? create_gray() : cmsCreate_sRGBProfile();
	cmsHTRANSFORM transform = NULL;

	/* An alpha is left where it is, since rows are converted in place. */
	if (from && to)
		transform = cmsCreateTransform(from, formats[samples], to,
					       cmyk ? TYPE_RGBA_8 : formats[samples],
					       INTENT_PERCEPTUAL, 0);
	cmsCloseProfile(to);
	cmsCloseProfile(from);

	if (transform && !cmyk && changes_nothing(transform, gray ? 1 : 3)) {
		cmsDeleteTransform(transform);
		return NULL;
	}

	return transform;
}

void profile_apply(struct profile *profile, uint8_t *row, int count)
{
	if (profile)
		cmsDoTransform(profile, row, row, count);
}

void profile_close(struct profile *profile)
{
	if (profile)
		cmsDeleteTransform(profile);
}
