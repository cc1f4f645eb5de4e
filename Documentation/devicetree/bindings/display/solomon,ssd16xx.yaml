# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd16xx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels with a Solomon SSD16xx or similar controller

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  E-paper panels with the controller on the glass. Some also show four grays,
  or red. The controller takes commands over four-wire SPI in mode 0, and needs
  no MISO. It cannot tell which glass it drives, and panels of one size need
  different waveforms, so the compatible must name the exact version.

properties:
  compatible:
    enum:
      - dke,depg0213bn
      - dke,depg0290bs
      - gooddisplay,gdeq0426t82
      - gooddisplay,gdey0154d67
      - gooddisplay,gdey0213b74
      - gooddisplay,gdey027t91
      - gooddisplay,gdey029t94
      - gooddisplay,gdey042t81
      - pervasive,e2215cs062
      - waveshare,epd13in3k
      - waveshare,epd1in54-v2
      - waveshare,epd2in13-v2
      - waveshare,epd2in13-v3
      - waveshare,epd2in13b-v4
      - waveshare,epd2in9-v2
      - waveshare,epd2in9b-v4
      - waveshare,epd3in7
      # Only the batch with an SSD1683, on which BUSY rests low
      - waveshare,epd4in2b-v2

  reg:
    maxItems: 1

  reset-gpios:
    description: The RES# input, which is active low.
    maxItems: 1

  dc-gpios:
    description: The D/C# input, which is high for data and low for a command.
    maxItems: 1

  busy-gpios:
    description: The BUSY output, which is active high.
    maxItems: 1

  vdd-supply:
    description: The panel's supply, such as the one that a HAT's PWR pin switches.

  rotation: true

  pervasive,thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The name of the thermal zone that measures the air around a panel with no
      sensor of its own.

  solomon,no-partial-waveform:
    type: boolean
    description:
      The glass only resembles the one that the compatible names. It has no
      waveform for a partial refresh, and is not made for that panel's fast or
      gray ones, so it can only be refreshed in full.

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
            const: pervasive,e2215cs062
    then:
      properties:
        solomon,no-partial-waveform: false
    else:
      properties:
        pervasive,thermal-zone: false
  - if:
      properties:
        compatible:
          contains:
            enum:
              - waveshare,epd2in13b-v4
              - waveshare,epd2in9b-v4
              - waveshare,epd4in2b-v2
    then:
      properties:
        solomon,no-partial-waveform: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "gooddisplay,gdey029t94";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            vdd-supply = <&reg_3v3>;
            solomon,no-partial-waveform;
        };

        display@1 {
            compatible = "pervasive,e2215cs062";
            reg = <1>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 13 GPIO_ACTIVE_HIGH>;
            pervasive,thermal-zone = "room";
        };
    };
