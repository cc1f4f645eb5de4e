// SPDX-License-Identifier: GPL-2.0-only
/* The trace events. Back ends that have a link of their own raise those that are exported. */

#include <linux/export.h>

#include "epaper_bus.h"

#define CREATE_TRACE_POINTS
#include "epaper_trace.h"

EXPORT_TRACEPOINT_SYMBOL_GPL(epaper_line);
EXPORT_TRACEPOINT_SYMBOL_GPL(epaper_frame);
EXPORT_TRACEPOINT_SYMBOL_GPL(epaper_sent);
EXPORT_TRACEPOINT_SYMBOL_GPL(epaper_data);
EXPORT_TRACEPOINT_SYMBOL_GPL(epaper_pixels);
EXPORT_TRACEPOINT_SYMBOL_GPL(epaper_pixels_length);
