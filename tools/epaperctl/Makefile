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

# Without pkg-config, libdrm's headers are taken from their usual place.
INCLUDES := $(shell $(PKG_CONFIG) --cflags libdrm libpng libjpeg 2>/dev/null || \
	echo -I/usr/include/libdrm)
COMPILE := $(CC) -std=gnu11 -Wall -Wextra -Wshadow -Wmissing-prototypes -Wwrite-strings \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION=\"$(VERSION)\" \
	-I$(O) $(INCLUDES) $(CPPFLAGS) $(CFLAGS)
LINK := $(CC) $(CFLAGS) $(LDFLAGS) $(if $(filter 1,$(STATIC)),-static)
LIBS := -ldrm -lpng -ljpeg $(if $(filter 1,$(STATIC)),-lz) -lm $(LDLIBS)

SOURCES := $(sort $(wildcard *.c */*.c))
OBJECTS := $(SOURCES:%.c=$(O)/%.o)

PROGRAM := $(DESTDIR)$(PREFIX)/bin/epaperctl
MANUAL := $(DESTDIR)$(PREFIX)/share/man/man1/epaperctl.1
COMPLETION := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/epaperctl

.PHONY: all install uninstall clean FORCE
.DELETE_ON_ERROR:

all: $(O)/epaperctl

$(O)/epaperctl: $(OBJECTS)
	$(LINK) -o $@ $^ $(LIBS)

$(O)/%.o: %.c $(wildcard */*.h)
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(O)/base/catalog.o: $(O)/catalog.inc
$(O)/catalog.inc: $(wildcard ../catalog/*)
	@mkdir -p $(@D)
	../catalog/query c >$@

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
	rm -f $(O)/epaperctl $(O)/version $(O)/catalog.inc $(OBJECTS)
