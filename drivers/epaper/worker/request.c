// SPDX-License-Identifier: GPL-2.0-only
/* The writers of `sync`, `refresh` and `wait`, who sleep until the worker answers. */

#include <linux/completion.h>

#include "internal.h"

struct waiter {
	struct list_head link;
	struct completion done;
	bool refresh;
	/* Those that it is among, until it has its answer. */
	struct epaper_requests *requests;
	int err;
};

static void answer_locked(struct list_head *waiters, int err)
{
	struct waiter *waiter, *next;

	list_for_each_entry_safe(waiter, next, waiters, link) {
		list_del_init(&waiter->link);
		waiter->requests = NULL;
		waiter->err = err;
		complete(&waiter->done);
	}
}

/* After the last pass: turn away whoever waits or comes later. */
void epaper_worker_close(struct epaper_worker *worker)
{
	struct epaper_inbox *inbox = &worker->inbox;

	spin_lock(&inbox->lock);
	inbox->closed = true;
	answer_locked(&inbox->waiting.waiters, -ENODEV);
	answer_locked(&inbox->bystanders, -ENODEV);
	spin_unlock(&inbox->lock);
}

static int await_answer(struct epaper_inbox *inbox, struct waiter *waiter, struct list_head *list)
{
	init_completion(&waiter->done);
	waiter->err = -ERESTARTSYS;

	spin_lock(&inbox->lock);
	list_add_tail(&waiter->link, list);
	if (inbox->closed)
		answer_locked(list, -ENODEV);
	epaper_inbox_kick_locked(inbox);
	spin_unlock(&inbox->lock);

	wait_for_completion_interruptible(&waiter->done);

	/* A signal ends the wait, but not the request. */
	spin_lock(&inbox->lock);
	list_del(&waiter->link);
	if (waiter->requests) {
		waiter->requests->left_refresh |= waiter->refresh;
		waiter->requests->left_sync |= !waiter->refresh;
	}
	spin_unlock(&inbox->lock);

	return waiter->err;
}

/* Ask for a `sync` or a `refresh`, and return the result of the pass that serves it. */
int epaper_worker_request(struct epaper_worker *worker, bool refresh)
{
	struct epaper_inbox *inbox = &worker->inbox;
	struct waiter waiter = { .refresh = refresh, .requests = &inbox->waiting };

	return await_answer(inbox, &waiter, &inbox->waiting.waiters);
}

/* Wait until no refresh is running or requested, and return the result of the last. */
int epaper_worker_wait(struct epaper_worker *worker)
{
	struct waiter waiter = {};

	return await_answer(&worker->inbox, &waiter, &worker->inbox.bystanders);
}

static bool has_waiter(const struct epaper_requests *requests, bool refresh)
{
	const struct waiter *waiter;

	list_for_each_entry(waiter, &requests->waiters, link)
		if (waiter->refresh == refresh)
			return true;

	return false;
}

/* The callers of this and the next hold &epaper_inbox.lock. */
bool epaper_requests_pending(const struct epaper_requests *requests)
{
	return requests->left_sync || requests->left_refresh || !list_empty(&requests->waiters);
}

bool epaper_requests_want_sync(const struct epaper_requests *requests)
{
	return requests->left_sync || has_waiter(requests, false);
}

static void forget_leavers(struct epaper_requests *requests)
{
	requests->left_sync = false;
	requests->left_refresh = false;
}

/* Add to @order the present settings, and all that has been requested. */
void epaper_inbox_collect(struct epaper_inbox *inbox, struct epaper_order *order)
{
	struct epaper_requests *waiting = &inbox->waiting, *served = &inbox->served;
	struct waiter *waiter;

	spin_lock(&inbox->lock);
	list_for_each_entry(waiter, &waiting->waiters, link)
		waiter->requests = served;
	list_splice_init(&waiting->waiters, &served->waiters);
	served->left_sync |= waiting->left_sync;
	served->left_refresh |= waiting->left_refresh;
	forget_leavers(waiting);

	order->settings = inbox->settings;
	order->sync |= epaper_requests_want_sync(served);
	order->refresh |= served->left_refresh || has_waiter(served, true);
	order->urgent |= epaper_requests_pending(served);
	spin_unlock(&inbox->lock);
}

void epaper_inbox_answer(struct epaper_inbox *inbox, int err)
{
	spin_lock(&inbox->lock);
	answer_locked(&inbox->served.waiters, err);
	forget_leavers(&inbox->served);
	spin_unlock(&inbox->lock);
}

/* A pass has ended. If it was the last that anybody has asked for, the wait is over. */
void epaper_inbox_dismiss_bystanders(struct epaper_inbox *inbox, int err)
{
	spin_lock(&inbox->lock);
	if (!epaper_requests_pending(&inbox->waiting))
		answer_locked(&inbox->bystanders, err);
	spin_unlock(&inbox->lock);
}
