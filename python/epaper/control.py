# SPDX-License-Identifier: GPL-2.0-only
"""Runs epaperctl, which has the dither, the lock on the glass and the words for each failure."""

from __future__ import annotations

import os
import shutil
import subprocess

from .errors import Refusal

# cron's PATH lacks the folder that `make install` uses.
_INSTALLED = "/usr/local/bin:/usr/bin"


def epaperctl(command: str, *operands: str, feed: bytes = b"", **options: object) -> bytes:
    """Return the output of a command, or raise its complaint. An option of None is left out."""
    program = (os.environ.get("EPAPER_CTL") or shutil.which("epaperctl") or
               shutil.which("epaperctl", path=_INSTALLED))
    if not program:
        raise Refusal("there is no epaperctl; install the package epaper-tools")

    words = [f"--{name}" if value is True else f"--{name}={value}"
             for name, value in options.items() if value is not None]
    try:
        result = subprocess.run([program, command, "--quiet", *words, "--", *operands],
                                input=feed, capture_output=True)
    except OSError as error:
        raise Refusal(f"cannot run {program}: {error.strerror}") from None
    if result.returncode:
        complaint = result.stderr.decode(errors="replace").strip().removeprefix("epaperctl: ")
        raise Refusal(complaint or f"epaperctl {command} ended with status {result.returncode}")
    return result.stdout
