/* SPDX-License-Identifier: GPL-2.0-only */
/* One row for each black-and-white panel. */
