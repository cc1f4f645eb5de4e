# SPDX-License-Identifier: GPL-2.0-only
"""Writes the recipe of a vendor's module, by watching what it sends."""
