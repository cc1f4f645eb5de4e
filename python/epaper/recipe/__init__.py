# SPDX-License-Identifier: GPL-2.0-only
"""Recipes: what a vendor's library puts on the wires for one panel."""
