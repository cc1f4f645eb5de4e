/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmark prints the rows of one table. It judges only the glass, never a time. */
#ifndef BENCH_H
#define BENCH_H

#include <math.h>

#include "rig/desktop.h"

#define METER		"/sys/kernel/debug/meter/"
#define TRACING		"/sys/kernel/tracing/"
#define NONE		NAN

enum driver { OURS, BASELINE };

/* The chip selects on which tests/bench/baseline puts the panels */
enum { P441, P102, E133, SSD, UC, SPECTRA, IT8951 };

void row(const char *what, const char *unit, double ours, double baseline, double least);
/* The number that a shell command prints. */
long long count_from(const char *command);
long long meter(const char *name);
void set_meter(const char *name, int value);
/* The whole guest's busy time since boot, less that of the current panel's model. */
long long busy_ns(void);
/* Unbind all, and make this the current panel with that driver. */
void choose(int cs, enum driver driver);
/* Both drivers have shown panel->pixels when this returns, and ours is still awake. */
void show(struct kms *kms, enum driver driver);
/* Bind, and show a white screen through DRM. */
void start_client(struct kms *kms, enum driver driver);
void stop_weston(void);

#endif
