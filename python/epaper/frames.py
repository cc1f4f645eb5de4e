# SPDX-License-Identifier: GPL-2.0-only
"""A folder of numbered PNG files, in place of a glass."""

from __future__ import annotations

import re
from pathlib import Path

from .errors import Refusal


class Frames:
    """Adds to the frames that are there, so that several processes can share the folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._count: int | None = None

    def add(self, png: bytes) -> None:
        """Write the next frame. Like the glass, do nothing for the picture that is on show."""
        try:
            self._add(png)
        except OSError as error:
            raise Refusal(f"cannot write a frame to {self._folder}: {error.strerror}") from None

    def _add(self, png: bytes) -> None:
        if self._count is None:
            self._count = max((int(path.stem) for path in self._folder.iterdir()
                               if re.fullmatch(r"[0-9]{4,}\.png", path.name)), default=0)
        while True:
            last, following = self._path(self._count), self._path(self._count + 1)
            if not following.exists() and last.exists() and last.read_bytes() == png:
                return
            self._count += 1
            try:
                with open(following, "xb") as file:
                    file.write(png)
                return
            except FileExistsError:
                continue

    def _path(self, number: int) -> Path:
        return self._folder / f"{number:04}.png"
