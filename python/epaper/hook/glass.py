# SPDX-License-Identifier: GPL-2.0-only
"""The one panel that all of a program's libraries draw on."""

from __future__ import annotations

import contextlib
import os
import sys
import threading
import time
from pathlib import Path
from typing import Iterator, NamedTuple

from PIL import Image

from ..errors import Refusal
from ..panel import Panel
from ..picture import Ink, Picture, Size

#: For how many seconds the clear of a color panel waits for a picture that makes it needless.
GRACE = 10.0

CLOCKWISE, COUNTERCLOCKWISE = 90, 270


class Frame(NamedTuple):
    """An image as a library would have put it on the glass."""

    image: Image.Image
    #: Whether each pixel is already an ink, or one of the grays.
    finished: bool = True
    grays: int = 2


class Glass:
    """Puts frames on the panel, and returns when they are there."""

    def __init__(self) -> None:
        self._panel: Panel | None = None
        self._said: set[str] = set()
        self._lock = threading.RLock()
        self._clear_is_due: float | None = None
        self._clear_border: str | None = None
        os.register_at_fork(after_in_child=self._leave_to_parent)

    @property
    def panel(self) -> Panel:
        """The panel, which is not looked for until a library needs it."""
        self._panel = self._panel or Panel()
        return self._panel

    @property
    def exact(self) -> bool:
        """Whether a photograph keeps the library's own dither."""
        return bool(os.environ.get("EPAPER_EXACT"))

    @property
    def size(self) -> Size:
        """The size before the overlay's `rotation`, of which a library knows nothing."""
        width, height = self.panel.size
        return Size(height, width) if self.panel.rotation % 180 else Size(width, height)

    @property
    def third_ink(self) -> Ink:
        """What a library's second plane shows."""
        return Ink.YELLOW if self.panel.inks[2:] == ("yellow",) else Ink.RED

    def has_property(self, name: str) -> bool:
        """Tell whether the panel's node in the device tree has a property."""
        return Path(f"/sys/bus/spi/devices/{self.panel.device}/of_node", name).exists()

    def fits(self, size: tuple[int, int]) -> bool:
        """Tell whether the panel has that size, either way round."""
        return sorted(size) == sorted(self.size)

    def require_size(self, size: Size, who: str) -> None:
        """Refuse a library that is for another panel."""
        if not self.fits(size):
            raise self._mismatch(f"{who} is for a panel of {size}", f"has {self.size}")

    def require_inks(self, picture: Picture, who: str) -> None:
        """Refuse a picture that the panel cannot show."""
        for ink in Ink:
            if ink.word not in self.panel.inks and ink in picture.pixels:
                raise self._mismatch(f"{who} draws in {ink.word}",
                                     f"has only {', '.join(self.panel.inks)}")

    def show(self, frame: Frame, turn: int = COUNTERCLOCKWISE, flash: bool = False,
             border: str | None = None) -> None:
        """Show a frame, after a `turn` if it lies across the panel."""
        panel = self.panel
        grays = max(count for count in panel.available_gray_levels if count <= frame.grays)
        if grays < frame.grays:
            self.say(f"the {panel.model} shows {grays} grays, "
                     f"so the program's {frame.grays} are dithered")
        turn = 0 if frame.image.size == self.size else turn
        with self._lock:
            self._clear_is_due = None
            panel.show(frame.image, gray_levels=grays, transition="quality" if flash else None,
                       rotate=(turn - panel.rotation) % 360, border=border,
                       dither="none" if frame.finished and grays == frame.grays else None)

    def clear(self, border: str | None = None) -> None:
        """Make the glass white. A color panel takes so long that it first waits for a picture."""
        with self._lock:
            self._clear_is_due = time.monotonic() + GRACE
            self._clear_border = border
            if len(self.panel.inks) == 2 or not threading.main_thread().is_alive():
                self.flush()
            else:
                threading.Thread(target=self._clear_when_due, name="epaper", daemon=False).start()

    def flush(self) -> None:
        """Carry out a clear that is waiting."""
        with self._lock:
            if self._clear_is_due is not None:
                self._clear_is_due = None
                self.panel.clear(border=self._clear_border)

    @contextlib.contextmanager
    def preparing(self) -> Iterator[None]:
        """Keep a clear waiting while the library converts a picture, however long that takes."""
        if self._clear_is_due is None:
            yield
            return
        with self._lock:
            yield
            if self._clear_is_due is not None:
                self._clear_is_due = time.monotonic() + GRACE

    def say(self, message: str) -> None:
        """Tell the user something, once."""
        if message not in self._said:
            self._said.add(message)
            print(f"epaper: {message}", file=sys.stderr)

    def _leave_to_parent(self) -> None:
        self._lock = threading.RLock()
        self._clear_is_due = None

    def _clear_when_due(self) -> None:
        """Python waits for this thread at its exit, even where it skips atexit as in a child."""
        main = threading.main_thread()
        while (due := self._clear_is_due) is not None:
            main.join(max(due - time.monotonic(), 0))
            with self._lock:
                if self._clear_is_due == due:
                    try:
                        self.flush()
                    except Refusal as refusal:
                        self.say(f"the clear has failed: {refusal}")

    def _mismatch(self, wanted: str, found: str) -> Refusal:
        choice = "the overlay" if self.panel.device else "--model"
        return Refusal(f"{wanted}, but the {self.panel.model} {found}; choose the same panel in "
                       f"the program and in {choice}, by a name from 'epaperctl models'")


def photograph(image: Image.Image, mode: str) -> Image.Image:
    """Return a copy of an image as the libraries see it, which is without its transparency."""
    copy = image.convert(mode)
    copy.info = {}
    return copy


glass = Glass()
