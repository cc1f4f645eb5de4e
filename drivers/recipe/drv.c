// SPDX-License-Identifier: GPL-2.0-only
/* Panels whose commands come from a recipe: a text file that says what a vendor's library sends. */

#include <linux/firmware.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "epaper.h"
#include "late.h"
#include "recipe.h"

static int read_recipe(struct device *dev, struct recipe *recipe, const char *name)
{
	void *memory;

	if (recipe_check(recipe))
		return dev_err_probe(dev, -EINVAL, "%s:%u: %s\n", name, recipe->line,
				     recipe->cause);

	memory = devm_kzalloc(dev, recipe_memory(recipe), GFP_KERNEL);
	if (!memory)
		return -ENOMEM;

	recipe_compile(recipe, memory);
	if (!*recipe->name)
		strscpy(recipe->name, kbasename(name), sizeof(recipe->name));

	return 0;
}

static int load_recipe(struct device *dev, struct recipe *recipe)
{
	const struct firmware *file;
	const char *name;
	int err;

	err = device_property_read_string(dev, "firmware-name", &name);
	if (err)
		return dev_err_probe(dev, err, "firmware-name must name a recipe\n");

	err = recipe_request(dev, name, &file);
	if (err == -ENOENT) {
		recipe_await(dev);
		return dev_err_probe(dev, err,
				     "the recipe /lib/firmware/%s%s is missing; the panel will come up once it is there\n",
				     strchr(name, '/') ? "" : "epaper/", name);
	}
	if (err)
		return dev_err_probe(dev, err, "cannot read the recipe %s\n", name);

	recipe->text = (const char *)file->data;
	recipe->length = file->size;
	recipe->yellow = device_property_read_bool(dev, "epaper,yellow");
	err = read_recipe(dev, recipe, name);
	recipe->text = NULL;
	release_firmware(file);

	return err;
}

static int recipe_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct recipe *recipe;
	int err;

	recipe = devm_kzalloc(dev, sizeof(*recipe), GFP_KERNEL);
	if (!recipe)
		return -ENOMEM;

	err = load_recipe(dev, recipe);
	if (err)
		return err;

	/* Nothing would drive those lines, and the panel would stay blank without a word. */
	if (!recipe->script.wiring.two_controllers && device_property_present(dev, "select-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "the board has select-gpios, but the recipe lacks 'controllers 2'\n");

	return devm_epaper_play(spi, &recipe->script);
}

static const struct of_device_id recipe_of_match[] = {
	{ .compatible = "epaper-recipe-spi" },
	{ }
};
MODULE_DEVICE_TABLE(of, recipe_of_match);

static const struct spi_device_id recipe_ids[] = {
	{ "epaper-recipe-spi" },
	{ }
};
MODULE_DEVICE_TABLE(spi, recipe_ids);

static struct spi_driver recipe_driver = {
	.driver = {
		.name = "epaper-recipe",
		.of_match_table = recipe_of_match,
		.pm = pm_sleep_ptr(&epaper_pm_ops),
	},
	.id_table = recipe_ids,
	.probe = recipe_probe,
	.shutdown = epaper_shutdown,
};

static int __init recipe_init(void)
{
	return spi_register_driver(&recipe_driver);
}
module_init(recipe_init);

static void __exit recipe_exit(void)
{
	spi_unregister_driver(&recipe_driver);
	recipe_stop_waiting();
}
module_exit(recipe_exit);

MODULE_DESCRIPTION("E-paper panels that a recipe describes");
MODULE_LICENSE("GPL");
