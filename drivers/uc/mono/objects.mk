# SPDX-License-Identifier: GPL-2.0-only

epaper-uc-y += mono/modes.o mono/power.o mono/probe.o mono/ram.o mono/show.o
