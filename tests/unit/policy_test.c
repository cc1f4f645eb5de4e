// SPDX-License-Identifier: GPL-2.0-only
/* The refresh policy and the wear count. */

#include "policy.h"
#include "support.h"

#define DAY	(24 * 3600 * 1000LL)

static const struct epaper_changes nothing, key = { .flipped = 60 };
static struct epaper_history history;
static struct epaper_rules rules;

static int begin(void **state)
{
	history = (struct epaper_history) {};
	rules = (struct epaper_rules) {
		.pixels = 10000, .flashless = true, .transition = EPAPER_AUTO, .clean_after = 5,
	};
	epaper_policy_succeeded(&history, EPAPER_QUALITY, 1000);

	return 0;
}

static struct epaper_decision decide(const struct epaper_changes *changes, s64 now)
{
	return epaper_policy_decide(&history, &rules, changes, now);
}

static enum epaper_transition at_once(struct epaper_changes changes, s64 now)
{
	assert_true(decide(&changes, now).at <= now);

	return decide(&changes, now).transition;
}

TEST(size_of_the_change_picks_the_transition)
{
	assert_true(decide(&nothing, 2000).at == EPAPER_NEVER);
	assert_int_equal(at_once((struct epaper_changes) { .flipped = 3999 }, 2000),
			 EPAPER_FLASHLESS);
	assert_int_equal(at_once((struct epaper_changes) { .flipped = 4000 }, 2000),
			 EPAPER_QUALITY);
	assert_int_equal(at_once((struct epaper_changes) { .flipped = 500, .grayed = 499 }, 2000),
			 EPAPER_FLASHLESS);
	assert_int_equal(at_once((struct epaper_changes) { .flipped = 500, .grayed = 500 }, 2000),
			 EPAPER_QUALITY);
	rules.flashless = false;
	assert_int_equal(at_once(key, 2000), EPAPER_QUALITY);
}

TEST(new_border_takes_a_quality_refresh_after_the_pause)
{
	rules.new_border = true;
	rules.transition = EPAPER_FLASHLESS;
	assert_int_equal(at_once(nothing, 2000), EPAPER_QUALITY);
	assert_int_equal(at_once(key, 2000), EPAPER_QUALITY);

	rules.pause_ms = 2000;
	history.first_change = 5000;
	history.last_change = 5000;
	assert_int_equal(decide(&nothing, 5000).at, 7000);
}

TEST(cleaning_waits_for_a_pause_until_it_is_overdue)
{
	for (int count = 1; count <= 50; count++) {
		s64 now = 2000 * count;

		assert_int_equal(at_once(key, now), EPAPER_FLASHLESS);
		history.last_change = now;
		epaper_policy_succeeded(&history, EPAPER_FLASHLESS, now + 1000);
		if (count < 50)
			assert_true(decide(&nothing, now + 1000).at ==
				    (count < 5 ? EPAPER_NEVER : now + 10000));
	}
	assert_int_equal(decide(&nothing, 101000).at, 102000);
	assert_int_equal(at_once(key, 101000), EPAPER_FLASHLESS);
	assert_int_equal(at_once(key, 103000), EPAPER_QUALITY);

	rules.clean_after = 0;
	assert_int_equal(at_once(key, 103000), EPAPER_FLASHLESS);
	rules.clean_after = UINT_MAX / 10 + 1;
	assert_int_equal(at_once(key, 103000), EPAPER_FLASHLESS);
}

/* Return: the flashless updates, of 400 ms each, before drawing at this pace gets a cleaning. */
static unsigned int ghosts_at_pace(s64 period_ms)
{
	s64 now = 1000;

	epaper_policy_succeeded(&history, EPAPER_QUALITY, now);
	for (;;) {
		now = max(now, epaper_policy_earliest(&history, &rules));
		history.last_change = now;
		if (at_once(key, now) == EPAPER_QUALITY)
			return history.ghosts;

		epaper_policy_succeeded(&history, EPAPER_FLASHLESS, now + 400);
		now += max(period_ms, 400LL);
		if (period_ms > 400 + rules.min_interval_ms && decide(&nothing, now - 1).at < now)
			return history.ghosts;
	}
}

TEST(overdue_cleaning_takes_ever_shorter_gaps)
{
	assert_int_equal(ghosts_at_pace(3000), 50);
	assert_in_range(ghosts_at_pace(1000), 170, 180);
	assert_int_equal(ghosts_at_pace(200), 300);

	rules.min_interval_ms = 2000;
	assert_int_equal(ghosts_at_pace(200), 50);
}

TEST(only_a_cleaning_may_spare_the_rest_of_the_glass)
{
	history.ghosts = 5;
	assert_true(decide(&nothing, 20000).only_cleaning);
	assert_false(decide(&(struct epaper_changes) { .flipped = 4000 }, 20000).only_cleaning);

	rules.daily = true;
	assert_true(decide(&nothing, 20000).only_cleaning);
	assert_false(decide(&nothing, 1000 + DAY).only_cleaning);
	rules.refresh = true;
	assert_false(decide(&nothing, 20000).only_cleaning);
}

TEST(chosen_transition_gives_way_to_three_things)
{
	rules.transition = EPAPER_FLASHLESS_INVERTED;
	rules.daily = true;
	history.ghosts = 1000;
	assert_int_equal(at_once((struct epaper_changes) { .flipped = 10000 }, DAY),
			 EPAPER_FLASHLESS_INVERTED);
	assert_true(decide(&nothing, 2000).at == 1000 + DAY);
	assert_int_equal(at_once(key, 1000 + DAY), EPAPER_QUALITY);

	epaper_policy_succeeded(&history, EPAPER_QUALITY_FAST, 1500);
	assert_true(decide(&nothing, 2000).at == 1000 + DAY);

	rules.refresh = true;
	assert_int_equal(at_once(key, 2000), EPAPER_QUALITY);
	rules.refresh = false;
	history.known = false;
	assert_int_equal(at_once(nothing, 2000), EPAPER_QUALITY);
}

TEST(first_frame_does_not_wait_for_the_interval)
{
	history = (struct epaper_history) {};
	rules.min_interval_ms = 60000;
	assert_int_equal(at_once(key, 5), EPAPER_QUALITY);
}

TEST(back_off_doubles_up_to_its_limit)
{
	static const struct {
		struct epaper_failure failure;
		s64 first, limit;
	} cases[] = {
		{ { .rest_ms = 180000 }, 1000, 60000 },
		{ { .wrote_flash = true }, 1000, 3600000 },
		{ { .drove_film = true }, 1000, 3600000 },
		{ { .drove_film = true, .rest_ms = 180000 }, 180000, 3600000 },
	};

	for (size_t kind = 0; kind < ARRAY_SIZE(cases); kind++) {
		s64 expected = cases[kind].first;

		epaper_policy_succeeded(&history, EPAPER_QUALITY, 0);
		for (int i = 0; i < 100; i++) {
			epaper_policy_failed(&history, &cases[kind].failure, 7);
			assert_true(decide(&nothing, 7).at == 7 + expected);
			expected = min(2 * expected, cases[kind].limit);
		}
	}
	rules.urgent = true;
	assert_int_equal(at_once(key, 7), EPAPER_QUALITY);
}

TEST(suspend_keeps_to_a_long_back_off)
{
	const struct epaper_failure hung = { .drove_film = true, .rest_ms = 180000 };

	epaper_policy_failed(&history, &hung, 0);
	assert_true(epaper_policy_spares_panel(&history, false, 0));
	assert_false(epaper_policy_spares_panel(&history, true, 0));

	epaper_policy_failed(&history, &hung, 0);
	assert_true(epaper_policy_spares_panel(&history, true, 0));
	assert_false(epaper_policy_spares_panel(&history, true, 360000));

	/* A fault that keeps the refresh from starting costs the film nothing. */
	epaper_policy_failed(&history, &(struct epaper_failure) {}, 0);
	assert_false(epaper_policy_spares_panel(&history, false, 0));
	assert_int_equal(decide(&nothing, 0).at, 4000);
}

TEST(random_histories_keep_the_promises)
{
	s64 now = 1000;

	for (int i = 0; i < 200000; i++) {
		struct epaper_changes changes = { .flipped = random_below(2) * random_below(4500) };
		struct epaper_decision decision;

		if (i % 500 == 0) {
			rules.flashless = random_below(4);
			rules.daily = random_below(2);
			rules.clean_after = random_below(4);
			rules.min_interval_ms = random_below(2) * random_below(30000);
		}
		rules.urgent = !random_below(20);
		now += random_below(500) ? random_below(12000) : DAY;
		if (changes.flipped)
			history.last_change = now;

		decision = decide(&changes, now);
		if (changes.flipped || !history.known)
			assert_true(decision.at <= (rules.urgent ? now : now + 60000));
		if (decision.at > now)
			continue;

		assert_true(rules.urgent || now >= history.last_refresh + rules.min_interval_ms);
		if (decision.transition != EPAPER_QUALITY) {
			assert_int_equal(decision.transition, EPAPER_FLASHLESS);
			assert_true(rules.flashless && history.known && changes.flipped);
			assert_true(!rules.clean_after || history.ghosts < 60 * rules.clean_after);
			assert_true(!rules.daily || now < history.last_quality + DAY);
		}

		if (random_below(30))
			epaper_policy_succeeded(&history, decision.transition, now);
		else
			epaper_policy_failed(&history, &(struct epaper_failure) {}, now);
	}
}

TEST(wear_counts_the_last_hour)
{
	static unsigned int log[40000];
	struct epaper_wear wear = {};
	u32 minute = 0;

	while (minute < ARRAY_SIZE(log) - 200) {
		unsigned int writes = random_below(5), expected = 0;

		epaper_wear_add(&wear, minute, writes);
		log[minute] += writes;
		minute += random_below(20) ? random_below(3) : random_below(100);
		for (u32 age = 0; age < 60 && age <= minute; age++)
			expected += log[minute - age];
		assert_int_equal(epaper_wear_last_hour(&wear, minute), expected);
	}

	assert_in_range(epaper_wear_days(300000, 34), 365, 370);
	assert_in_range(epaper_wear_days(300000, 35), 350, 364);
}

/* Return: the writes that the policy allows a program that draws every @period_ms until @end. */
static unsigned int draw_until(struct epaper_budget *budget, unsigned int life_days, s64 *now,
			       s64 period_ms, s64 end)
{
	struct epaper_history history = { .known = true };
	unsigned int writes = 0;

	for (; *now < end; *now += period_ms) {
		struct epaper_rules rules = {};

		epaper_budget_set(budget, 100000, life_days, *now);
		rules.next_write = epaper_budget_next_write(budget);
		if (epaper_policy_earliest(&history, &rules) <= *now) {
			epaper_budget_spend(budget, 1, *now);
			writes++;
		}
		rules.urgent = true;
		assert_int_equal(epaper_policy_earliest(&history, &rules), 0);
	}

	return writes;
}

TEST(pacing_makes_one_slot_last_its_life)
{
	struct epaper_budget budget = {};
	unsigned int first_day;
	s64 now = 0;

	first_day = draw_until(&budget, 365, &now, 10000, DAY);
	assert_in_range(first_day, 1260, 1280);
	assert_in_range(epaper_budget_pace_ms(&budget), 318000, 319000);
	assert_in_range(draw_until(&budget, 365, &now, 10000, 365 * DAY), 99900 - first_day,
			100000 - first_day);

	/* What `sync` forces through is not taken out of later frames. */
	epaper_budget_spend(&budget, 5000, now);
	assert_in_range(epaper_budget_next_write(&budget), now, now + 319000);

	/* After a night's rest a hundred keys go unslowed, and with no limit all do. */
	now += DAY / 2;
	assert_int_equal(draw_until(&budget, 365, &now, 200, now + 20000), 100);
	assert_int_equal(epaper_budget_pace_ms(&budget), 0);
	assert_int_equal(draw_until(&budget, 0, &now, 10000, now + DAY), 8640);
	assert_int_equal(epaper_budget_pace_ms(&budget), 0);
}

static struct epaper_decision decide_at(const struct epaper_history *past,
					const struct epaper_rules *wishes, unsigned int flipped,
					s64 time)
{
	return epaper_policy_decide(past, wishes, &(struct epaper_changes) { .flipped = flipped },
				    time);
}

TEST(gray_overrules_every_chosen_transition)
{
	struct epaper_rules wishes = { .pixels = 1000, .flashless = true, .only_quality = true };
	const struct epaper_history past = { .known = true };

	for (int chosen = EPAPER_AUTO; chosen < EPAPER_TRANSITIONS; chosen++) {
		wishes.transition = chosen;
		assert_int_equal(decide_at(&past, &wishes, 1, 0).transition, EPAPER_QUALITY);
	}
}

TEST(draft_is_polished_after_a_pause_or_for_sync)
{
	struct epaper_rules wishes = {
		.pixels = 1000, .flashless = true, .transition = EPAPER_AUTO,
	};
	struct epaper_history past = { .known = true, .last_change = 5000 };
	struct epaper_decision polish;

	assert_true(decide_at(&past, &wishes, 1, 5000).draft);
	assert_false(decide_at(&past, &wishes, 500, 5000).draft);
	assert_int_equal(decide_at(&past, &wishes, 0, 5300).at, EPAPER_NEVER);

	past.draft = true;
	polish = decide_at(&past, &wishes, 0, 5300);
	assert_int_equal(polish.at, 7000);
	assert_int_equal(polish.transition, EPAPER_FLASHLESS);
	assert_false(polish.draft);

	wishes.urgent = true;
	assert_int_equal(decide_at(&past, &wishes, 0, 5300).at, 0);
	assert_false(decide_at(&past, &wishes, 1, 5300).draft);
	wishes.refresh = true;
	assert_int_equal(decide_at(&past, &wishes, 0, 5300).transition, EPAPER_QUALITY);
}

TEST(slow_panel_waits_for_a_pause_but_not_for_ever)
{
	struct epaper_history past = { .first_change = 1000, .last_change = 1500 };
	struct epaper_rules wishes = { .transition = EPAPER_AUTO, .pause_ms = 2000 };

	assert_int_equal(decide_at(&past, &wishes, 1, 1500).at, 3500);
	assert_int_equal(decide_at(&past, &wishes, 0, 1500).at, 3500);
	past.last_change = 20000;
	assert_int_equal(decide_at(&past, &wishes, 1, 20000).at, 21000);
	wishes.urgent = true;
	assert_int_equal(decide_at(&past, &wishes, 1, 20000).at, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup(size_of_the_change_picks_the_transition, begin),
		cmocka_unit_test_setup(new_border_takes_a_quality_refresh_after_the_pause, begin),
		cmocka_unit_test_setup(cleaning_waits_for_a_pause_until_it_is_overdue, begin),
		cmocka_unit_test_setup(overdue_cleaning_takes_ever_shorter_gaps, begin),
		cmocka_unit_test_setup(only_a_cleaning_may_spare_the_rest_of_the_glass, begin),
		cmocka_unit_test_setup(chosen_transition_gives_way_to_three_things, begin),
		cmocka_unit_test_setup(first_frame_does_not_wait_for_the_interval, begin),
		cmocka_unit_test_setup(back_off_doubles_up_to_its_limit, begin),
		cmocka_unit_test_setup(suspend_keeps_to_a_long_back_off, begin),
		cmocka_unit_test_setup(random_histories_keep_the_promises, begin),
		cmocka_unit_test_setup(wear_counts_the_last_hour, begin),
		cmocka_unit_test(pacing_makes_one_slot_last_its_life),
		cmocka_unit_test(gray_overrules_every_chosen_transition),
		cmocka_unit_test(draft_is_polished_after_a_pause_or_for_sync),
		cmocka_unit_test(slow_panel_waits_for_a_pause_but_not_for_ever),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
