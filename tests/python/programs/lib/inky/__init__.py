# SPDX-License-Identifier: GPL-2.0-only
"""A package in the manner of Pimoroni's inky, written for the tests."""
