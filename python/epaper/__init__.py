# SPDX-License-Identifier: GPL-2.0-only
"""Python's side of the epaper drivers."""
