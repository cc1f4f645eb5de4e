# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/waveshare,epd7in3e.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Color e-paper panels with UltraChip-style commands

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  E-paper panels with three to seven inks and the controller on the glass. It
  takes commands over four-wire SPI in mode 0, and needs no MISO. Most of these
  controllers have no public part number, and the settings for one glass differ
  from board to board, so a compatible names the product.

properties:
  compatible:
    enum:
      - pimoroni,inky-ac073tc1a
      - pimoroni,inky-e640
      - pimoroni,inky-e673
      - pimoroni,inky-el133uf1
      - pimoroni,inky-uc8159
      - waveshare,epd13in3e
      - waveshare,epd2in13g
      - waveshare,epd4in0e
      - waveshare,epd5in65f
      - waveshare,epd7in3e
      - waveshare,epd7in3f
      - waveshare,epd7in3g
      - waveshare,epd7in5b-v2

  reg:
    description:
      With select-gpios, this chip select must not be wired to anything.
    maxItems: 1

  reset-gpios:
    description: The RST_N input, which is active low.
    maxItems: 1

  dc-gpios:
    description: The DC input, which is high for data and low for a command.
    maxItems: 1

  busy-gpios:
    description: The BUSY_N output, which is active low.
    maxItems: 1

  select-gpios:
    description:
      The active-low chip selects of a panel with two controllers. Some commands
      go to both at once. Neither these lines nor dc-gpios can then be on an
      expander that is on the panel's own bus.
    items:
      - description: The master, which has the left half of the glass
      - description: The slave, which has the right half

  vdd-supply:
    description: The panel's supply, such as the one that a HAT's PWR pin switches.

  rotation: true

required:
  - compatible
  - reg
  - spi-max-frequency
  - reset-gpios
  - dc-gpios
  - busy-gpios

allOf:
  - $ref: panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      properties:
        compatible:
          contains:
            enum:
              - pimoroni,inky-el133uf1
              - waveshare,epd13in3e
    then:
      required:
        - select-gpios
    else:
      properties:
        select-gpios: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "pimoroni,inky-el133uf1";
            reg = <0>;
            spi-max-frequency = <10000000>;
            reset-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            select-gpios = <&gpio 26 GPIO_ACTIVE_LOW>, <&gpio 16 GPIO_ACTIVE_LOW>;
            rotation = <90>;
        };
    };
