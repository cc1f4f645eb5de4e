# SPDX-License-Identifier: GPL-2.0-only
"""`epaperctl run` puts this folder on PYTHONPATH, so each Python below it starts here."""

import os
import sys

_folder, _this = os.path.dirname(__file__), sys.modules.pop("sitecustomize")

try:
    if sys.version_info >= (3, 9):
        __import__("_epaper_hook").install()
finally:
    sys.path[:] = [entry for entry in sys.path if entry != _folder]

    # This file hides the system's or the program's own sitecustomize, which must run too.
    try:
        __import__("sitecustomize")
    except ImportError as error:
        if getattr(error, "name", "sitecustomize") != "sitecustomize":
            raise
    finally:
        sys.modules.setdefault("sitecustomize", _this)
