// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO chip that the controllers hang on. With "expander" in its node each
 * access sleeps and interrupts come from a thread, as behind I2C. With
 * "no-interrupts" there are none.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bus.h"

#define EXPANDER_US	200

static struct gpio_chip gpio_chip;
static DEFINE_SPINLOCK(irq_lock);
static bool has_irqs;
static DECLARE_BITMAP(outputs, EMU_GPIOS);
static DECLARE_BITMAP(levels, EMU_GPIOS);
static DECLARE_BITMAP(unmasked, EMU_GPIOS);
static DECLARE_BITMAP(on_rising, EMU_GPIOS);
static DECLARE_BITMAP(on_falling, EMU_GPIOS);
static DECLARE_BITMAP(raised, EMU_GPIOS);

static void expander_thread(struct work_struct *work)
{
	unsigned int gpio;

	usleep_range(EXPANDER_US, EXPANDER_US + 1);
	for (gpio = 0; gpio < EMU_GPIOS; gpio++)
		if (test_and_clear_bit(gpio, raised))
			handle_nested_irq(irq_find_mapping(gpio_chip.irq.domain, gpio));
}

static DECLARE_WORK(expander_work, expander_thread);

/* From a timer. */
void emu_gpio_edge(unsigned int gpio, bool rising)
{
	spin_lock(&irq_lock);
	if (has_irqs && test_bit(gpio, unmasked) &&
	    test_bit(gpio, rising ? on_rising : on_falling)) {
		if (gpio_chip.can_sleep) {
			set_bit(gpio, raised);
			schedule_work(&expander_work);
		} else {
			generic_handle_domain_irq(gpio_chip.irq.domain, gpio);
		}
	}
	spin_unlock(&irq_lock);
}

static void access_delay(void)
{
	if (gpio_chip.can_sleep)
		usleep_range(EXPANDER_US, EXPANDER_US + 1);
}

static int gpio_get(struct gpio_chip *gc, unsigned int gpio)
{
	int i;

	access_delay();
	for (i = 0; i < EMU_CHIP_SELECTS; i++)
		if (emu_chips[i] && emu_chips[i]->gpio[EMU_BUSY] == gpio)
			return emu_busy_level(emu_chips[i]);

	return test_bit(gpio, levels);
}

static void drive(struct emu_chip *chip, unsigned int gpio, bool level)
{
	enum emu_pin pin;

	for (pin = 0; pin < EMU_PINS; pin++) {
		if (chip->gpio[pin] != gpio)
			continue;

		emu_lock(chip);
		if (pin == EMU_BUSY)
			emu_breach(chip, "busy-driven", "the host drives the chip's output");
		else
			emu_set_pin(chip, pin, level);
		emu_unlock(chip);
	}
}

static int gpio_output(struct gpio_chip *gc, unsigned int gpio, int level)
{
	int i;

	access_delay();
	set_bit(gpio, outputs);
	assign_bit(gpio, levels, level);
	for (i = 0; i < EMU_CHIP_SELECTS; i++)
		if (emu_chips[i])
			drive(emu_chips[i], gpio, level);

	return 0;
}

static void gpio_set(struct gpio_chip *gc, unsigned int gpio, int level)
{
	gpio_output(gc, gpio, level);
}

static int gpio_input(struct gpio_chip *gc, unsigned int gpio)
{
	clear_bit(gpio, outputs);

	return 0;
}

static int gpio_direction(struct gpio_chip *gc, unsigned int gpio)
{
	return test_bit(gpio, outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static void irq_mask(struct irq_data *data)
{
	clear_bit(irqd_to_hwirq(data), unmasked);
	gpiochip_disable_irq(&gpio_chip, irqd_to_hwirq(data));
}

static void irq_unmask(struct irq_data *data)
{
	gpiochip_enable_irq(&gpio_chip, irqd_to_hwirq(data));
	set_bit(irqd_to_hwirq(data), unmasked);
}

static int irq_set_type(struct irq_data *data, unsigned int type)
{
	assign_bit(irqd_to_hwirq(data), on_rising, type & IRQ_TYPE_EDGE_RISING);
	assign_bit(irqd_to_hwirq(data), on_falling, type & IRQ_TYPE_EDGE_FALLING);

	return type & IRQ_TYPE_LEVEL_MASK ? -EINVAL : 0;
}

static const struct irq_chip irq_chip = {
	.name = "epaper-emu",
	.irq_mask = irq_mask,
	.irq_unmask = irq_unmask,
	.irq_set_type = irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void stop_irqs(void *unused)
{
	spin_lock_irq(&irq_lock);
	has_irqs = false;
	spin_unlock_irq(&irq_lock);
	cancel_work_sync(&expander_work);
}

static void describe_lines(struct gpio_chip *gc, struct device *dev, const char *label)
{
	*gc = (struct gpio_chip) {
		.label = label,
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = EMU_GPIOS,
		.can_sleep = device_property_read_bool(dev, "expander"),
		.get = gpio_get,
		/* It returns an errno from 6.17 on. */
		.set = __builtin_choose_expr(__same_type(gc->set, &gpio_set),
					     gpio_set, gpio_output),
		.get_direction = gpio_direction,
		.direction_input = gpio_input,
		.direction_output = gpio_output,
	};
}

/* Let @dev drive the same lines, as the spare pins of a USB-to-SPI bridge would. */
int emu_gpio_add_outputs(struct device *dev)
{
	struct gpio_chip *gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);

	if (!gc)
		return -ENOMEM;

	describe_lines(gc, dev, "epaper-emu-outputs");

	return devm_gpiochip_add_data(dev, gc, NULL);
}

static int gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool irqs = !device_property_read_bool(dev, "no-interrupts");
	int err;

	describe_lines(&gpio_chip, dev, "epaper-emu");
	if (irqs) {
		gpio_irq_chip_set_chip(&gpio_chip.irq, &irq_chip);
		gpio_chip.irq.handler = handle_simple_irq;
		gpio_chip.irq.threaded = gpio_chip.can_sleep;
	}

	err = devm_gpiochip_add_data(dev, &gpio_chip, NULL);
	if (err)
		return err;

	has_irqs = irqs;

	return devm_add_action_or_reset(dev, stop_irqs, NULL);
}

static const struct of_device_id gpio_match[] = { { .compatible = "epaper-test,gpio" }, { } };
MODULE_DEVICE_TABLE(of, gpio_match);

struct platform_driver emu_gpio_driver = {
	.driver = { .name = "epaper-emu-gpio", .of_match_table = gpio_match },
	.probe = gpio_probe,
};
