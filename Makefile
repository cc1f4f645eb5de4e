# SPDX-License-Identifier: GPL-2.0-only
#
# For people. The kernel's build system reads Kbuild and never this file.

KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local
INSTALL_MOD_PATH ?= $(DESTDIR)
FIRMWARE_DIR ?= /lib/firmware
PANEL ?= tc2-p441-231
APP ?= console

EPAPER_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)

KBUILD = -C $(KDIR) M=$(CURDIR)
RELEASE = $(or $(shell cut -d'"' -f2 $(KDIR)/include/generated/utsrelease.h), \
	$(error $(KDIR) holds no kernel headers; install them or set KDIR))
MODULE_DIR := updates/epaper
# Kbuild's own depmod is skipped where the headers lack System.map, as Debian's do.
RUN_DEPMOD = $(if $(INSTALL_MOD_PATH),,depmod $(RELEASE))

EPAPERCTL = -C tools/epaperctl O=$(CURDIR)/build/tools/$(or $(notdir $(CROSS_COMPILE:-=)),host) \
	VERSION=$(EPAPER_VERSION) PREFIX=$(PREFIX)
RULES = $(DESTDIR)$(PREFIX)/lib/udev/rules.d/60-epaper.rules
CONF = $(DESTDIR)/etc/epaper.conf
SHARE = $(DESTDIR)$(PREFIX)/share/epaper
RECIPES = $(DESTDIR)$(FIRMWARE_DIR)/epaper
# Neither maker of an initramfs looks into /usr/local.
HOOK = $(DESTDIR)$(if $(filter /usr,$(PREFIX)),/usr/share,/etc)/initramfs-tools/hooks/epaper
DRACUT = $(DESTDIR)$(if $(filter /usr,$(PREFIX)),/usr/lib/dracut,/etc)/dracut.conf.d/50-epaper.conf

.PHONY: modules dtbs tools install modules_install dtbs_install recipes_install tools_install \
	uninstall deb demo test test-unit test-guest test-clients test-debug test-packages stress \
	fuzz bench test-all lint clean help

modules: ## Build the kernel modules for KDIR, with ARCH and CROSS_COMPILE
	$(MAKE) $(KBUILD) modules

dtbs: ## Build the overlays into build/dtbs
	$(MAKE) -C dts O=$(CURDIR)/build/dtbs

tools: ## Build epaperctl into build/tools, with CROSS_COMPILE
	$(MAKE) $(EPAPERCTL)

install: modules_install dtbs_install recipes_install tools_install ## Build and install all, under DESTDIR if given

modules_install: modules ## Install the modules alone, under INSTALL_MOD_PATH if given
	$(MAKE) $(KBUILD) INSTALL_MOD_PATH=$(abspath $(INSTALL_MOD_PATH)) \
		INSTALL_MOD_DIR=$(MODULE_DIR) modules_install
	$(RUN_DEPMOD)

dtbs_install: dtbs ## Install the overlays alone; without DESTDIR, also for the boot loader
	install -D -m 644 -t $(SHARE)/overlays build/dtbs/*.dtbo
	install -m 755 tools/packaging/boot-overlays $(SHARE)
	$(if $(DESTDIR),,$(SHARE)/boot-overlays install)

recipes_install: ## Install the recipes alone, and what takes them into an initramfs
	install -D -m 644 -t $(RECIPES) recipes/*.recipe
	install -D -m 755 tools/packaging/initramfs-hook $(HOOK)
	install -D -m 644 tools/packaging/dracut.conf $(DRACUT)

tools_install: tools ## Install epaperctl, its Python files, the udev rules and /etc/epaper.conf alone
	$(MAKE) $(EPAPERCTL) DESTDIR=$(abspath $(DESTDIR)) install
	rm -rf $(SHARE)/python
	for file in $$(find python/epaper -name '*.py' -o -name py.typed); do \
		install -D -m 644 $$file $(SHARE)/$$file || exit; \
	done
	sed 's|@BINDIR@|$(PREFIX)/bin|' tools/udev/60-epaper.rules.in | \
		install -D -m 644 /dev/stdin $(RULES)
	test -e $(CONF) || install -D -m 644 tools/epaperctl/epaper.conf $(CONF)

uninstall: ## Undo install; an edited /etc/epaper.conf and your own recipes stay
	$(MAKE) $(EPAPERCTL) DESTDIR=$(abspath $(DESTDIR)) uninstall
	$(if $(DESTDIR),,test ! -e $(SHARE)/boot-overlays || $(SHARE)/boot-overlays remove)
	! cmp -s tools/epaperctl/epaper.conf $(CONF) || rm $(CONF)
	rm -rf $(RULES) $(SHARE) $(HOOK) $(DRACUT)
	for recipe in recipes/*.recipe; do rm -f $(RECIPES)/$${recipe##*/} || exit; done
	test ! -d $(RECIPES) || rmdir --ignore-fail-on-non-empty $(RECIPES)
	for modules in $(INSTALL_MOD_PATH)/lib/modules/*/$(MODULE_DIR); do \
		test -d $$modules || continue; \
		rm -r $$modules && rmdir --ignore-fail-on-non-empty $${modules%/*} || exit; \
		$(if $(INSTALL_MOD_PATH),,depmod $$(basename $${modules%/$(MODULE_DIR)});) \
	done

deb: ## Build the packages epaper-dkms, epaper-tools and python3-epaper into build/
	tools/packaging/build-deb $(EPAPER_VERSION)

demo: ## Boot APP=console|weston|sway|xorg on an emulated PANEL and save build/demo.png
	@tests/vm/demo $(PANEL) $(APP)

test: ## Run the host tests and the guest scenarios on every kernel
	@tests/run unit x86-64 guest

test-unit: ## Run the host tests alone
	@tests/run unit

test-guest: ## Run the guest scenarios alone; ONLY=PATTERN picks boots
	@tests/run guest

test-clients: ## Run fbcon, Weston, sway, Xorg and DRM tools in the guest
	@tests/run clients

test-debug: ## Run the scenarios with KASAN, UBSAN, lockdep and kmemleak
	@tests/run debug

test-packages: ## Install, use and remove the packages in a throw-away Debian; slow
	@tests/packages/run

stress: ## Run random operations and rebinds on that kernel, and every rotation
	@tests/run stress rotations

fuzz: ## Fuzz each parser for FUZZ_SECONDS, 600 unless given
	@tests/fuzz/run $(FUZZ_SECONDS)

bench: ## Compare with the vendors' libraries, a mainline-style driver and the floor
	@tests/bench/run

test-all: ## Run those five and the Pi Zero's boot; takes hours, and goes on where it stopped
	@tests/all

lint: ## Run every static check
	@tests/lint

clean: ## Remove what was built; the cache stays
	rm -rf build Module.symvers modules.order .module-common.o .*.cmd
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' -o \
		-name '.*.cmd' -o -name modules.order \) -delete

help: ## List the targets
	@sed -n 's/^\([a-z_-]*\):.* ## /\1\t/p' $(MAKEFILE_LIST) | expand -t 17
