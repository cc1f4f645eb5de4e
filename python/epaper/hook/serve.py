# SPDX-License-Identifier: GPL-2.0-only
"""What is done with a module of each shape. `code` is its own, and has not run yet."""

from __future__ import annotations

import inspect
from types import CodeType, ModuleType
from typing import Any, Dict, NoReturn

from ..errors import Refusal
from ..vendor.hardware import module, stand_ins
from ..vendor.loader import run_in_place
from ..vendor.shape import GETBUFFER, find_method
from . import eeprom
from .glass import glass
from .inky import serve_inky
from .it8951 import Bus, serve_it8951
from .pins import shared_hardware
from .waveshare import serve_waveshare
from .wires import wires
from .wrapping import replace, wrap

Namespace = Dict[str, Any]

_HARDWARE = stand_ins(wires)
_CONFIG = _HARDWARE.pop("epdconfig")


def waveshare(code: CodeType, namespace: Namespace) -> None:
    """A panel's module in Waveshare's manner."""
    for panel_class in _load(code, namespace, shared_hardware(_HARDWARE, namespace)):
        if panel_class.__name__ == "EPD" or find_method(panel_class, GETBUFFER):
            serve_waveshare(panel_class, _title(namespace))


def config(code: CodeType, namespace: Namespace) -> None:
    """Its epdconfig, which claims the pins as it is imported, and so never runs."""
    def module_exit(cleanup: bool = False, *arguments: object, **keywords: object) -> None:
        glass.flush()

    vars(_CONFIG)["module_exit"] = module_exit
    namespace.update((name, value) for name, value in vars(_CONFIG).items()
                     if not name.startswith("__"))


def touch_config(code: CodeType, namespace: Namespace) -> None:
    """The epdconfig of a touch HAT, which must run for the sake of the touch chip."""
    run_in_place(code, namespace, shared_hardware(_HARDWARE, namespace))


def launcher(code: CodeType, namespace: Namespace) -> None:
    """A class in Waveshare's manner that has a C program drive the pins."""
    def refuse(*arguments: object, **keywords: object) -> NoReturn:
        raise Refusal(f"{_title(namespace)} drives the pins through another program, which cannot "
                      "be led to the driver; hand the image to epaper.Panel().show() instead")

    exec(code, namespace)
    method = find_method(namespace["EPD"], "display")
    if method:
        replace(namespace["EPD"], method, refuse)


def inky(code: CodeType, namespace: Namespace) -> None:
    """One of inky's boards."""
    for board_class in _load(code, namespace):
        if {"setup", "show"} <= vars(board_class).keys():
            serve_inky(board_class, namespace, _title(namespace))


def inky_eeprom(code: CodeType, namespace: Namespace) -> None:
    """inky.eeprom."""
    exec(code, namespace)
    namespace["read_eeprom"] = wrap(namespace["read_eeprom"],
                                    lambda *_, **__: eeprom.read(namespace["EPDType"]))


def inky_auto(code: CodeType, namespace: Namespace) -> None:
    """inky.auto."""
    exec(code, namespace)
    namespace["auto"] = wrap(namespace["auto"], eeprom.auto)


def it8951(code: CodeType, namespace: Namespace) -> None:
    """IT8951.interface, through which AutoEPDDisplay draws."""
    for interface in _load(code, namespace, {".spi": module("spi", SPI=Bus)}):
        if hasattr(interface, "load_img_area"):
            serve_it8951(interface)


def _load(code: CodeType, namespace: Namespace,
          replaced: dict[str, ModuleType] | None = None) -> list[type]:
    """Run a module with no hardware, and return the classes that it defines."""
    run_in_place(code, namespace, {**_HARDWARE, **(replaced or {})})
    return list(dict.fromkeys(value for value in namespace.values() if inspect.isclass(value) and
                              value.__module__ == namespace["__name__"]))


def _title(namespace: Namespace) -> str:
    return str(namespace["__name__"]).rpartition(".")[2]
