# SPDX-License-Identifier: GPL-2.0-only
"""`epaperctl adopt`, which passes the venv, and --undo or the hook's settings as NAME=VALUE."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Sequence

from ..errors import Refusal

_FILE = "epaper-hook.pth"

# Python runs a line of such a file that begins with "import". Once the hook has been uninstalled,
# this one does nothing.
_TEXT = ("# Written by 'epaperctl adopt', and removed by 'epaperctl adopt --undo'.\n"
         "import os, sys; os.path.isfile({file!a}) and (sys.path.insert(0, {folder!a}), "
         "__import__('_epaper_hook').install(**{settings!a}), sys.path.remove({folder!a}))\n")


def site_folders(venv: Path) -> list[Path]:
    """Return the folders of a venv's packages."""
    folders = sorted(venv.glob("lib/python3*/site-packages"))
    if not (venv / "pyvenv.cfg").is_file() or not folders:
        raise Refusal(f"{venv} is no venv; name the folder that holds pyvenv.cfg, or start the "
                      "program with 'epaperctl run'")
    return folders


def adopt(venv: Path, settings: dict[str, str]) -> None:
    """Have each Python of a venv load the hook as it starts."""
    site = Path(os.path.abspath(__file__)).with_name("site")
    text = _TEXT.format(file=str(site / "_epaper_hook.py"), folder=str(site), settings=settings)
    for folder in site_folders(venv):
        # Half a line would make each start of that Python complain.
        draft = folder / f"{_FILE}.new"
        draft.write_text(text)
        draft.chmod(0o644)
        draft.replace(folder / _FILE)


def undo(venv: Path) -> None:
    """Leave a venv as it was before adopt()."""
    for folder in site_folders(venv):
        (folder / _FILE).unlink(missing_ok=True)


def main(arguments: Sequence[str]) -> int:
    """Run the command, and return its exit status."""
    venv, *words = arguments
    try:
        if words == ["--undo"]:
            undo(Path(venv))
        else:
            adopt(Path(venv), dict(word.split("=", 1) for word in words))
    except Refusal as refusal:
        print(f"epaperctl: {refusal}", file=sys.stderr)
        return 1
    except OSError as error:
        cure = "; be root or the venv's owner" if isinstance(error, PermissionError) else ""
        print(f"epaperctl: {error.filename or venv}: {error.strerror}{cure}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
