# SPDX-License-Identifier: GPL-2.0-only
"""Where make puts the recipes and the Python files, and what the initramfs hook takes."""

import shutil
import subprocess

from test_dkms import Case, TOP

SHIPPED = sorted(file.name for file in (TOP / "recipes").iterdir())


def files_in(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


class Staging(Case):
    def make(self, *arguments):
        """epaperctl's own Makefile is left out, for it would compile the program."""
        subprocess.run(["make", "-s", "-C", TOP, f"DESTDIR={self.work}", "MAKE=true", *arguments],
                       check=True)

    def test_merged_usr_stays_merged(self):
        (self.work / "usr/lib").mkdir(parents=True)
        (self.work / "lib").symlink_to("usr/lib")
        self.make("recipes_install")
        self.assertEqual(files_in(self.work / "usr/lib/firmware/epaper"), SHIPPED)
        self.make("uninstall")
        self.assertTrue((self.work / "lib").is_symlink())
        self.assertEqual(list((self.work / "lib/firmware").iterdir()), [])

    def test_hooks_go_where_they_are_read(self):
        for prefix, hooks in [
            ("/usr/local", ["etc/dracut.conf.d/50-epaper.conf", "etc/initramfs-tools/hooks/epaper"]),
            ("/usr", ["usr/lib/dracut/dracut.conf.d/50-epaper.conf",
                      "usr/share/initramfs-tools/hooks/epaper"]),
        ]:
            self.make("recipes_install", f"PREFIX={prefix}")
            self.assertEqual([file for file in files_in(self.work) if "firmware" not in file], hooks)
            self.make("uninstall", f"PREFIX={prefix}")
            self.assertEqual(files_in(self.work), [])

    def test_own_recipe_outlives_uninstall(self):
        self.make("recipes_install", "tools_install")
        (self.work / "lib/firmware/epaper/mine.recipe").touch()
        self.make("uninstall")
        self.assertEqual(files_in(self.work), ["lib/firmware/epaper/mine.recipe"])

    def test_python_files_replace_an_older_release(self):
        installed = self.work / "opt/share/epaper/python/epaper"
        installed.mkdir(parents=True)
        (installed / "gone.py").touch()
        self.make("tools_install", "PREFIX=/opt")
        self.assertEqual(files_in(installed),
                         [file for file in files_in(TOP / "python/epaper") if "__pycache__" not in file])


class Hook(Case):
    def setUp(self):
        super().setUp()
        self.recipes = self.work / "firmware/epaper"
        shutil.copytree(TOP / "recipes", self.recipes)

    def run_hook(self, *arguments, has_module=True, copied=0):
        """copy_file only says what it is given, and returns that status."""
        (self.work / "hook-functions").write_text(
            f'copy_file() {{ echo "$2"; return {copied}; }}\n'
            f'modinfo() {{ [ "$*" = "-k 9.9 epaper-recipe" ] && {str(has_module).lower()}; }}\n')
        hook = (TOP / "tools/packaging/initramfs-hook").read_text()
        hook = hook.replace("/usr/share/initramfs-tools", str(self.work))
        hook = hook.replace("=/lib/firmware", f"={self.work}/firmware")
        result = subprocess.run(["/bin/sh", "-c", hook, "hook", *arguments], text=True,
                                env={"PATH": "/usr/bin:/bin", "version": "9.9"}, capture_output=True)
        self.assertEqual(result.stderr, "")
        return result.returncode, sorted(result.stdout.replace(f"{self.recipes}/", "").splitlines())

    def test_takes_ours_and_the_owners(self):
        (self.recipes / "my panel.txt").write_bytes(bytes(256 * 1024))
        (self.recipes / "link.recipe").symlink_to("epd2in7.recipe")
        (self.recipes / "too-large").write_bytes(bytes(256 * 1024 + 1))
        self.assertEqual(self.run_hook(), (0, sorted([*SHIPPED, "my panel.txt", "link.recipe"])))

    def test_takes_nothing_where_nothing_is_needed(self):
        self.assertEqual(self.run_hook("prereqs"), (0, []))
        self.assertEqual(self.run_hook(has_module=False), (0, []))
        shutil.rmtree(self.recipes)
        self.assertEqual(self.run_hook(), (0, []))

    def test_only_a_failed_copy_is_an_error(self):
        self.assertEqual(self.run_hook(copied=1), (0, SHIPPED))
        self.assertNotEqual(self.run_hook(copied=2)[0], 0)
