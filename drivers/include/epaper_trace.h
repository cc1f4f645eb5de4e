/* SPDX-License-Identifier: GPL-2.0-only */
/* Trace events for what goes over the wires. `epaperctl trace` reads them as they are printed. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM epaper

#if !defined(EPAPER_TRACE_EVENTS_H) || defined(TRACE_HEADER_MULTI_READ)
#define EPAPER_TRACE_EVENTS_H

#include <linux/string.h>
#include <linux/tracepoint.h>

#include "epaper_bus.h"

#define EPAPER_TRACE_NAME	16
#define EPAPER_TRACE_DEVICE	__array(char, device, EPAPER_TRACE_NAME)
#define epaper_trace_device(port) \
	strscpy(__entry->device, dev_name(&(port)->spi->dev), EPAPER_TRACE_NAME)

/*
 * "reset" has the level at the controller's pin, so 0 resets it. "select" has a bit for
 * each controller that is selected. "enable" and the supplies are 1 for on.
 */
TRACE_EVENT(epaper_line,
	    TP_PROTO(const struct epaper_port *port, const char *name, unsigned int value),
	    TP_ARGS(port, name, value),
	    TP_STRUCT__entry(EPAPER_TRACE_DEVICE
			     __array(char, name, EPAPER_TRACE_NAME)
			     __field(unsigned int, value)),
	    TP_fast_assign(epaper_trace_device(port);
			   strscpy(__entry->name, name, EPAPER_TRACE_NAME);
			   __entry->value = value;),
	    TP_printk("%s %s=%u", __entry->device, __entry->name, __entry->value));

/* A command begins on the D/C link. Its data follows, and then epaper_sent. */
TRACE_EVENT(epaper_command,
	    TP_PROTO(const struct epaper_port *port, u8 command),
	    TP_ARGS(port, command),
	    TP_STRUCT__entry(EPAPER_TRACE_DEVICE
			     __field(u8, command)),
	    TP_fast_assign(epaper_trace_device(port);
			   __entry->command = command;),
	    TP_printk("%s command=%02x", __entry->device, __entry->command));

/* The same on a link with no D/C line, where a period of chip select is the unit. */
TRACE_EVENT(epaper_frame,
	    TP_PROTO(const struct epaper_port *port, unsigned int word_bytes),
	    TP_ARGS(port, word_bytes),
	    TP_STRUCT__entry(EPAPER_TRACE_DEVICE
			     __field(unsigned int, word_bytes)),
	    TP_fast_assign(epaper_trace_device(port);
			   __entry->word_bytes = word_bytes;),
	    TP_printk("%s word_bytes=%u", __entry->device, __entry->word_bytes));

TRACE_EVENT(epaper_sent,
	    TP_PROTO(const struct epaper_port *port, int err),
	    TP_ARGS(port, err),
	    TP_STRUCT__entry(EPAPER_TRACE_DEVICE
			     __field(int, err)),
	    TP_fast_assign(epaper_trace_device(port);
			   __entry->err = err;),
	    TP_printk("%s err=%d", __entry->device, __entry->err));

DECLARE_EVENT_CLASS(epaper_bytes,
		    TP_PROTO(const struct epaper_port *port, bool read, const u8 *bytes,
			     size_t length),
		    TP_ARGS(port, read, bytes, length),
		    TP_STRUCT__entry(EPAPER_TRACE_DEVICE
				     __field(bool, read)
				     __dynamic_array(u8, bytes, length)),
		    TP_fast_assign(epaper_trace_device(port);
				   __entry->read = read;
				   memcpy(__get_dynamic_array(bytes), bytes, length);),
		    TP_printk("%s read=%d bytes=%s", __entry->device, __entry->read,
			      __print_hex_str(__get_dynamic_array(bytes),
					      __get_dynamic_array_len(bytes))));

DEFINE_EVENT(epaper_bytes, epaper_data,
	     TP_PROTO(const struct epaper_port *port, bool read, const u8 *bytes, size_t length),
	     TP_ARGS(port, read, bytes, length));

/* No other event holds pixels or anything computed from them, as traces get published. */
DEFINE_EVENT(epaper_bytes, epaper_pixels,
	     TP_PROTO(const struct epaper_port *port, bool read, const u8 *bytes, size_t length),
	     TP_ARGS(port, read, bytes, length));

TRACE_EVENT(epaper_pixels_length,
	    TP_PROTO(const struct epaper_port *port, bool read, size_t length),
	    TP_ARGS(port, read, length),
	    TP_STRUCT__entry(EPAPER_TRACE_DEVICE
			     __field(bool, read)
			     __field(unsigned int, length)),
	    TP_fast_assign(epaper_trace_device(port);
			   __entry->read = read;
			   __entry->length = length;),
	    TP_printk("%s read=%d length=%u", __entry->device, __entry->read, __entry->length));

/* A wait for BUSY to be released, or with @asserted for the opposite, has ended. */
TRACE_EVENT(epaper_wait,
	    TP_PROTO(const struct epaper_port *port, bool asserted, ktime_t start, int err),
	    TP_ARGS(port, asserted, start, err),
	    TP_STRUCT__entry(EPAPER_TRACE_DEVICE
			     __field(s64, us)
			     __field(int, err)
			     __field(bool, asserted)),
	    TP_fast_assign(epaper_trace_device(port);
			   __entry->us = ktime_us_delta(ktime_get(), start);
			   __entry->err = err;
			   __entry->asserted = asserted;),
	    TP_printk("%s asserted=%d us=%lld err=%d", __entry->device, __entry->asserted,
		      __entry->us, __entry->err));

TRACE_EVENT(epaper_refresh_begin,
	    TP_PROTO(const struct epaper_port *port),
	    TP_ARGS(port),
	    TP_STRUCT__entry(EPAPER_TRACE_DEVICE),
	    TP_fast_assign(epaper_trace_device(port);),
	    TP_printk("%s", __entry->device));

/* Without @seen, the controller refused the refresh or the driver gave up on it. */
TRACE_EVENT(epaper_refresh_end,
	    TP_PROTO(const struct epaper_port *port, bool seen),
	    TP_ARGS(port, seen),
	    TP_STRUCT__entry(EPAPER_TRACE_DEVICE
			     __field(s64, us)
			     __field(bool, seen)),
	    TP_fast_assign(epaper_trace_device(port);
			   __entry->us = ktime_us_delta(ktime_get(), port->refresh_began);
			   __entry->seen = seen;),
	    TP_printk("%s seen=%d us=%lld", __entry->device, __entry->seen, __entry->us));

#endif

#ifndef EPAPER_TRACE_H
#define EPAPER_TRACE_H

/* An event and its line of text must each fit a page, so longer data takes several. */
#define EPAPER_TRACE_PIECE	256

#define EPAPER_WRITTEN		false
#define EPAPER_READ		true

static inline void epaper_trace_data(const struct epaper_port *port, bool read, const u8 *bytes,
				     size_t length)
{
	size_t at;

	for (at = 0; trace_epaper_data_enabled() && at < length; at += EPAPER_TRACE_PIECE)
		trace_epaper_data(port, read, bytes + at,
				  min_t(size_t, length - at, EPAPER_TRACE_PIECE));
}

static inline void epaper_trace_pixels(const struct epaper_port *port, bool read, const u8 *bytes,
				       size_t length)
{
	size_t at;

	trace_epaper_pixels_length(port, read, length);
	for (at = 0; trace_epaper_pixels_enabled() && at < length; at += EPAPER_TRACE_PIECE)
		trace_epaper_pixels(port, read, bytes + at,
				    min_t(size_t, length - at, EPAPER_TRACE_PIECE));
}

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE epaper_trace
#include <trace/define_trace.h>
