// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: page-flip events
 *
 * A client that draws on every event would spin if events came at once. So a
 * commit counts as done at once, and only the client's copy of the news is held
 * back to the mode's rate.
 *
 * The helpers' vblank timer, where the kernel has one, would pace the client too.
 * But once a CRTC has a vblank, the fbdev helper waits for it before each drawing,
 * and a blocking commit for the flip before it: up to 100 ms for each key.
 */

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include <drm/drm_atomic.h>
#include <drm/drm_crtc.h>
#include <drm/drm_vblank.h>

#include "internal.h"

#define PERIOD_MS	(MSEC_PER_SEC / EPAPER_MODE_HZ)

/* One period after @last, or at once if that is over. @last may lie ahead if it was cut short. */
static ktime_t next_tick(ktime_t last, ktime_t now)
{
	return max(now, ktime_add_ms(min(last, now), PERIOD_MS));
}

static void send_pending(struct work_struct *work)
{
	struct epaper_flips *flips = container_of(work, struct epaper_flips, work.work);
	struct drm_device *drm = flips->crtc->dev;
	struct drm_pending_vblank_event *event, *next;

	spin_lock_irq(&drm->event_lock);
	list_for_each_entry_safe(event, next, &flips->pending, base.link) {
		list_del(&event->base.link);
		drm_crtc_send_vblank_event(flips->crtc, event);
	}
	spin_unlock_irq(&drm->event_lock);
}

void epaper_flips_init(struct epaper_flips *flips, struct drm_crtc *crtc)
{
	flips->crtc = crtc;
	INIT_LIST_HEAD(&flips->pending);
	INIT_DELAYED_WORK(&flips->work, send_pending);
}

/* An event that no client listens to stays with the helpers, which send it at once. */
void epaper_flips_take_event(struct epaper_flips *flips)
{
	struct drm_crtc_state *state = flips->crtc->state;
	struct drm_pending_vblank_event *event = state->event;
	struct drm_device *drm = flips->crtc->dev;
	ktime_t now = ktime_get();

	spin_lock_irq(&drm->event_lock);
	if (event && (event->base.file_priv || event->base.fence)) {
		state->event = NULL;

		/* The next commit waits for this, which would else come only with the event. */
		complete_all(&state->commit->flip_done);

		if (list_empty(&flips->pending)) {
			flips->due = next_tick(flips->due, now);
			schedule_delayed_work(&flips->work,
					      usecs_to_jiffies(ktime_us_delta(flips->due, now)));
		}
		list_add_tail(&event->base.link, &flips->pending);
	}
	spin_unlock_irq(&drm->event_lock);
}

void epaper_flips_flush(struct epaper_flips *flips)
{
	flush_delayed_work(&flips->work);
}

/* Sleep until the tick after the one in @last, and store it there. A signal ends the sleep. */
void epaper_flips_wait(ktime_t *last)
{
	*last = next_tick(*last, ktime_get());
	set_current_state(TASK_INTERRUPTIBLE);
	schedule_hrtimeout(last, HRTIMER_MODE_ABS);
}
