# SPDX-License-Identifier: GPL-2.0-only
#
# Builds the overlays into $(O). BOARD/panel.dtso gives epaper-BOARD-PANEL.dtbo
# for every tuned panel of the catalog.

O ?= ../build/dtbs
DTC ?= dtc
HOSTCC ?= cc
# As in the kernel, nodes may share an address if just one is enabled.
DTC_CHECKS := -Wno-unique_unit_address -Wunique_unit_address_if_enabled

BOARDS := rpi beagleplay
# A board gets no overlay for a panel with a line that it has no pin for.
LACKS_beagleplay := select0

QUERY := ../tools/catalog/query
INPUTS := $(wildcard *.h */*.dtsi ../tools/catalog/* ../recipes/*) Makefile

.PHONY: all
.DELETE_ON_ERROR:
all:

# $(call overlay,NAME,SOURCE[,OPTIONS FOR THE PREPROCESSOR])
define overlay
all: $(O)/$(1).dtbo
$(O)/$(1).dtbo: $(2) $(INPUTS) | $(O)
	@echo '  DTC     $(1).dtbo'
	@$(HOSTCC) -E -nostdinc -undef -x assembler-with-cpp -I. $(3) -o $$@.dts $$<
	@$(DTC) $(DTC_CHECKS) -I dts -O dtb -o $$@ $$@.dts
	@rm $$@.dts
endef

# $(call per_panel,BOARD,PANEL)
define per_panel
$(call overlay,epaper-$(1)-$(2),$(1)/panel.dtso,-include $(O)/$(2).h)
$(O)/epaper-$(1)-$(2).dtbo: $(O)/$(2).h
endef

$(eval $(call overlay,epaper,raspberrypi-os/epaper.dtso,-I$(O)))
$(O)/epaper.dtbo: $(O)/catalog.dtsi

$(eval $(call overlay,epaper-db845c-tftmd089030,db845c/tftmd089030.dtso))

$(foreach board,$(BOARDS),$(foreach panel,$(shell $(QUERY) tuned $(LACKS_$(board))), \
	$(eval $(call per_panel,$(board),$(panel)))))

$(O)/catalog.dtsi: $(INPUTS) | $(O)
	@$(QUERY) overlay >$@

$(O)/%.h: $(INPUTS) | $(O)
	@$(QUERY) defines $* >$@

$(O):
	@mkdir -p $@
