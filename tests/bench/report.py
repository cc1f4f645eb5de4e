# SPDX-License-Identifier: GPL-2.0-only
"""Lay out the lines of tests/guest/bench/rivals.c as a table and a chart.

usage: report.py LINES CHART
"""

import sys
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

CHARTED_JOBS = {"key after 8 s": "A key after a pause of 8 s", "whole picture": "A whole picture"}


class Job(NamedTuple):
    """Times are in milliseconds from the drawing."""

    panel: str
    name: str
    start: float
    end: float
    waveform: float
    floor: float
    commit: float
    wire_percent: float
    vendor_end: float
    vendor: str


def read_jobs(path: str) -> list[Job]:
    jobs = []
    with open(path) as lines:
        for line in lines:
            _, panel, name, *numbers, vendor = line.rstrip("\n").split("\t")
            jobs.append(Job(panel, name, *map(float, numbers), vendor))
    return jobs


def print_table(jobs: list[Job]) -> None:
    with_vendors = any(job.vendor for job in jobs)
    heads = ["Panel", "Job", "Refresh starts, ms", "Glass is right, ms", "Floor, ms",
             "Refresh alone, ms", "Ours / refresh", "Commit, ms", "Upload, % of the wire"]
    if with_vendors:
        heads += ["Vendor, ms", "Ours / vendor", "Trace"]

    print("| " + " | ".join(heads) + " |\n" + "|---" * len(heads) + "|")
    for job in jobs:
        cells = [job.panel, job.name, f"{job.start:.1f}", f"{job.end:.1f}", f"{job.floor:.0f}",
                 f"{job.waveform:.0f}", f"{job.end / job.waveform:.3f}", f"{job.commit:.2f}",
                 f"{job.wire_percent:.0f}" if job.name.startswith("whole") else ""]
        if job.vendor:
            cells += [f"{job.vendor_end:.1f}", f"{job.end / job.vendor_end:.3f}", job.vendor]
        print("| " + " | ".join(cells + [""] * (len(heads) - len(cells))) + " |")


def draw_bars(axes: Axes, jobs: list[Job], title: str) -> None:
    """The refresh is the same for everyone, so only the time around it is drawn."""
    ours = [job.end - job.waveform for job in jobs]
    bars = axes.barh([row - 0.2 for row in range(len(jobs))], ours, 0.4, color="#1f5fa8",
                     label="epaper")
    axes.bar_label(bars, fmt="%.0f", padding=2, fontsize=8)

    rivals = [(row + 0.2, job.vendor_end - job.waveform)
              for row, job in enumerate(jobs) if job.vendor]
    if rivals:
        bars = axes.barh(*zip(*rivals), 0.4, color="#b0b0b0",
                         label="fastest vendor library with the same waveform")
        axes.bar_label(bars, fmt="%.0f", padding=2, fontsize=8)

    axes.set_yticks(range(len(jobs)), [job.panel for job in jobs])
    axes.invert_yaxis()
    axes.margins(x=0.12, y=0.01)
    axes.set_title(title)
    axes.set_xlabel("ms on top of the refresh itself; less is better")
    axes.spines[["top", "right"]].set_visible(False)


def draw_chart(jobs: list[Job], path: str) -> None:
    figure = Figure(figsize=(10, 6.5), dpi=90)
    figure.subplots_adjust(left=0.12, right=0.98, top=0.94, bottom=0.15, wspace=0.35)
    for axes, (name, title) in zip(figure.subplots(1, 2), CHARTED_JOBS.items()):
        draw_bars(axes, [job for job in jobs if job.name == name], title)
    figure.legend(*axes.get_legend_handles_labels(), loc="lower center", ncol=2, frameon=False)
    figure.savefig(path, metadata={"Software": None})


if __name__ == "__main__":
    measured = read_jobs(sys.argv[1])
    print_table(measured)
    draw_chart(measured, sys.argv[2])
