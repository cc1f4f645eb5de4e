# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/mpicosys,tcs.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: MpicoSys Timing Controller Solutions e-paper modules

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  An e-paper panel with a timing controller that stores pictures in its own
  flash. It takes commands over SPI in mode 3, and answers on MISO.

properties:
  compatible:
    enum:
      - mpicosys,tc-p102-220
      - mpicosys,tc-p441-230
      - mpicosys,tc-p74-230
      - mpicosys,tc2-e133-320
      - mpicosys,tc2-e312-320
      - mpicosys,tc2-e97-320
      - mpicosys,tc2-p102-231
      - mpicosys,tc2-p441-231
      - mpicosys,tc2-p74-231

  reg:
    maxItems: 1

  enable-gpios:
    description: The /TC_EN input, which is active low.
    maxItems: 1

  busy-gpios:
    description:
      The /TC_BUSY output, which is active low. The host should pull it up on
      every TC2 module, since some only release it to a weak pull-up.
    maxItems: 1

  vdd-supply:
    description: The digital supply, on the VDDIN pin.

  vin-supply:
    description: The analog supply, on the VIN pin.

  rotation: true

required:
  - compatible
  - reg
  - spi-max-frequency
  - enable-gpios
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
            compatible = "mpicosys,tc2-e133-320";
            reg = <0>;
            spi-max-frequency = <6000000>;
            enable-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 24 (GPIO_ACTIVE_LOW | GPIO_PULL_UP)>;
            vdd-supply = <&reg_3v3>;
            vin-supply = <&reg_5v0>;
            rotation = <90>;
        };
    };
