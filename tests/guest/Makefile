# SPDX-License-Identifier: GPL-2.0-only
# The guest's programs, linked statically. tests/vm/build calls this.

CC := $(CROSS_COMPILE)gcc
CFLAGS := -O2 -g -Wall -Wextra -Werror -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -iquote . \
	-I/usr/include/libdrm
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard */*.c))

all: $(O)/bin/scenarios

$(O)/bin/scenarios: $(OBJECTS)
	mkdir -p $(@D)
	$(CC) -static -s -o $@ $^ -ldrm -lpng -lz -lm

$(O)/%.o: %.c $(wildcard */*.h)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

# The build root lacks some of epaperctl's libraries; they are unpacked in LIBRARIES.
EPAPERCTL := O=$(O)/tool STATIC=1 CFLAGS='-O2 -Werror' \
	LDFLAGS='-s -L$(LIBRARIES)/usr/lib/$(CROSS_COMPILE:-=)' \
	LIBRARY_CFLAGS='-I/usr/include/libdrm \
		$(addprefix -isystem $(LIBRARIES)/usr/include/,. freetype2 fribidi)' \
	LIBRARY_LIBS='$(addprefix -l,drm jpeg webpdemux webp fribidi fontconfig expat freetype \
		brotlidec brotlicommon bz2 png z)'

# Its own Makefile knows when it is up to date.
.PHONY: epaperctl
all: epaperctl
epaperctl:
	$(MAKE) -C ../../tools/epaperctl $(EPAPERCTL)
	install -C -D $(O)/tool/epaperctl $(O)/bin/epaperctl
