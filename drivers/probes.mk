# SPDX-License-Identifier: GPL-2.0-only
#
# What this kernel's headers offer, as macros for include/compat.h.
# Vendor kernels backport, so a version number would not tell.

# $(call epaper-probe,MACRO,header,text that it must contain)
epaper-probe = $(shell grep -qsF '$(3)' $(srctree)/include/$(2) && echo -DEPAPER_HAVE_$(1))

EPAPER_PROBES := \
	$(call epaper-probe,LINUX_UNALIGNED,linux/unaligned.h,get_unaligned) \
	$(call epaper-probe,CLIENTS_DIRECTORY,drm/clients/drm_client_setup.h,drm_client_setup) \
	$(call epaper-probe,FBDEV_SHMEM,drm/drm_fbdev_shmem.h,drm_fbdev_shmem) \
	$(call epaper-probe,FBDEV_GENERIC,drm/drm_fbdev_generic.h,drm_fbdev_generic_setup) \
	$(call epaper-probe,FB_HELPER_FBDEV,drm/drm_fb_helper.h,struct fb_info *fbdev;) \
	$(call epaper-probe,FBDEV_DRIVER_OPS,drm/drm_fbdev_shmem.h,DRM_FBDEV_SHMEM_DRIVER_OPS) \
	$(call epaper-probe,DAMAGE_AREA,drm/drm_fb_helper.h,drm_fb_helper_damage_area) \
	$(call epaper-probe,WRPROTECT_RANGE,linux/rmap.h,mapping_wrprotect_range) \
	$(call epaper-probe,PANEL_PREV_FIRST,drm/drm_panel.h,bool prepare_prev_first;) \
	$(call epaper-probe,DRM_OF_ORIENTATION,drm/drm_of.h,drm_of_get_panel_orientation) \
	$(call epaper-probe,DSI_ATTACHED,drm/drm_mipi_dsi.h,bool attached;) \
	$(call epaper-probe,ATOMIC_COMMIT,drm/drm_atomic.h,struct drm_atomic_commit {) \
	$(call epaper-probe,DRIVER_DATE,drm/drm_drv.h,char *date;) \
	$(call epaper-probe,FB_CREATE_INFO,drm/drm_gem_framebuffer_helper.h,drm_format_info *info)

# A kernel with both of these needs nothing of epaper/kms/fbdev_quirks.c.
ifneq ($(words $(filter %_FBDEV_DRIVER_OPS %_WRPROTECT_RANGE,$(EPAPER_PROBES))),2)
EPAPER_PROBES += -DEPAPER_FBDEV_QUIRKS
export EPAPER_FBDEV_QUIRKS := y
endif
