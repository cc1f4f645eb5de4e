# SPDX-License-Identifier: GPL-2.0-only
# The drivers' pure files, built for the host with sanitizers. host-tests calls this.

DRIVERS := ../../drivers
STAND_IN := ../../tools/kernel-stand-in.h
FOLDERS := $(addprefix $(DRIVERS)/,include epaper/picture epaper/worker it8951 recipe tcs)
PURE := $(wildcard $(DRIVERS)/epaper/picture/*.c) \
	$(patsubst %,$(DRIVERS)/epaper/worker/%.c,policy wear) \
	$(patsubst %,$(DRIVERS)/it8951/%.c,draft vcom) \
	$(patsubst %,$(DRIVERS)/recipe/%.c,header pixels read review steps words) \
	$(patsubst %,$(DRIVERS)/tcs/%.c,checksum format models plan reply)
PURE_HEADERS := $(wildcard $(PURE:.c=.h) $(DRIVERS)/epaper/picture/*.h) \
	$(DRIVERS)/include/epaper_frame.h $(DRIVERS)/include/epaper_script.h \
	$(DRIVERS)/recipe/reader.h $(DRIVERS)/recipe/recipe.h $(DRIVERS)/tcs/panels.h
KERNEL_HEADERS := $(addprefix $(O)/include/,$(sort $(shell \
	sed -n 's/^.include <\(.*\)>/\1/p' $(PURE) $(PURE_HEADERS))))

CFLAGS := -O1 -g -Wall -Werror -fsanitize=address,undefined -fno-sanitize-recover=all \
	'-DEXPORT_SYMBOL_GPL(name)=' -include $(STAND_IN) -I$(O)/include \
	$(addprefix -I,$(FOLDERS))
HEADERS := $(wildcard *.h) $(STAND_IN) $(PURE_HEADERS) $(KERNEL_HEADERS)
OBJECTS := $(patsubst %,$(O)/%.o,$(notdir $(PURE:.c=)) support)

vpath %.c $(FOLDERS)

all: $(patsubst %.c,$(O)/%,$(wildcard *_test.c))

headers: $(KERNEL_HEADERS)

$(O)/%_test: $(O)/%_test.o $(OBJECTS)
	$(CC) $(CFLAGS) -o $@ $^ -lcmocka -lpng -lm

$(O)/twins_test.o: color.c grays.c

$(O)/%.o: %.c $(HEADERS)
	$(CC) $(CFLAGS) -c -o $@ $<

$(KERNEL_HEADERS):
	mkdir -p $(@D)
	touch $@

.SECONDARY:
