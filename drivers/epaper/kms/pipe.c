// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display pipe: a commit copies its damage to the canvas and returns.
 *
 * drm_simple_display_pipe is on its way out of the kernel, and this is the only
 * file that knows of it.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_simple_kms_helper.h>

#include "internal.h"

/* A framebuffer may be larger than the screen, as one that spans two outputs is. */
#define MAX_FB_SIDE	8192

/* Above any real display's, and low enough for the clock in Hz to fit an int. */
#define MAX_CLOCK_KHZ	2000000

static enum drm_mode_status pipe_mode_valid(struct drm_simple_display_pipe *pipe,
					    const struct drm_display_mode *mode)
{
	const struct epaper_kms *kms = to_kms(pipe->crtc.dev);

	return drm_crtc_helper_mode_valid_fixed(&pipe->crtc, mode, &kms->mode);
}

static int pipe_prepare_fb(struct drm_simple_display_pipe *pipe, struct drm_plane_state *state)
{
	int err;

	if (!state->fb)
		return 0;

	err = epaper_fb_map(state->fb);
	if (err)
		return err;

	return drm_gem_plane_helper_prepare_fb(&pipe->plane, state);
}

/* A pipe that is switched off draws nothing, so the picture stays on the glass. */
static void pipe_update(struct drm_simple_display_pipe *pipe, struct drm_plane_state *old)
{
	struct epaper_kms *kms = to_kms(pipe->crtc.dev);
	const struct drm_plane_state *new = pipe->plane.state;
	int index;

	if (!drm_dev_enter(&kms->drm, &index))
		return;

	if (pipe->crtc.state->active) {
		epaper_scanout_commit(kms, old, new);
		epaper_flips_take_event(&kms->flips);
	}
	drm_dev_exit(index);
}

static void pipe_disable(struct drm_simple_display_pipe *pipe)
{
	epaper_flips_flush(&to_kms(pipe->crtc.dev)->flips);
}

static const struct drm_simple_display_pipe_funcs pipe_funcs = {
	.mode_valid = pipe_mode_valid,
	.prepare_fb = pipe_prepare_fb,
	.update = pipe_update,
	.disable = pipe_disable,
};

/*
 * The helper's own tail goes on to wait for a vblank. There is none here, and to
 * find that out it reads a CRTC state that the next commit may have freed by then.
 */
static void commit_tail(struct epaper_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

/* The timings mean nothing to a panel, but DRM and its clients compute with them. */
static enum drm_mode_status timings_valid(struct drm_device *drm,
					  const struct drm_display_mode *mode)
{
	u64 pixels_in_frame = (u64)mode->htotal * mode->vtotal * max_t(u16, mode->vscan, 1);

	if (mode->flags & DRM_MODE_FLAG_DBLSCAN)
		pixels_in_frame *= 2;

	if (mode->clock > MAX_CLOCK_KHZ)
		return MODE_CLOCK_HIGH;
	if (pixels_in_frame > INT_MAX)
		return MODE_BAD;

	return MODE_OK;
}

static const struct drm_mode_config_funcs mode_config_funcs = {
	.mode_valid = timings_valid,
	.fb_create = epaper_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

int epaper_pipe_init(struct epaper_kms *kms, const struct epaper_panel *panel)
{
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8,
	};
	struct drm_device *drm = &kms->drm;
	struct drm_simple_display_pipe *pipe;
	int err;

	/* Managed memory is freed in reverse order, and the mode configuration uses the pipe. */
	pipe = drmm_kzalloc(drm, sizeof(*pipe), GFP_KERNEL);
	if (!pipe)
		return -ENOMEM;

	err = drmm_mode_config_init(drm);
	if (err)
		return err;

	err = epaper_connector_init(kms, panel);
	if (err)
		return err;

	drm->mode_config.funcs = &mode_config_funcs;
	drm->mode_config.helper_private = &mode_config_helper_funcs;
	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = MAX_FB_SIDE;
	drm->mode_config.max_height = MAX_FB_SIDE;
	drm->mode_config.preferred_depth = 24;

	err = drm_simple_display_pipe_init(drm, pipe, &pipe_funcs, formats, ARRAY_SIZE(formats),
					   modifiers, &kms->connector);
	if (err)
		return err;

	/* Ignoring alpha is just what blending premultiplied pixels over black comes to. */
	err = drm_plane_create_blend_mode_property(&pipe->plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (err)
		return err;

	drm_plane_enable_fb_damage_clips(&pipe->plane);
	kms->crtc = &pipe->crtc;
	epaper_flips_init(&kms->flips, kms->crtc);
	drm_mode_config_reset(drm);

	return kms->connector.state && pipe->crtc.state && pipe->plane.state ? 0 : -ENOMEM;
}
