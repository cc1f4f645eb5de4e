# SPDX-License-Identifier: GPL-2.0-only
"""usage: runner.py FOLDER TALLY [PATTERN]...    Run its test_*.py and append the counts to TALLY."""

import sys
import unittest

loader = unittest.TestLoader()
loader.testNamePatterns = [f"*{word}*" for word in sys.argv[3:]] or None
result = unittest.TextTestRunner().run(loader.discover(sys.argv[1]))

# A test counts once, however many of its subtests fail.
failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
skipped = len(result.skipped)
with open(sys.argv[2], "a") as tally:
    print(result.testsRun - failed - skipped, failed, skipped, file=tally)
sys.exit(not result.wasSuccessful())
