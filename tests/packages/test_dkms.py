# SPDX-License-Identifier: GPL-2.0-only
"""How many jobs DKMS runs, and what the scripts of epaper-dkms do around it."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]

# DKMS reads dkms.conf with its own variables set, and puts its -j right after "make".
DKMS_BUILD = """
    kernel_source_dir=$PWD dkms_tree=/var/lib/dkms parallel_jobs=$1
    . "$0"
    command=${MAKE[0]:-make -C $kernel_source_dir M=$dkms_tree/epaper/$PACKAGE_VERSION/build}
    eval "${command/#make/make -j$parallel_jobs}"
"""


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.work = Path(folder.name)


class Jobs(Case):
    def jobs(self, meminfo, asked):
        """What make ends up with, where DKMS has asked for that many or, with "", for any."""
        (self.work / "meminfo").write_text(meminfo)
        (self.work / "Makefile").write_text("all:\n\t@echo $(MAKEFLAGS)\n")
        flags = subprocess.check_output(
            ["bwrap", "--dev-bind", "/", "/", "--ro-bind", "meminfo", "/proc/meminfo",
             "bash", "-c", DKMS_BUILD, TOP / "dkms.conf", str(asked)],
            cwd=self.work, env={"PATH": "/usr/bin:/bin"}, text=True)
        self.assertRegex(flags, r"M=/var/lib/dkms/epaper/[\d.]+/build\s")
        return int(re.search(r" -j(\d+)", flags)[1])

    def test_fit_in_the_memory_that_is_left(self):
        for megabytes, asked, jobs in [(60, 4, 1), (280, 4, 1), (350, 4, 2), (750, 4, 4),
                                       (7000, 4, 4), (350, 1, 1), (7000, 2, 2), (350, "", 2)]:
            with self.subTest(megabytes=megabytes, asked=asked):
                meminfo = f"MemTotal: 8000000 kB\nMemAvailable:   {megabytes * 1024} kB\n"
                self.assertEqual(self.jobs(meminfo, asked), jobs)

    def test_unknown_memory_sets_no_limit(self):
        self.assertEqual(self.jobs("", 4), 4)


class Modules(unittest.TestCase):
    def test_every_module_is_listed(self):
        built = {(name, str(kbuild.parent.relative_to(TOP)))
                 for kbuild in TOP.glob("drivers/*/Kbuild")
                 for name in re.findall(r"^obj-.* (\S+)\.o$", kbuild.read_text(), re.MULTILINE)}
        listed = re.findall(r'NAME\[(\d+)\]="(.*)"\s+BUILT_MODULE_LOCATION\[\1\]="(.*)"',
                            (TOP / "dkms.conf").read_text())
        self.assertEqual({(name, folder) for _, name, folder in listed}, built)
        self.assertEqual([int(index) for index, _, _ in listed], list(range(len(built))))


class Scripts(Case):
    def stand_in(self, name, status=0):
        (self.work / name).write_text(f'#!/bin/sh\necho "ran {name} $*"\nexit {status}\n')
        (self.work / name).chmod(0o755)

    def output(self, script, *arguments):
        """Only the stand-ins are on its path. The part of DKMS just says that it ran."""
        text = (TOP / f"tools/packaging/debian/epaper-dkms.{script}").read_text()
        return subprocess.check_output(
            ["/bin/sh", "-c", text.replace("#DEBHELPER#", "echo ran dkms"), script, *arguments],
            env={"PATH": str(self.work)}, stderr=subprocess.STDOUT, text=True)

    def ran(self, *call):
        return re.findall("^ran (.*)", self.output(*call), re.MULTILINE)

    def test_every_initramfs_follows_the_modules(self):
        self.stand_in("update-initramfs")
        for call in ["postinst", "configure", ""], ["postinst", "configure", "1.0.0"], \
                    ["prerm", "remove"]:
            self.assertEqual(self.ran(*call), ["dkms", "update-initramfs -u -k all"], call)

    def test_upgrade_rebuilds_it_only_once(self):
        self.stand_in("update-initramfs")
        self.assertEqual(self.ran("prerm", "upgrade", "9.0.0"), ["dkms"])

    def test_dracut_is_triggered(self):
        self.stand_in("dpkg-trigger")
        for call in ["postinst", "configure", "1.0.0"], ["prerm", "remove"]:
            self.assertEqual(self.ran(*call), ["dkms", "dpkg-trigger --no-await update-initramfs"])

    def test_full_boot_partition_does_not_stop_dpkg(self):
        self.stand_in("update-initramfs", 1)
        for call in ["postinst", "configure", "1.0.0"], ["prerm", "remove"]:
            self.assertIn("then run update-initramfs -u -k all", self.output(*call))

    def test_wait_is_told_before_the_build(self):
        self.stand_in("update-initramfs")
        self.assertRegex(self.output("postinst", "configure", ""), r"(?s)\d+ minutes.*ran dkms")
