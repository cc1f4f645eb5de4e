# SPDX-License-Identifier: GPL-2.0-only

# What drivers/Kconfig asks inside a kernel tree.
export CONFIG_DRM_EPAPER := m
export CONFIG_DRM_EPAPER_IT8951 := m
export CONFIG_DRM_EPAPER_RECIPE := m
export CONFIG_DRM_EPAPER_SSD := m
export CONFIG_DRM_EPAPER_TCS := m
export CONFIG_DRM_EPAPER_UC := m

# The e-paper drivers must still build on a kernel that cannot have the DSI panel.
ifneq ($(and $(CONFIG_OF),$(CONFIG_DRM_MIPI_DSI),$(CONFIG_DRM_PANEL),$(CONFIG_BACKLIGHT_CLASS_DEVICE)),)
export CONFIG_DRM_PANEL_JDI_TFTMD089030 := m
endif

obj-m += drivers/

# An out-of-tree build cannot select options, so say what is missing.
epaper-require = $(if $(CONFIG_$(1)),,$(error epaper needs a kernel with CONFIG_$(1): $(2)))

# "make clean" reads this file without the kernel's configuration.
ifdef CONFIG_MODULES
$(call epaper-require,SPI_MASTER,enable SPI)
$(call epaper-require,GPIOLIB,enable it under Device Drivers)
$(call epaper-require,DRM,enable it under Graphics support)
$(call epaper-require,DRM_KMS_HELPER,enable a driver that selects it such as DRM_SIMPLEDRM)
$(call epaper-require,DRM_GEM_SHMEM_HELPER,enable a driver that selects it such as DRM_SIMPLEDRM)
$(call epaper-require,FW_LOADER,enable the firmware loader under Generic Driver Options)
$(call epaper-require,CRC_CCITT,enable it or a driver that selects it such as PPP_ASYNC)
endif
