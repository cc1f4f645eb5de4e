# SPDX-License-Identifier: GPL-2.0-only
#
# make [O=DIR] [CROSS_COMPILE=PREFIX] [STATIC=1] [VERSION=X]
# make install|uninstall [DESTDIR=DIR] [PREFIX=/usr/local]

TOP := $(abspath ../..)
O ?= $(TOP)/build/tools
PREFIX ?= /usr/local
VERSION ?= $(or $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' '$(TOP)/dkms.conf' \
	2>/dev/null),unknown)

ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

# gdk-pixbuf, Little CMS and Pango cannot be linked statically. STATIC=1 takes the files that are
# named static_* in place of those that need them.
PACKAGES := libdrm libpng libjpeg libwebp libwebpdemux fontconfig
ALL_SOURCES := $(sort $(wildcard *.c */*.c))
ifeq ($(STATIC),1)
PACKAGES += freetype2 fribidi
SOURCES := $(filter-out picture/pixbuf.c picture/profile.c type/pango.c,$(ALL_SOURCES))
PKG_FLAGS := --static
else
PACKAGES += gdk-pixbuf-2.0 lcms2 pangocairo pangofc
SOURCES := $(filter-out $(wildcard */static_*.c),$(ALL_SOURCES))
endif

LIBRARY_CFLAGS ?= $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES)))
LIBRARY_LIBS ?= $(shell $(PKG_CONFIG) $(PKG_FLAGS) --libs $(PACKAGES))

COMPILE := $(CC) -std=gnu11 -pthread -Wall -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-ffunction-sections -ftree-vectorize $(CPPFLAGS) $(CFLAGS)
OWN_FLAGS := -Wextra -Wshadow -Wmissing-prototypes -Wwrite-strings -DVERSION=\"$(VERSION)\" \
	$(if $(PKG_FLAGS),-DSTATIC_PROGRAM) -I$(O) $(LIBRARY_CFLAGS)
LINK := $(CC) -pthread $(CFLAGS) $(LDFLAGS) -Wl,--gc-sections $(if $(PKG_FLAGS),-static)

# For the driver's dither and its reader of recipes, one header stands in for the kernel's,
# which become empty files. Only the bridges see the driver's headers.
DRIVER := $(TOP)/drivers
DRIVER_SOURCES := $(wildcard $(DRIVER)/epaper/picture/*.c) \
	$(patsubst %,$(DRIVER)/recipe/%.c,header pixels read review steps words)
DRIVER_HEADERS := $(wildcard $(DRIVER)/epaper/picture/*.h) \
	$(patsubst %,$(DRIVER)/%.h,include/epaper_frame include/epaper_script recipe/reader recipe/recipe)
BRIDGES := base/reader.c picture/driver.c
STAND_IN := $(TOP)/tools/kernel-stand-in.h
KERNEL_HEADERS := $(addprefix $(O)/kernel/,$(sort $(shell \
	sed -n 's/^.include <\(.*\)>/\1/p' $(DRIVER_SOURCES) $(DRIVER_HEADERS))))
DRIVER_FLAGS := '-DEXPORT_SYMBOL_GPL(name)=' -include $(STAND_IN) -I$(O)/kernel \
	-I$(TOP)/drivers -I$(TOP)/drivers/include
DRIVER_OBJECTS := $(DRIVER_SOURCES:$(DRIVER)/%.c=$(O)/driver/%.o)

OBJECTS := $(SOURCES:%.c=$(O)/%.o)

PROGRAM := $(DESTDIR)$(PREFIX)/bin/epaperctl
MANUAL := $(DESTDIR)$(PREFIX)/share/man/man1/epaperctl.1
COMPLETION := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/epaperctl

.PHONY: all sparse install uninstall clean FORCE
.DELETE_ON_ERROR:

all: $(O)/epaperctl

$(O)/epaperctl: $(OBJECTS) $(DRIVER_OBJECTS)
	$(LINK) -o $@ $^ $(LIBRARY_LIBS) -lfdt -lm $(LDLIBS)

$(O)/%.o: %.c $(wildcard *.h */*.h)
	@mkdir -p $(@D)
	$(COMPILE) $(OWN_FLAGS) -c -o $@ $<

$(O)/driver/%.o: $(DRIVER)/%.c
	@mkdir -p $(@D)
	$(COMPILE) $(DRIVER_FLAGS) -c -o $@ $<

$(BRIDGES:%.c=$(O)/%.o): OWN_FLAGS := $(DRIVER_FLAGS)
$(BRIDGES:%.c=$(O)/%.o) $(DRIVER_OBJECTS): $(DRIVER_HEADERS) $(STAND_IN) | $(KERNEL_HEADERS)

$(KERNEL_HEADERS):
	@mkdir -p $(@D)
	@touch $@

sparse: $(O)/catalog.inc $(O)/wiring.inc $(KERNEL_HEADERS)
	printf '%s\n' $(filter-out $(BRIDGES),$(ALL_SOURCES)) | \
		xargs -n 1 cgcc -no-compile -Wsparse-error -D_GNU_SOURCE $(OWN_FLAGS:-isystem=-I)
	cgcc -no-compile -Wsparse-error $(DRIVER_FLAGS) $(BRIDGES)

$(O)/base/catalog.o: $(O)/catalog.inc
$(O)/catalog.inc: $(wildcard ../catalog/* ../../recipes/*)
	@mkdir -p $(@D)
	../catalog/query c >$@

$(O)/board/wirings.o: $(O)/wiring.inc
$(O)/wiring.inc: $(O)/catalog.inc
	../catalog/query wiring >$@

# These print the version, and another one must reach them.
$(O)/main.o $(O)/commands/selftest.o: $(O)/version
$(O)/version: FORCE
	@mkdir -p $(@D)
	@echo '$(VERSION)' | cmp -s - $@ || echo '$(VERSION)' >$@

install: all
	install -D -m 755 $(O)/epaperctl '$(PROGRAM)'
	install -D -m 644 epaperctl.1 '$(MANUAL)'
	install -D -m 644 epaperctl.bash '$(COMPLETION)'

uninstall:
	rm -f '$(PROGRAM)' '$(MANUAL)' '$(COMPLETION)'

clean:
	rm -rf $(O)/epaperctl $(O)/version $(O)/*.inc $(O)/driver $(O)/kernel $(OBJECTS)
