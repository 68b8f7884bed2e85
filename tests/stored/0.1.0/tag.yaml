name: Tag
distance: 10 mm
transmitters:
  - {id: ble, frequency: 2402-2480 MHz, power: 4 dBm, gain: 0.5 dBi}
