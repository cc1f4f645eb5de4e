// SPDX-License-Identifier: GPL-2.0-only
/* The D/C link, as every controller of this family needs it. */

#include <linux/gpio/consumer.h>

#include "link.h"

/*
 * Our commands burn the OTP of an SSD controller, and only BUSY's level tells the two
 * apart. With a tree that was written for one of those, an idle SSD would read as ready.
 */
int devm_uc_link_init(struct epaper_dc *dc, struct epaper_port *port, struct spi_device *spi,
		      const struct epaper_dc_wiring *wiring)
{
	int err = devm_epaper_dc_init(dc, port, spi, wiring);

	if (err)
		return err;

	if (!gpiod_is_active_low(port->busy))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "busy-gpios must be active low for this panel; if yours has an active-high BUSY, it has an SSD controller and another compatible\n");

	return 0;
}
