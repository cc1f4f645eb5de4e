# SPDX-License-Identifier: GPL-2.0-only
"""What a recipe costs: time against the vendor's trace, and memory against a built-in panel."""

import statistics
import sys

from guest import NO_TRACES, boot
from recipes import RECIPES, Cases, trace_of

# One for each kind of built-in driver, with the recipe of the same glass.
WEIGHED = {"gdey0213b74": "epd2in13-v4", "epd7in5-v2": "epd7in5-v2", "epd7in3e": "epd7in3e"}


def rows(log, keyword):
    lines = (line.split() for line in log.splitlines())
    return [(words[1], *map(int, words[2:])) for words in lines if words[:1] == [keyword]]


def print_times(names):
    times = rows(Cases(names).run("cases/times"), "time")
    print("| Recipe | Whole picture, ms | Its trace, ms | Ratio | A key's commit, ms |")
    print("|---|--:|--:|--:|--:|")
    for name, ours, vendor, commit in sorted(times):
        print(f"| {name} | {ours / 1e6:.0f} | {vendor / 1e6:.0f} | {ours / vendor:.4f} |"
              f" {commit / 1e6:.3f} |")
    ratios = [ours / vendor for _, ours, vendor, _ in times]
    print(f"\n{len(times)} recipes: the median ratio is {statistics.median(ratios):.4f} and the"
          f" highest {max(ratios):.4f}; the longest commit takes"
          f" {max(commit for *_, commit in times) / 1e6:.3f} ms.")


def print_memory():
    panels = [panel for name, recipe in WEIGHED.items()
              for panel in (name, f"{name}:recipe={recipe}")]
    weights = rows(boot(panels, ["@all", "footprint"]), "footprint")
    print("| Panel | Built in: data + module, KiB | By recipe | Ratio |")
    print("|---|--:|--:|--:|")
    for (name, *built_in), (_, *by_recipe) in zip(weights[::2], weights[1::2]):
        cells = (f"{data / 1024:.0f} + {module / 1024:.0f}" for data, module in
                 (built_in, by_recipe))
        print(f"| {name} | {' | '.join(cells)} | {sum(by_recipe) / sum(built_in):.3f} |")


def main():
    names = list(filter(trace_of, sys.argv[1:] or RECIPES))
    if names:
        print_times(names)
    else:
        print(f"The recipes are not timed: {NO_TRACES}.")
    print()
    print_memory()


main()
