// SPDX-License-Identifier: GPL-2.0-only
/* The connector, its one mode and the `transition` property. */

#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_property.h>

#include "internal.h"

const char *const epaper_transition_names[EPAPER_TRANSITIONS] = {
	[EPAPER_DEFAULT] = "default",
	[EPAPER_AUTO] = "auto",
	[EPAPER_QUALITY] = "quality",
	[EPAPER_QUALITY_WBW] = "quality-wbw",
	[EPAPER_FLASHLESS] = "flashless",
	[EPAPER_FLASHLESS_INVERTED] = "flashless-inverted",
	[EPAPER_QUALITY_FAST] = "quality-fast",
};

struct epaper_connector_state {
	struct drm_connector_state base;
	enum epaper_transition transition;
};

#define to_epaper_state(state) container_of(state, struct epaper_connector_state, base)

/* For the commit that is being applied. */
enum epaper_transition epaper_connector_transition(const struct epaper_kms *kms)
{
	return to_epaper_state(kms->connector.state)->transition;
}

static void destroy_state(struct drm_connector *connector, struct drm_connector_state *state)
{
	__drm_atomic_helper_connector_destroy_state(state);
	kfree(to_epaper_state(state));
}

static void reset(struct drm_connector *connector)
{
	struct epaper_connector_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (connector->state)
		destroy_state(connector, connector->state);
	__drm_atomic_helper_connector_reset(connector, state ? &state->base : NULL);
}

static struct drm_connector_state *duplicate_state(struct drm_connector *connector)
{
	struct epaper_connector_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return NULL;

	__drm_atomic_helper_connector_duplicate_state(connector, &state->base);
	state->transition = to_epaper_state(connector->state)->transition;

	return &state->base;
}

static int set_property(struct drm_connector *connector, struct drm_connector_state *state,
			struct drm_property *property, u64 value)
{
	if (property != to_kms(connector->dev)->transition_property)
		return -EINVAL;

	to_epaper_state(state)->transition = value;

	return 0;
}

static int get_property(struct drm_connector *connector, const struct drm_connector_state *state,
			struct drm_property *property, u64 *value)
{
	if (property != to_kms(connector->dev)->transition_property)
		return -EINVAL;

	*value = to_epaper_state(state)->transition;

	return 0;
}

static int get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_kms(connector->dev)->mode);
}

static int fill_modes(struct drm_connector *connector, u32 max_width, u32 max_height)
{
	epaper_fbdev_intercept(to_kms(connector->dev));

	return drm_helper_probe_single_connector_modes(connector, max_width, max_height);
}

static const struct drm_connector_funcs connector_funcs = {
	.fill_modes = fill_modes,
	.destroy = drm_connector_cleanup,
	.reset = reset,
	.atomic_duplicate_state = duplicate_state,
	.atomic_destroy_state = destroy_state,
	.atomic_set_property = set_property,
	.atomic_get_property = get_property,
};

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = get_modes,
};

static void init_mode(struct epaper_kms *kms, const struct epaper_panel *panel)
{
	struct epaper_geometry screen = panel->geometry;
	struct drm_display_mode *mode = &kms->mode;

	if (epaper_worker_canvas(kms->worker)->rotation % 180) {
		swap(screen.width, screen.height);
		swap(screen.width_mm, screen.height_mm);
	}

	*mode = (struct drm_display_mode) {
		DRM_SIMPLE_MODE(screen.width, screen.height, screen.width_mm, screen.height_mm)
	};

	/* The clock is in whole kHz, so only totals in tens give the exact rate. */
	mode->htotal = roundup(screen.width, 10);
	mode->vtotal = roundup(screen.height, 10);
	mode->clock = mode->htotal * mode->vtotal * EPAPER_MODE_HZ / 1000;
}

static int init_property(struct epaper_kms *kms, const struct epaper_panel *panel)
{
	unsigned int offered = panel->transitions | BIT(EPAPER_DEFAULT) | BIT(EPAPER_AUTO);
	struct drm_prop_enum_list list[EPAPER_TRANSITIONS];
	unsigned int i, count = 0;

	for (i = 0; i < EPAPER_TRANSITIONS; i++) {
		if (offered & BIT(i)) {
			list[count].type = i;
			list[count++].name = epaper_transition_names[i];
		}
	}

	kms->transition_property = drm_property_create_enum(&kms->drm, 0, "transition", list,
							    count);
	if (!kms->transition_property)
		return -ENOMEM;

	drm_object_attach_property(&kms->connector.base, kms->transition_property,
				   EPAPER_DEFAULT);

	return 0;
}

int epaper_connector_init(struct epaper_kms *kms, const struct epaper_panel *panel)
{
	int err;

	init_mode(kms, panel);
	drm_connector_helper_add(&kms->connector, &connector_helper_funcs);
	err = drm_connector_init(&kms->drm, &kms->connector, &connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (err)
		return err;

	return init_property(kms, panel);
}
