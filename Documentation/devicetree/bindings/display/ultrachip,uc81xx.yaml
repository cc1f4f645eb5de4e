# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc81xx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Black and white e-paper panels with an UltraChip UC81xx controller

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  The controller is on the glass. It takes commands over four-wire SPI in
  mode 0, and needs no MISO.

properties:
  compatible:
    description:
      The 5.83" and the 7.5" come in batches that cannot be told apart over the
      bus. A name that ends in -old suits every batch. The other promises that
      the controller's OTP memory holds the fast and the partial waveform.
    enum:
      - gooddisplay,gdey037t03
      - gooddisplay,gdey075t7
      - waveshare,epd2in13d
      - waveshare,epd2in9d
      - waveshare,epd4in2
      - waveshare,epd5in83-v2
      - waveshare,epd5in83-v2-old
      - waveshare,epd7in5-v2
      - waveshare,epd7in5-v2-old

  reg:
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

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd7in5-v2";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            vdd-supply = <&reg_3v3>;
        };
    };
