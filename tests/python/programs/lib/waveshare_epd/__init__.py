# SPDX-License-Identifier: GPL-2.0-only
"""Modules in Waveshare's manner, written for the tests. They differ as the real ones do."""
