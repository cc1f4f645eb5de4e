// SPDX-License-Identifier: GPL-2.0-only
/*
 * The canvas has no lock, so a commit can change it between any two of the dither's reads. That
 * frame may be wrong, as it is made again, but the sanitizers must find nothing to report.
 */

#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/time.h>

#include "support.h"

enum { W = 64, H = 32, COMMITS = 4000, PICTURES = 4 };

static const struct epaper_rect whole = { 0, 0, W, H };

static struct epaper_canvas canvas;
static u8 *pictures[PICTURES];
static size_t size;
static atomic_int commits;

/* A signal interrupts the dither anywhere, also on a host with one core. */
static void commit(int signal)
{
	memcpy(canvas.pixels, pictures[commits++ % PICTURES], size);
}

static void commit_every(int microseconds)
{
	struct timeval period = { 0, microseconds };

	signal(SIGALRM, commit);
	setitimer(ITIMER_REAL, &(struct itimerval) { period, period }, NULL);
}

/* Lines on a mid tone are all edges. A flat color has none, and extreme channels. */
static void draw_picture(int number)
{
	static const u32 grounds[PICTURES] = { 0x8090a0, 0x00ff00, 0x607080, 0xff00ff };
	u32 line = number ? 0xf0e0e0 : 0x501010;

	paint(&canvas, whole, grounds[number]);
	for (int y = 2; number % 2 == 0 && y < H; y += 5)
		paint(&canvas, (struct epaper_rect) { 0, y, W, y + 1 }, line);
}

static void dither_under_commits(int planes, int levels, int channels)
{
	struct epaper_frame torn = new_deep_frame(W, H, planes);
	struct epaper_frame calm = new_deep_frame(W, H, planes);
	struct epaper_look look = { EPAPER_DITHER_AUTO, levels };

	size = (channels - 1) * epaper_canvas_size(W, H) + canvas.pitch * (H - 1) + W;
	for (int i = 0; i < PICTURES; i++) {
		draw_picture(i);
		pictures[i] = memcpy(malloc(size), canvas.pixels, size);
	}
	draw_picture(0);
	epaper_dither(&calm, &canvas, &look, &whole);

	commit_every(50);
	for (commits = 0; commits < COMMITS;)
		epaper_dither(&torn, &canvas, &look, &whole);
	commit_every(0);

	draw_picture(0);
	epaper_dither(&torn, &canvas, &look, &whole);
	for (int i = 0; i < W * H; i++)
		assert_int_equal(code_at(&torn, i % W, i / W), code_at(&calm, i % W, i / W));

	for (int i = 0; i < PICTURES; i++)
		free(pictures[i]);
	free_frame(&torn);
	free_frame(&calm);
	free_canvas(&canvas);
}

TEST(grays_survive_a_commit)
{
	for (int planes = 1; planes <= 4; planes *= 2) {
		canvas = new_canvas(W, H, 0);
		dither_under_commits(planes, 1 << planes, 1);
	}
}

TEST(inks_survive_a_commit)
{
	canvas = new_color_canvas(W, H, 0, epaper_find_inks(EPAPER_INKS_SPECTRA6));
	dither_under_commits(3, 2, 3);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(grays_survive_a_commit),
		cmocka_unit_test(inks_survive_a_commit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
