# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/epaper-recipe-spi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels that a recipe describes

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  An e-paper panel whose controller takes commands over four-wire SPI in mode 0,
  and needs no MISO. Its size, its inks, its fastest clock and its commands are
  in a text file, the recipe, whose format is in Documentation/recipes.md.

properties:
  compatible:
    const: epaper-recipe-spi

  reg:
    description:
      With select-gpios, this chip select must not be wired to anything.
    maxItems: 1

  firmware-name:
    description:
      The recipe, in the firmware search path. A name with no folder is looked
      for in epaper/ first.
    maxItems: 1

  reset-gpios:
    description: The reset input, which is active low.
    maxItems: 1

  dc-gpios:
    description: The DC input, which is high for data and low for a command.
    maxItems: 1

  busy-gpios:
    description:
      The BUSY output. It must be active at the level that the recipe's "busy"
      line gives.
    maxItems: 1

  select-gpios:
    description:
      The active-low chip selects, just where the recipe says "controllers 2".
      Neither these lines nor dc-gpios can then be on an expander that is on the
      panel's own bus.
    items:
      - description: The controller that the recipe calls 0
      - description: The controller that the recipe calls 1

  vdd-supply:
    description: The panel's supply, such as the one that a HAT's PWR pin switches.

  epaper,yellow:
    type: boolean
    description:
      The glass has yellow where its recipe for black, white and red has red.

  rotation: true

required:
  - compatible
  - reg
  - spi-max-frequency
  - firmware-name
  - reset-gpios
  - dc-gpios
  - busy-gpios

allOf:
  - $ref: panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "epaper-recipe-spi";
            reg = <0>;
            spi-max-frequency = <4000000>;
            firmware-name = "epaper/epd4in2bc.recipe";
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            epaper,yellow;
        };
    };
