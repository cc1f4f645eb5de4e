/* SPDX-License-Identifier: GPL-2.0-only */
/* The DRM and fbdev devices of a panel. Only this folder knows DRM. */
#ifndef EPAPER_KMS_H
#define EPAPER_KMS_H

#include "../worker/worker.h"

struct epaper_kms;

/* The words of the DRM property, which sysfs uses too. */
extern const char *const epaper_transition_names[EPAPER_TRANSITIONS];

struct epaper_kms *devm_epaper_kms_create(const struct epaper_panel *panel,
					  struct epaper_worker *worker);
int __must_check epaper_kms_register(struct epaper_kms *kms);
void epaper_kms_unregister(struct epaper_kms *kms);

int __must_check epaper_kms_flush(struct epaper_kms *kms);
int __must_check epaper_kms_sync(struct epaper_kms *kms);

bool epaper_kms_console_invert(const struct epaper_kms *kms);
void epaper_kms_set_console_invert(struct epaper_kms *kms, bool invert);
bool epaper_kms_console_grays(const struct epaper_kms *kms);
void epaper_kms_set_console_grays(struct epaper_kms *kms, bool grays);

#endif
