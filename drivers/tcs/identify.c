// SPDX-License-Identifier: GPL-2.0-only
/* Questions to the module: what it is, and how warm it is. */

#include "tcs.h"

#define MAX_COUNT		255

/* MISO has no checksum, so the name counts only if it reads the same twice. */
static int read_name(struct tcs *tcs, char *info)
{
	char again[TCS_STRING_BYTES];
	int err;

	err = tcs_link_query(&tcs->link, TCS_GET_DEVICE_INFO, 0, info);
	if (err)
		return err;

	err = tcs_link_query(&tcs->link, TCS_GET_DEVICE_INFO, 0, again);
	if (err || !strcmp(info, again))
		return err;

	tcs->link.noisy = true;

	return epaper_port_fail(&tcs->panel.port, -EPROTO,
				"the module's name reads differently each time; check the MISO wire");
}

static int read_identity(struct tcs *tcs)
{
	const struct tcs_model *model = tcs->model;
	struct epaper_panel *panel = &tcs->panel;
	char info[TCS_STRING_BYTES];
	u8 id[TCS_ID_BYTES];
	int err;

	err = read_name(tcs, info);
	if (err)
		return err;
	if (!tcs_names_model(info, model))
		return epaper_port_fail(&panel->port, -ENODEV,
					"the module calls itself \"%s\"; check the compatible in the device tree",
					info);

	err = tcs_link_query(&tcs->link, TCS_GET_SYSTEM_INFO, 0, tcs->firmware);
	if (err)
		return err;

	err = tcs_link_query(&tcs->link, TCS_GET_DEVICE_ID, 0, id);
	if (err)
		return err;

	snprintf(tcs->serial, sizeof(tcs->serial), "%*phN", TCS_ID_BYTES, id);
	panel->firmware = tcs->firmware;
	panel->serial = tcs->serial;

	tcs->version = tcs_version(info);
	panel->takes_temperature = model->temperature_since &&
				   tcs->version >= model->temperature_since;
	dev_info(&panel->port.spi->dev, "%s at %u kHz\n", info, tcs->link.hz / 1000);

	return 0;
}

int tcs_identify(struct epaper_panel *panel)
{
	struct tcs *tcs = to_tcs(panel);
	int err = tcs_insist(tcs, read_identity);

	tcs_link_settle_clock(&tcs->link, !err);

	return err;
}

int tcs_read_temperature(struct epaper_panel *panel, long *millicelsius)
{
	struct tcs *tcs = to_tcs(panel);
	bool degrees = !tcs->counts_only;
	__be16 answer;
	int err = 0;

	if (degrees)
		err = tcs_link_query(&tcs->link, TCS_GET_SENSOR_CELSIUS, 0, &answer);
	if (!degrees || (err && tcs_link_refused(&tcs->link))) {
		err = tcs_link_query(&tcs->link, TCS_GET_SENSOR_COUNT, 0, &answer);
		tcs->counts_only |= !err;
		/* This one version answers the old command in degrees (B 5.7.5.1). */
		degrees = tcs->model == &tcs_models[TCS_TC2_P441] && tcs->version == 10;
	}
	if (err)
		return err;

	if (degrees)
		*millicelsius = 1000L * (s8)be16_to_cpu(answer);
	else if (be16_to_cpu(answer) <= MAX_COUNT)
		*millicelsius = tcs_thermistor(tcs->model->family, be16_to_cpu(answer));
	else
		return epaper_port_fail(&panel->port, -ERANGE, "the sensor is out of range");

	return 0;
}
