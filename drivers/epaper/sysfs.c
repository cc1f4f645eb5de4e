// SPDX-License-Identifier: GPL-2.0-only
/* The `epaper/` directory of the SPI device. Documentation/ABI describes each file. */

#include <linux/bitops.h>
#include <linux/kobject.h>
#include <linux/sysfs.h>

#include "core.h"

/* A file that holds one member of &struct epaper_settings. */
struct setting {
	struct kobj_attribute attr;
	size_t offset;
	int (*parse)(const struct epaper_panel *panel, const char *text, unsigned int *value);
	const char *const *names;
};

static const char *const dither_names[] = {
	[EPAPER_DITHER_AUTO] = "auto",
	[EPAPER_DITHER_NONE] = "none",
	[EPAPER_DITHER_ORDERED] = "ordered",
};

static const char *const at_shutdown_names[] = {
	[EPAPER_SHUTDOWN_KEEP] = "keep",
	[EPAPER_SHUTDOWN_WHITE] = "white",
};

static struct epaper *kobj_to_epaper(const struct kobject *kobj)
{
	return dev_get_drvdata(kobj_to_dev(kobj->parent));
}

static unsigned int offered_transitions(const struct epaper_panel *panel)
{
	return panel->transitions | BIT(EPAPER_AUTO);
}

static unsigned int offered_levels(const struct epaper_panel *panel)
{
	return panel->gray_levels | BIT(2);
}

static int parse_number(const struct epaper_panel *panel, const char *text, unsigned int *value)
{
	return kstrtouint(text, 10, value);
}

static int parse_flag(const struct epaper_panel *panel, const char *text, unsigned int *value)
{
	return kstrtouint(text, 10, value) || *value > 1 ? -EINVAL : 0;
}

static int parse_levels(const struct epaper_panel *panel, const char *text, unsigned int *value)
{
	if (kstrtouint(text, 10, value))
		return -EINVAL;

	return *value <= EPAPER_CODES && offered_levels(panel) & BIT(*value) ? 0 : -EINVAL;
}

static int parse_dither(const struct epaper_panel *panel, const char *text, unsigned int *value)
{
	int index = sysfs_match_string(dither_names, text);

	*value = index;

	return index < 0 ? -EINVAL : 0;
}

static int parse_at_shutdown(const struct epaper_panel *panel, const char *text,
			     unsigned int *value)
{
	int index = sysfs_match_string(at_shutdown_names, text);

	*value = index;

	return index < 0 ? -EINVAL : 0;
}

static int parse_transition(const struct epaper_panel *panel, const char *text,
			    unsigned int *value)
{
	int index = sysfs_match_string(epaper_transition_names, text);

	*value = index;

	return index >= 0 && offered_transitions(panel) & BIT(index) ? 0 : -EINVAL;
}

static int parse_border(const struct epaper_panel *panel, const char *text, unsigned int *value)
{
	int index = sysfs_match_string(epaper_ink_names, text);

	*value = index;

	return index >= 0 && panel->borders & BIT(index) ? 0 : -EINVAL;
}

static int parse_temperature(const struct epaper_panel *panel, const char *text,
			     unsigned int *value)
{
	s8 celsius;

	if (sysfs_streq(text, "auto"))
		*value = EPAPER_NO_OVERRIDE;
	else if (!kstrtos8(text, 10, &celsius))
		*value = celsius;
	else
		return -EINVAL;

	return 0;
}

static ssize_t setting_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	unsigned int value = epaper_worker_get(kobj_to_epaper(kobj)->worker, setting->offset);

	if (setting->names)
		return sysfs_emit(buf, "%s\n", setting->names[value]);
	if (setting->parse != parse_temperature)
		return sysfs_emit(buf, "%u\n", value);

	return value == EPAPER_NO_OVERRIDE ? sysfs_emit(buf, "auto\n") :
					     sysfs_emit(buf, "%d\n", (int)value);
}

/* udev then brings back a console that `hold` has kept from coming to this panel. */
static void announce_release(struct epaper *epaper)
{
	char *environment[2] = { "EPAPER_HOLD=0", NULL };

	kobject_uevent_env(&epaper_dev(epaper)->kobj, KOBJ_CHANGE, environment);
}

static ssize_t setting_store(struct kobject *kobj, struct kobj_attribute *attr,
			     const char *buf, size_t count)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	struct epaper *epaper = kobj_to_epaper(kobj);
	unsigned int old = epaper_worker_get(epaper->worker, setting->offset), value;

	if (setting->parse(epaper->panel, buf, &value))
		return -EINVAL;

	epaper_worker_set(epaper->worker, setting->offset, value);
	if (setting->offset == offsetof(struct epaper_settings, hold) && old && !value)
		announce_release(epaper);

	return count;
}

#define SETTING(_name, _member, _parse, _names)					\
	struct setting _name##_setting = {					\
		.attr = __ATTR(_name, 0644, setting_show, setting_store),	\
		.offset = offsetof(struct epaper_settings, _member),		\
		.parse = _parse,						\
		.names = _names,						\
	}

static SETTING(transition, transition, parse_transition, epaper_transition_names);
static SETTING(hold, hold, parse_flag, NULL);
static SETTING(min_interval_ms, min_interval_ms, parse_number, NULL);
static SETTING(clean_after, clean_after, parse_number, NULL);
static SETTING(partial_upload, partial_upload, parse_flag, NULL);
static SETTING(temperature_override, temperature, parse_temperature, NULL);
static SETTING(flash_life_days, flash_life_days, parse_number, NULL);
static SETTING(at_shutdown, at_shutdown, parse_at_shutdown, at_shutdown_names);
static SETTING(border, border, parse_border, epaper_ink_names);
static SETTING(dither, look.dither, parse_dither, dither_names);
static SETTING(gray_levels, look.levels, parse_levels, NULL);
static SETTING(invert, look.invert, parse_flag, NULL);

static ssize_t console_invert_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", epaper_kms_console_invert(kobj_to_epaper(kobj)->kms));
}

static ssize_t console_grays_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", epaper_kms_console_grays(kobj_to_epaper(kobj)->kms));
}

static ssize_t store_for_console(struct kobject *kobj, const char *buf, size_t count,
				 void (*set)(struct epaper_kms *kms, bool on))
{
	struct epaper *epaper = kobj_to_epaper(kobj);
	unsigned int value;

	if (parse_flag(epaper->panel, buf, &value))
		return -EINVAL;

	set(epaper->kms, value);

	return count;
}

static ssize_t console_invert_store(struct kobject *kobj, struct kobj_attribute *attr,
				    const char *buf, size_t count)
{
	return store_for_console(kobj, buf, count, epaper_kms_set_console_invert);
}

static ssize_t console_grays_store(struct kobject *kobj, struct kobj_attribute *attr,
				   const char *buf, size_t count)
{
	return store_for_console(kobj, buf, count, epaper_kms_set_console_grays);
}

enum request {
	REQUEST_SYNC,
	REQUEST_REFRESH,
	REQUEST_WAIT,
};

static int serve(struct epaper *epaper, enum request what)
{
	int err;

	if (what == REQUEST_WAIT)
		return epaper_worker_wait(epaper->worker);

	err = epaper_kms_sync(epaper->kms);
	if (err)
		return err;

	return epaper_worker_request(epaper->worker, what == REQUEST_REFRESH);
}

static ssize_t request(struct kobject *kobj, const char *buf, size_t count, enum request what)
{
	int err = sysfs_streq(buf, "1") ? serve(kobj_to_epaper(kobj), what) : -EINVAL;

	return err ? err : (ssize_t)count;
}

static ssize_t sync_store(struct kobject *kobj, struct kobj_attribute *attr,
			  const char *buf, size_t count)
{
	return request(kobj, buf, count, REQUEST_SYNC);
}

static ssize_t refresh_store(struct kobject *kobj, struct kobj_attribute *attr,
			     const char *buf, size_t count)
{
	return request(kobj, buf, count, REQUEST_REFRESH);
}

static ssize_t wait_store(struct kobject *kobj, struct kobj_attribute *attr,
			  const char *buf, size_t count)
{
	return request(kobj, buf, count, REQUEST_WAIT);
}

/* @offered has a bit for each of @names that is to be listed. */
static ssize_t emit_names(char *buf, const char *const *names, unsigned long offered)
{
	int i, length = 0;

	for_each_set_bit(i, &offered, BITS_PER_LONG)
		length += sysfs_emit_at(buf, length, "%s%s", length ? " " : "", names[i]);

	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t available_transitions_show(struct kobject *kobj, struct kobj_attribute *attr,
					  char *buf)
{
	return emit_names(buf, epaper_transition_names,
			  offered_transitions(kobj_to_epaper(kobj)->panel));
}

static ssize_t available_borders_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	return emit_names(buf, epaper_ink_names, kobj_to_epaper(kobj)->panel->borders);
}

static ssize_t available_gray_levels_show(struct kobject *kobj, struct kobj_attribute *attr,
					  char *buf)
{
	unsigned int offered = offered_levels(kobj_to_epaper(kobj)->panel);

	return sysfs_emit(buf, "2%s%s\n", offered & BIT(4) ? " 4" : "",
			  offered & BIT(16) ? " 16" : "");
}

static ssize_t inks_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	const struct epaper_inks *inks = kobj_to_epaper(kobj)->panel->inks;
	int code, length = sysfs_emit(buf, "black white");

	for (code = EPAPER_RED; inks && code < EPAPER_MAX_INKS; code++)
		if (inks->codes & BIT(code))
			length += sysfs_emit_at(buf, length, " %s", epaper_ink_names[code]);

	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t fallbacks_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	const struct epaper_port *port = &kobj_to_epaper(kobj)->panel->port;
	int i, length = 0;

	for (i = 0; i < EPAPER_FALLBACKS && READ_ONCE(port->fallbacks[i]); i++)
		length += sysfs_emit_at(buf, length, "%s%s", i ? " " : "", port->fallbacks[i]);

	return length + sysfs_emit_at(buf, length, "\n");
}

/* A read-only file whose @_value is an expression in `epaper`. */
#define REPORT(_name, _format, _value)							\
	static ssize_t _name##_show(struct kobject *kobj, struct kobj_attribute *attr,	\
				    char *buf)						\
	{										\
		struct epaper *epaper = kobj_to_epaper(kobj);				\
											\
		return sysfs_emit(buf, _format "\n", _value);				\
	}										\
	static struct kobj_attribute _name##_attr = __ATTR_RO(_name)

REPORT(model, "%s", epaper->panel->model);
REPORT(firmware, "%s", epaper->panel->firmware);
REPORT(serial, "%s", epaper->panel->serial);
REPORT(vcom_microvolt, "%u", READ_ONCE(epaper->panel->vcom_microvolt));
REPORT(flash_endurance, "%u", epaper->panel->flash_endurance);
REPORT(flash_pace_ms, "%llu", epaper_worker_stats(epaper->worker).flash_pace_ms);
REPORT(updates, "%llu", epaper_worker_stats(epaper->worker).updates);
REPORT(flashless_updates, "%llu", epaper_worker_stats(epaper->worker).flashless_updates);
REPORT(recalls, "%llu", epaper_worker_stats(epaper->worker).recalls);
REPORT(skipped, "%llu", epaper_worker_stats(epaper->worker).skipped);
REPORT(bytes, "%lld", atomic64_read(&epaper->panel->port.bytes));
REPORT(retries, "%lld", atomic64_read(&epaper->panel->port.retries));
REPORT(errors, "%llu", epaper_worker_stats(epaper->worker).errors);
REPORT(last_update_ms, "%llu", epaper_worker_stats(epaper->worker).last_update_ms);
REPORT(flash_writes_last_hour, "%llu", epaper_worker_stats(epaper->worker).flash_writes_last_hour);

static struct kobj_attribute console_invert_attr = __ATTR_RW(console_invert);
static struct kobj_attribute console_grays_attr = __ATTR_RW(console_grays);
static struct kobj_attribute sync_attr = __ATTR_WO(sync);
static struct kobj_attribute refresh_attr = __ATTR_WO(refresh);
static struct kobj_attribute wait_attr = __ATTR_WO(wait);
static struct kobj_attribute available_transitions_attr = __ATTR_RO(available_transitions);
static struct kobj_attribute available_gray_levels_attr = __ATTR_RO(available_gray_levels);
static struct kobj_attribute available_borders_attr = __ATTR_RO(available_borders);
static struct kobj_attribute inks_attr = __ATTR_RO(inks);
static struct kobj_attribute fallbacks_attr = __ATTR_RO(fallbacks);

static struct attribute *main_attrs[] = {
	&transition_setting.attr.attr,
	&hold_setting.attr.attr,
	&min_interval_ms_setting.attr.attr,
	&clean_after_setting.attr.attr,
	&partial_upload_setting.attr.attr,
	&temperature_override_setting.attr.attr,
	&dither_setting.attr.attr,
	&gray_levels_setting.attr.attr,
	&invert_setting.attr.attr,
	&border_setting.attr.attr,
	&flash_life_days_setting.attr.attr,
	&at_shutdown_setting.attr.attr,
	&console_invert_attr.attr,
	&console_grays_attr.attr,
	&sync_attr.attr,
	&refresh_attr.attr,
	&wait_attr.attr,
	&available_transitions_attr.attr,
	&available_gray_levels_attr.attr,
	&available_borders_attr.attr,
	&inks_attr.attr,
	&vcom_microvolt_attr.attr,
	&model_attr.attr,
	&firmware_attr.attr,
	&serial_attr.attr,
	&flash_endurance_attr.attr,
	&flash_pace_ms_attr.attr,
	&fallbacks_attr.attr,
	NULL
};

static struct attribute *stats_attrs[] = {
	&updates_attr.attr,
	&flashless_updates_attr.attr,
	&recalls_attr.attr,
	&skipped_attr.attr,
	&bytes_attr.attr,
	&retries_attr.attr,
	&errors_attr.attr,
	&last_update_ms_attr.attr,
	&flash_writes_last_hour_attr.attr,
	NULL
};

static bool can_serve(const struct epaper_panel *panel, const struct attribute *attr)
{
	if (attr == &partial_upload_setting.attr.attr)
		return panel->partial;
	if (attr == &temperature_override_setting.attr.attr)
		return panel->takes_temperature;
	if (attr == &border_setting.attr.attr || attr == &available_borders_attr.attr)
		return panel->borders;
	if (attr == &firmware_attr.attr)
		return panel->firmware;
	if (attr == &vcom_microvolt_attr.attr)
		return panel->vcom_microvolt;
	if (attr == &serial_attr.attr)
		return panel->serial;
	if (attr == &flash_endurance_attr.attr || attr == &flash_writes_last_hour_attr.attr ||
	    attr == &flash_life_days_setting.attr.attr || attr == &flash_pace_ms_attr.attr ||
	    attr == &recalls_attr.attr)
		return panel->flash_endurance;
	if (attr == &console_invert_attr.attr)
		return IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION);
	if (attr == &console_grays_attr.attr)
		return IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && panel->gray_levels;

	return true;
}

static umode_t is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return can_serve(kobj_to_epaper(kobj)->panel, attr) ? attr->mode : 0;
}

static const struct attribute_group main_group = {
	.attrs = main_attrs,
	.is_visible = is_visible,
};

static const struct attribute_group stats_group = {
	.name = "stats",
	.attrs = stats_attrs,
	.is_visible = is_visible,
};

static const struct attribute_group *groups[] = { &main_group, &stats_group, NULL };

/* Attribute groups do not nest, so `stats/` needs a kobject above it. */
int epaper_sysfs_create(struct epaper *epaper)
{
	int err;

	epaper->sysfs = kobject_create_and_add("epaper", &epaper_dev(epaper)->kobj);
	if (!epaper->sysfs)
		return -ENOMEM;

	err = sysfs_create_groups(epaper->sysfs, groups);
	if (err)
		kobject_put(epaper->sysfs);

	return err;
}

void epaper_sysfs_remove(struct epaper *epaper)
{
	/* This waits for the files' users, who find the device through the kobject. */
	sysfs_remove_groups(epaper->sysfs, groups);
	kobject_del(epaper->sysfs);
	kobject_put(epaper->sysfs);
}
