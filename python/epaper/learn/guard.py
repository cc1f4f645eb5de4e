# SPDX-License-Identifier: GPL-2.0-only
"""Runs a stranger's code quietly, and for a bounded time."""

from __future__ import annotations

import contextlib
import io
import os
import signal
import sys
import traceback
from pathlib import Path
from typing import Iterator

from ..errors import ModuleFailure, Refusal

#: Seconds for one call. The slowest real one, on the slowest Raspberry Pi, needs a good part of it.
PATIENCE = 30.0


class Abort(BaseException):
    """Ends a module's call from within. It is no Exception, so that the module does not catch it."""


@contextlib.contextmanager
def guarded(what: str, path: Path, patience: float) -> Iterator[None]:
    """Run part of the module at `path`. However that fails, the result is a Refusal."""
    overdue = f"{what} does not return within {patience:g} s"
    alarms = 0

    def on_alarm(*_: object) -> None:
        nonlocal alarms
        alarms += 1
        if alarms == 1:
            raise Abort(overdue)
        # A bare except has swallowed the first alarm, and would swallow this one.
        os.write(2, os.fsencode(f"epaperctl: {path}: {overdue}\n"))
        os._exit(1)

    handler = signal.signal(signal.SIGALRM, on_alarm)
    signal.setitimer(signal.ITIMER_REAL, patience, 1)
    stdin, sys.stdin = sys.stdin, io.StringIO()
    try:
        with contextlib.redirect_stdout(_NOWHERE), contextlib.redirect_stderr(_NOWHERE):
            yield
        if alarms:
            raise Abort(overdue)
    except Abort as abort:
        raise Refusal(str(abort)) from None
    except Refusal:
        raise
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__)
                 if frame.filename == str(path.absolute())]
        place = f" in line {lines[-1]}" if lines else ""
        raise ModuleFailure(f"{what} raised {type(error).__name__}{place}: {error}") from error
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        sys.stdin = stdin


class _Nowhere(io.StringIO):
    def write(self, text: str) -> int:
        return len(text)


_NOWHERE = _Nowhere()
