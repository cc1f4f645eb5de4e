// SPDX-License-Identifier: GPL-2.0-only
/* What the driver allocates at probe, and whether it allocates for a frame. */

#include "bench.h"

static long long allocations_in(const char *module)
{
	return count_from(text("grep -E 'call_site=.*\\[%s' " TRACING "trace | wc -l", module));
}

static void measure_memory(int cs)
{
	static const char vmalloc_bytes[] =
		"awk '/\\[epaper(_it8951)?\\]/ && !/fbdev/ { n += $2 } END { print n }'";
	struct kms kms;
	int i;

	choose(cs, OURS);
	start_client(&kms, OURS);
	row(panel->name, "bytes a pixel",
	    count_from(text("%s /proc/vmallocinfo", vmalloc_bytes)) /
	    (double)(panel->width * panel->height), NONE, NONE);

	CHECK_EQ(shell(": >" TRACING "trace"), 0);
	for (i = 0; i < 10; i++) {
		type_character(i);
		kms_copy(&kms, 0, 32);
		CHECK(!drmModeDirtyFB(kms.fd, kms.buffer.fb,
				      &(drmModeClip) { 0, 0, panel->width, 32 }, 1));
		SYNC();
	}

	/* DRM's own allocations show that the tracing works. */
	CHECK(allocations_in("drm"));
	row("its allocations in ten frames", "", allocations_in("epaper(_tcs|_ssd|_uc|_it8951)?]"),
	    NONE, NONE);
	kms_close(&kms);
}

SCENARIO(bench, memory)
{
	int cs;

	CHECK_EQ(shell("mount -t tracefs none " TRACING), 0);
	CHECK_EQ(write_file(TRACING "buffer_size_kb", "8192"), 0);
	CHECK_EQ(write_file(TRACING "set_event", "kmem:kmalloc"), 0);

	puts("| **Memory beside the framebuffers** | | | | | |");
	for (cs = P441; cs <= IT8951; cs++)
		if (cs != P102)
			measure_memory(cs);
	CHECK_EQ(write_file(TRACING "set_event", "!kmem:kmalloc"), 0);
}
