# SPDX-License-Identifier: GPL-2.0-only

epaper-uc-y += color/cycle.o color/films.o color/sequences.o
