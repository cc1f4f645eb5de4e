# SPDX-License-Identifier: GPL-2.0-only
"""Watches a program's imports for the vendors' libraries.

Every Python under the hook loads this file, so it imports next to nothing and reads no source: a
module's shape is told from the names in its compiled code. It watches the loader of files, and not
sys.meta_path, because that also sees a module that is loaded by its path, and is in no traceback.
"""

from __future__ import annotations

import os
import sys
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader, SourcelessFileLoader
from types import CodeType, ModuleType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

_FOLDER = os.path.dirname(os.path.abspath(__file__))
_PACKAGE = os.path.dirname(os.path.dirname(_FOLDER))
# Programs have modules of their own that are called epaper.
_PRIVATE_NAME = "_epaper"
_CO_OPTIMIZED = 1

_recognized: list[tuple[str, CodeType]] = []
_installed = False


def install(**defaults: str) -> None:
    """Start watching. `defaults` are for the environment, unless `epaperctl run` has set it."""
    global _installed

    if "EPAPER_CTL" not in os.environ:
        os.environ.update(defaults)
    if not _installed:
        _installed = True
        _watch(SourceFileLoader)
        _watch(SourcelessFileLoader)
        sys.meta_path.append(_Library())


def serve(number: int, namespace: dict[str, Any]) -> None:
    """Run a module that has been recognized."""
    if _PRIVATE_NAME not in sys.modules:
        package = ModuleType(_PRIVATE_NAME)
        package.__path__ = [_PACKAGE]
        sys.modules.setdefault(_PRIVATE_NAME, package)
    shape, code = _recognized[number]
    getattr(__import__(f"{_PRIVATE_NAME}.hook.serve", fromlist=[shape]), shape)(code, namespace)


class _Library:
    """Finds `import epaper` where nothing else does, as in a closed venv."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return PathFinder.find_spec(name, [os.path.dirname(_PACKAGE)]) if name == "epaper" else None


def _watch(loader: Any) -> None:
    original = loader.get_code

    def get_code(self: object, fullname: str) -> Any:
        code = original(self, fullname)
        shape = code and not code.co_filename.startswith(_PACKAGE + os.sep) and _shape(code)
        if not shape:
            return code
        _recognized.append((shape, code))
        return compile(f"__import__({__name__!r}).serve({len(_recognized) - 1}, globals())",
                       "<epaper hook>", "exec", dont_inherit=True)

    loader.get_code = get_code


def _shape(code: CodeType) -> str | None:
    inner = _inner(code)
    classes = [body for body in inner if not body.co_flags & _CO_OPTIMIZED]
    names = _spell(code.co_names)
    members = _spell(name for body in classes for name in body.co_names)

    if _has(members, " loadimgarea ", " displayarea "):
        return "it8951"
    if _has(members, " setup ", " setpixel ", " setborder ", " show ", " sendcommand "):
        return "inky"
    if _has(names, " readeeprom ", " epdtype ", " eepaddress "):
        return "inky_eeprom"
    if any(body.co_name == "auto" and "read_eeprom" in body.co_names for body in inner):
        return "inky_auto"

    has_getbuffer = " getbuffer " in members or " getframebuffer " in members
    has_config = "epdconfig" in names or "epdif" in names
    if has_getbuffer or has_config and any(body.co_name == "EPD" for body in classes):
        methods = [method for body in classes for method in _inner(body)]
        used = members + _spell(name for method in methods for name in method.co_names)
        # A program's wrapper sends no commands, and Waveshare's LCDs and OLEDs have no BUSY.
        if ("sendcommand" in used or "spiwritebyte" in used) and (has_config or "busy" in used):
            return "waveshare"
        if _has(names, " epd ", " subprocess ") and any(
                "sudo " in str(method.co_consts) for method in methods):
            return "launcher"

    everything = names + members
    defined = _spell(body.co_name for body in inner) + members
    if (os.path.basename(code.co_filename).lower().startswith(("epdconfig", "epdif")) and
            "digitalwrite " in everything or
            _has(defined, " digitalwrite ", " spiwritebyte ", " moduleinit ") and
            "busypin " in everything):
        return "touch_config" if " i2c" in defined else "config"
    return None


def _inner(code: CodeType) -> list[CodeType]:
    return [constant for constant in code.co_consts if isinstance(constant, CodeType)]


def _spell(names: Iterable[str]) -> str:
    """Return names between spaces, in lower case and with no underscores."""
    return f" {' '.join(names)} ".lower().replace("_", "")


def _has(names: str, *wanted: str) -> bool:
    return all(name in names for name in wanted)
