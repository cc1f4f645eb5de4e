# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# What building epaperctl on the host takes.

EPAPERCTL_PACKAGES=(gcc make pkgconf
	lib{c6,drm,fdt,png,jpeg,webp,gdk-pixbuf-2.0,lcms2,pango1.0,fontconfig,freetype,fribidi}-dev)
