# SPDX-License-Identifier: GPL-2.0-only
"""The import hook: a program's own copy of a vendor's library loads, and draws through the driver.

site/ is what each Python loads at its start. It knows a module by its shape, and hands it to the
function of that name in serve.py.
"""
