# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ite,it8951.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ITE IT8951 e-paper timing controller

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  A controller with a frame buffer of its own for panels with sixteen grays. Its
  firmware holds the waveforms and tells the panel's size in pixels. It takes
  commands over SPI in mode 0, and needs MISO but no D/C line.

properties:
  compatible:
    const: ite,it8951

  reg:
    maxItems: 1

  spi-max-frequency:
    description: ITE suggests 12 MHz.
    maximum: 24000000

  reset-gpios:
    description: The RESET_N input, which is active low.
    maxItems: 1

  busy-gpios:
    description: The HRDY output. It is low while the chip is busy, so active low.
    maxItems: 1

  vdd-supply:
    description: The board's supply.

  ite,vcom-microvolt:
    description:
      The magnitude of the panel's VCOM, a negative voltage that differs from one
      panel to the next and is printed on its cable. A wrong value can harm the
      glass. Without this or ite,vcom, the firmware's own value stays.
    minimum: 500000
    maximum: 3500000

  ite,vcom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The same in volts, as it is printed, for boot loaders that can put a user's
      text into a property but cannot calculate. The range is the same. If both
      are given, they must agree.
    pattern: '^-?[0-3][.,][0-9]{1,3} ?[Vv]?$'

  ite,mirrored:
    type: boolean
    description: The controller's first column is the rightmost of the glass.

  width-mm: true
  height-mm: true
  rotation: true

required:
  - compatible
  - reg
  - spi-max-frequency
  - reset-gpios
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
            compatible = "ite,it8951";
            reg = <0>;
            spi-max-frequency = <12000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            ite,vcom-microvolt = <1530000>;
            ite,mirrored;
            width-mm = <209>;
            height-mm = <157>;
        };
    };
