name: Dish
transmitters:
  - {id: uplink, frequency: 14250 MHz, power: 2 W, gain: 43.2 dBi, aperture: {diameter: 1.2 m}}
