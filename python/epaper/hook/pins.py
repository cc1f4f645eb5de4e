# SPDX-License-Identifier: GPL-2.0-only
"""Libraries of pins for a module that may serve keys or a touch chip beside the panel.

The panel's pins lead nowhere, and all others to the real library, which is not imported before.
"""

from __future__ import annotations

import contextlib
import importlib
import re
import time
from types import ModuleType
from typing import Any, Mapping

from ..vendor.hardware import module
from .wires import PANEL_PINS, wires


def shared_hardware(stand_ins: Mapping[str, ModuleType],
                    constants: Mapping[str, object]) -> dict[str, ModuleType]:
    """Return the modules that take the place of the real ones. `constants` may name more pins."""
    def sleep(seconds: float) -> None:
        if not wires.is_overheard:
            time.sleep(seconds)

    return {"spidev": stand_ins["spidev"],
            "time": module("time", time, sleep=sleep),
            "gpiozero": _split("gpiozero", stand_ins["gpiozero"], constants),
            "RPi": module("RPi", GPIO=_split("RPi.GPIO", stand_ins["RPi"].GPIO, constants))}


def _is_panels(pin: object, constants: Mapping[str, object]) -> bool:
    return pin in PANEL_PINS or any(
        value == pin for name, value in constants.items()
        if re.fullmatch("(EPD_)?(RST|RESET|DC|CS|BUSY|PWR)_PIN", name))


def _split(name: str, stand_in: ModuleType, constants: Mapping[str, object]) -> ModuleType:
    def member(attribute: str) -> Any:
        def real() -> Any:
            return getattr(importlib.import_module(name), attribute)

        def for_all_pins(*arguments: object) -> None:
            # RPi.GPIO raises RuntimeError on another computer.
            with contextlib.suppress(ImportError, RuntimeError):
                real()(*arguments)

        def for_one_pin(*arguments: object, **keywords: object) -> Any:
            pin = arguments[0] if arguments else keywords.get("pin")
            return (own if _is_panels(pin, constants) else real())(*arguments, **keywords)

        if attribute.startswith("__"):
            raise AttributeError(attribute)
        own: Any = getattr(stand_in, attribute, None)
        if own is None:
            return real()
        if not callable(own) or attribute == "cleanup":
            return own
        return for_all_pins if attribute in ("setmode", "setwarnings") else for_one_pin

    return module(name, __getattr__=member)
