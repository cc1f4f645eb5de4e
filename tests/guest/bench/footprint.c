// SPDX-License-Identifier: GPL-2.0-only
/* All the memory that a bound panel holds, to compare a recipe with a built-in driver. */

#include "bench.h"

/* The bytes of the traced allocations that have not been freed again. */
static const char live_bytes[] = "awk '\n"
	"{ for (i = 1; i <= NF; i++) if (split($i, pair, \"=\") == 2) f[pair[1]] = pair[2] }\n"
	"/ kmalloc:/ { held[f[\"ptr\"]] = f[\"bytes_alloc\"] }\n"
	"/ kfree:/ { delete held[f[\"ptr\"]] }\n"
	"END { for (ptr in held) n += held[ptr]; print n }' " TRACING "trace";

static const char vmalloc_bytes[] = "awk '{ n += $2 } END { print n }' /proc/vmallocinfo";

SCENARIO(footprint, of_a_bound_panel)
{
	long long before, vmalloced;

	unplug_all();
	shell("mount -t tracefs none " TRACING " 2>/dev/null");
	CHECK_EQ(write_file(TRACING "buffer_size_kb", "8192"), 0);
	CHECK_EQ(shell(": >" TRACING "trace"), 0);
	sleep_ms(MINUTE);
	before = count_from(vmalloc_bytes);

	CHECK_EQ(write_file(TRACING "set_event", "kmem:kmalloc kmem:kfree"), 0);
	CHECK(bind());
	sleep_ms(MINUTE);
	CHECK_EQ(write_file(TRACING "set_event", "!kmem:kmalloc !kmem:kfree"), 0);
	vmalloced = count_from(vmalloc_bytes) - before;

	/* A built-in driver keeps its tables in its module, so the module counts too. */
	printf("footprint %s %lld %lld\n", panel->name, vmalloced + count_from(live_bytes),
	       count_from(text("cat %s", device_path("driver/module/coresize"))));
	unbind();
}
