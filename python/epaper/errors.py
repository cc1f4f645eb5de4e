# SPDX-License-Identifier: GPL-2.0-only
"""The package's exceptions."""


class Refusal(RuntimeError):
    """Something cannot be done. The message names the cause, and is fit to show to a user."""


class ModuleFailure(Refusal):
    """A vendor's module raised an exception."""
