# SPDX-License-Identifier: GPL-2.0-only
"""Booting guests whose emulator listens to the wires."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from events import read_log

TOP = Path(__file__).resolve().parents[2]
TRACES = Path(os.environ.get("EPAPER_TRACES", TOP / "../shared/traces"))
NO_TRACES = "no traces in EPAPER_TRACES or ../shared/traces"
PANELS_IN_A_BOOT = 8


def boot(panels, scenarios, options=()):
    command = [TOP / "tests/vm/boot", "-T", "600", *options,
               *(word for panel in panels for word in ("-p", panel)), "scenarios", *scenarios]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode:
        said = [line for line in done.stdout.splitlines() if not line[:1].isdigit()]
        raise AssertionError("\n".join([*said[-30:], done.stderr]))
    return done.stdout


def listen(panels, scenario):
    """Run a scenario on each of these arguments of `boot -p`. Return what read_log() yields."""
    count = -(-len(panels) // PANELS_IN_A_BOOT)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        logs = pool.map(lambda some: boot(some, ["@all", scenario]),
                        [panels[first::count] for first in range(count)])
        return [record for log in logs for record in read_log(log)]
