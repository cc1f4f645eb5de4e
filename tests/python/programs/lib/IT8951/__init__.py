# SPDX-License-Identifier: GPL-2.0-only
"""A package in the manner of IT8951, written for the tests. Its compiled `spi` is missing."""
