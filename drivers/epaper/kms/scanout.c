// SPDX-License-Identifier: GPL-2.0-only
/* Reading the buffer on show into the canvas, for a commit or for `sync`. */

#include <drm/drm_atomic.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_print.h>

#include "internal.h"

#define FENCE_TIMEOUT	(10 * HZ)

static struct epaper_rect screen_of(const struct epaper_kms *kms)
{
	return (struct epaper_rect) { .x2 = kms->mode.hdisplay, .y2 = kms->mode.vdisplay };
}

static const struct epaper_reader *reader_for(u32 format)
{
	switch (format) {
	case DRM_FORMAT_RGB565:
		return &epaper_read_rgb565;
	case DRM_FORMAT_R8:
		return &epaper_read_r8;
	default:
		return &epaper_read_xrgb8888;
	}
}

static struct epaper_source source_of(const struct drm_plane_state *state)
{
	struct drm_framebuffer *fb = state->fb;
	struct epaper_source source = {
		.reader = reader_for(fb->format->format),
		.pixels = epaper_fb_pixels(fb),
		.pitch = fb->pitches[0],
	};

	source.pixels += (state->src.y1 >> 16) * source.pitch +
			 (state->src.x1 >> 16) * source.reader->bytes;

	return source;
}

/*
 * Gather the damage in the screen's coordinates. Going through a region bounds
 * the work by the screen's size, however many clips overlap.
 */
static void find_damage(const struct drm_plane_state *old, const struct drm_plane_state *new,
			const struct epaper_rect *screen, struct epaper_region *damage)
{
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		struct epaper_rect on_screen;

		drm_rect_translate(&clip, -(new->src.x1 >> 16), -(new->src.y1 >> 16));
		on_screen.x1 = max(clip.x1, 0);
		on_screen.y1 = max(clip.y1, 0);
		on_screen.x2 = min(clip.x2, screen->x2);
		on_screen.y2 = min(clip.y2, screen->y2);
		epaper_region_add(damage, &on_screen);
	}
}

/*
 * Many toolkits damage the whole screen for one character. Looking for what has
 * changed costs no more than copying it all, and spares the worker the rest.
 */
static void narrow_damage(const struct epaper_canvas *canvas, const struct epaper_source *source,
			  const struct epaper_region *reported, struct epaper_region *damage)
{
	const struct epaper_rect *first = reported->rects;
	unsigned int i;

	for (i = 0; i < reported->count; i++)
		epaper_canvas_compare(canvas, source, &reported->rects[i], damage);

	/* One pixel tells the worker that there was drawing, which it counts as skipped. */
	if (reported->count && !damage->count)
		epaper_region_add(damage, &(struct epaper_rect) {
			first->x1, first->y1, first->x1 + 1, first->y1 + 1,
		});
}

static void copy_damage(struct epaper_kms *kms, const struct drm_plane_state *state,
			const struct epaper_region *damage)
{
	struct epaper_canvas *canvas = epaper_worker_canvas(kms->worker);
	struct epaper_source source = source_of(state);
	enum epaper_transition transition = epaper_connector_transition(kms);
	struct epaper_region changed = {};
	unsigned int i;

	/* The console follows sysfs, whatever value a client left behind. */
	if (epaper_fbdev_owns(state->fb))
		transition = EPAPER_DEFAULT;

	epaper_worker_begin_drawing(kms->worker);
	if (kms->canvas_filled)
		narrow_damage(canvas, &source, damage, &changed);
	else
		changed = *damage;

	for (i = 0; i < changed.count; i++)
		changed.rects[i] = epaper_canvas_draw(canvas, &source, &changed.rects[i]);
	epaper_worker_end_drawing(kms->worker, &changed, transition);
}

/* Copy the damage since @old to the canvas. Without @old, look for the damage. */
static int read_plane(struct epaper_kms *kms, const struct drm_plane_state *old,
		      const struct drm_plane_state *new)
{
	const struct epaper_canvas *canvas = epaper_worker_canvas(kms->worker);
	struct epaper_rect screen = screen_of(kms);
	bool followed = kms->canvas_follows;
	struct epaper_region damage = {};
	struct epaper_source source;
	int err;

	/*
	 * Only a visible plane has been checked to cover the screen. Any other has no buffer,
	 * or one of any size, and leaves the last frame on the glass.
	 */
	kms->canvas_follows = false;
	if (!new->visible)
		return 0;

	/* The kernel commits fbdev's buffer at each last close, even if it is still empty. */
	if (epaper_fbdev_owns(new->fb) && !epaper_fbdev_is_drawn(kms, new->src.y1 >> 16))
		return 0;

	err = epaper_fb_begin_reading(new->fb);
	if (err) {
		drm_err_ratelimited(&kms->drm, "cannot read a shared buffer: %pe\n",
				    ERR_PTR(err));
		return err;
	}

	source = source_of(new);
	if (!followed)
		epaper_region_add(&damage, &screen);
	else if (old)
		find_damage(old, new, &screen, &damage);
	else
		epaper_canvas_compare(canvas, &source, &screen, &damage);

	/* A `sync` that finds nothing new is no drawing, and must not wake the worker as one. */
	if (old || damage.count)
		copy_damage(kms, new, &damage);
	epaper_fb_end_reading(new->fb);
	kms->canvas_follows = true;
	kms->canvas_filled = true;

	return 0;
}

void epaper_scanout_commit(struct epaper_kms *kms, const struct drm_plane_state *old,
			   const struct drm_plane_state *new)
{
	if (drm_atomic_crtc_needs_modeset(kms->crtc->state))
		kms->canvas_follows = false;

	/* A commit can no longer fail at this point, so the next one or `sync` tries again. */
	read_plane(kms, old, new);
}

/* A non-blocking commit may not have run yet, or may wait for a fence. */
static int wait_for_commit(struct drm_crtc_commit *commit)
{
	long left;

	if (!commit)
		return 0;

	left = wait_for_completion_interruptible_timeout(&commit->hw_done, FENCE_TIMEOUT);
	if (!left)
		return -ETIMEDOUT;

	return min(left, 0L);
}

/* Wait until all the damage that was reported so far is on the canvas. Interruptible. */
int epaper_kms_flush(struct epaper_kms *kms)
{
	struct drm_crtc *crtc = kms->crtc;
	struct drm_crtc_commit *commit;
	int err;

	epaper_fbdev_flush(kms);

	err = drm_modeset_lock_single_interruptible(&crtc->mutex);
	if (err)
		return err;
	commit = crtc->state->commit ? drm_crtc_commit_get(crtc->state->commit) : NULL;
	drm_modeset_unlock(&crtc->mutex);

	err = wait_for_commit(commit);
	if (commit)
		drm_crtc_commit_put(commit);

	return err;
}

static int catch_up_locked(struct epaper_kms *kms)
{
	const struct drm_plane_state *plane = kms->crtc->primary->state;
	const struct drm_crtc_state *crtc = kms->crtc->state;
	int err;

	err = wait_for_commit(crtc->commit);
	if (err)
		return err;

	/* fbdev reports all its damage, so only blanking can have kept any from the canvas. */
	if (plane->fb && epaper_fbdev_owns(plane->fb) && crtc->active)
		return 0;

	return read_plane(kms, NULL, plane);
}

/*
 * Make the canvas equal the buffer on show, even if its client has reported no
 * damage or the pipe is blanked. Interruptible.
 */
int epaper_kms_sync(struct epaper_kms *kms)
{
	struct drm_device *drm = &kms->drm;
	struct drm_modeset_acquire_ctx ctx;
	int err;

	/* This does the waiting first, with no lock that would hold a client up. */
	err = epaper_kms_flush(kms);
	if (err)
		return err;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, DRM_MODESET_ACQUIRE_INTERRUPTIBLE, err);
	err = catch_up_locked(kms);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, err);

	return err;
}
