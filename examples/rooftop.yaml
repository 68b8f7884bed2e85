# A made-up rooftop that three operators share. x is east, y north and z up, from the street.
name: Mill Street rooftop
reflection: ground
info:
  description: >-
    Three operators share the flat roof of a six-storey office building. Only trained staff can
    reach the roof. The terrace to its east is open to tenants.
  mitigation: The roof door is locked, and carries a sign.
transmitters:
  - id: north-1900
    operator: Northwind
    frequency: 1930-1995 MHz
    power: 60 W
    antenna:
      {position: [-10 m, 7 m, 23.5 m], azimuth: 330 deg, length: 1.3 m, pattern: patterns/panel.msi}
  - id: north-850
    operator: Northwind
    frequency: 869-894 MHz
    power: 60 W
    gain: 15.5 dBi
    antenna:
      position: [-4 m, 3 m, 23.3 m]
      azimuth: 100 deg
      downtilt: 2 deg
      length: 2 m
      beamwidth: {horizontal: 65 deg, vertical: 10 deg}
      side_lobe_gain: -2 dBi
  - id: blue-1900
    operator: Bluebell
    frequency: 1930-1995 MHz
    power: 80 W
    antenna:
      {position: [6 m, -4 m, 23.6 m], azimuth: 70 deg, length: 1.3 m, pattern: patterns/panel.msi}
  - id: blue-2100
    operator: Bluebell
    frequency: 2110-2155 MHz
    power: 60 W
    antenna:
      position: [-9 m, -5 m, 23.1 m]
      azimuth: 220 deg
      downtilt: 3 deg
      length: 1.3 m
      pattern: patterns/panel.msi
  - id: city-paging
    operator: City Paging
    frequency: 929 MHz
    power: 50 W
    gain: 8 dBi
    antenna:
      position: [8 m, 6 m, 24.5 m]
      length: 1.5 m
      beamwidth: {horizontal: 360 deg, vertical: 14 deg}
      side_lobe_gain: -5 dBi
places:
  - id: roof
    tier: occupational
    surface:
      corners: [[-13 m, -8 m], [12 m, -8 m], [12 m, 9 m], [-13 m, 9 m]]
      height: 20 m
  - id: terrace
    surface:
      corners: [[12 m, -8 m], [22 m, -8 m], [22 m, 0 m], [18 m, 0 m], [18 m, 4 m], [12 m, 4 m]]
      height: 20 m
  - id: flats-opposite
    facade: {from: [34 m, 16 m], to: [34 m, -12 m], bottom: 12 m, top: 27 m}
  - {id: balcony, at: [32 m, 5 m, 21.5 m]}
  - {id: top-office, at: [0 m, -2 m, 18.5 m], attenuation: 10 dB}
  - {id: street, at: [-18 m, -16 m, 1.5 m]}
