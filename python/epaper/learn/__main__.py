# SPDX-License-Identifier: GPL-2.0-only
"""`epaperctl learn`."""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
from pathlib import Path
from typing import NoReturn

from ..errors import Refusal
from .guard import PATIENCE
from .learner import USUAL_REPLY, learn


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"epaperctl: {message}\n{self.format_usage()}")


def byte(word: str) -> int:
    """Read a byte in hex."""
    return bytes([int(word, 16)])[0]


def seconds(word: str) -> float:
    """Read a time that a timer can be set to."""
    if not 0 < float(word) <= 86400:
        raise ValueError(word)
    return float(word)


def save(text: str, path: Path) -> None:
    """Write a file whole or not at all. A device or a pipe is written to, and never replaced."""
    if path.exists() and not path.is_file():
        path.write_text(text)
        return
    path = path.resolve()
    with tempfile.TemporaryDirectory(prefix=".epaper-", dir=path.parent) as folder:
        with open(Path(folder, path.name), "w") as draft:
            draft.write(text)
            draft.flush()
            os.fsync(draft.fileno())
        os.replace(draft.name, path)


def main() -> int:
    """Run the command, and return its exit status."""
    parser = _Parser(prog="epaperctl learn",
                     description="Run a module in Waveshare's manner with no hardware, "
                                 "and write its recipe.")
    parser.add_argument("module", metavar="MODULE.py", type=Path)
    parser.add_argument("output", metavar="OUT.recipe", help="- is the standard output")
    parser.add_argument("--reply", metavar="HH", type=byte, default=USUAL_REPLY,
                        help=f"what the module reads from the controller (default {USUAL_REPLY:02X})")
    parser.add_argument("--timeout", metavar="SECONDS", type=seconds, default=PATIENCE,
                        help=f"the time for each call of the module (default {PATIENCE:g})")
    parser.add_argument("--quiet", action="store_true", help="print no notes")
    options = parser.parse_args()

    try:
        output = Path(options.output)
        if output.exists() and options.module.exists() and output.samefile(options.module):
            raise Refusal("the recipe would overwrite it")
        # The module may change the working directory.
        output = output.absolute()
        lesson = learn(options.module.absolute(), reply=options.reply, patience=options.timeout)
        if options.output == "-":
            print(lesson.text, end="", flush=True)
        else:
            save(lesson.text, output)
    except Refusal as refusal:
        print(f"epaperctl: {options.module}: {refusal}", file=sys.stderr)
        return 1
    except OSError as error:
        print(f"epaperctl: {options.output}: {error.strerror}", file=sys.stderr)
        return 1
    if not options.quiet:
        for note in lesson.notes:
            print(f"epaperctl: {options.module}: {note}", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())
