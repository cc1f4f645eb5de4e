# SPDX-License-Identifier: GPL-2.0-only
"""Finds where a function puts each pixel, by giving it a few dozen pictures."""
