# SPDX-License-Identifier: GPL-2.0-only
# The drivers' pure files, built for the host with sanitizers. host-tests calls this.

DRIVERS := ../../drivers
PURE := $(addprefix $(DRIVERS)/epaper/,canvas cursor dither frame picture policy reader region wear) \
	$(addprefix $(DRIVERS)/tcs/,checksum format models plan reply)
KERNEL_HEADERS := $(addprefix $(O)/include/,$(sort $(shell \
	sed -n 's/^.include <\(.*\)>/\1/p' $(PURE:=.c) $(PURE:=.h))))

CFLAGS := -O1 -g -Wall -Werror -fsanitize=address,undefined -fno-sanitize-recover=all \
	'-DEXPORT_SYMBOL_GPL(name)=' -include kernel.h -I$(O)/include -I$(DRIVERS)/epaper -I$(DRIVERS)/tcs
HEADERS := $(wildcard *.h) $(PURE:=.h) $(KERNEL_HEADERS)
OBJECTS := $(patsubst %,$(O)/%.o,$(notdir $(PURE)) support)

vpath %.c $(DRIVERS)/epaper $(DRIVERS)/tcs

all: $(patsubst %.c,$(O)/%,$(wildcard *_test.c))

headers: $(KERNEL_HEADERS)

$(O)/%_test: $(O)/%_test.o $(OBJECTS)
	$(CC) $(CFLAGS) -o $@ $^ -lcmocka -lpng -lm

$(O)/%.o: %.c $(HEADERS)
	$(CC) $(CFLAGS) -c -o $@ $<

$(KERNEL_HEADERS):
	mkdir -p $(@D)
	touch $@

.SECONDARY:
