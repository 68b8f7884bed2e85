# The Recommendation enacts ICNIRP's 1998 levels for the public. Workers come under Directive
# 2013/35/EU, which is not here, so for them only the low-power exclusion can clear a device.
id: eu-1999-519
version: "1999"
title: Council Recommendation 1999/519/EC, with the low-power exclusion of EN 62479
label: 1999/519/EC
in_force: {from: 1999-07-12}
uses: [icnirp@1998]
without: [reference-level, sar]           # stated again below, under their European clauses

values:
  low_power:                              # either bounds the total radiated power, so one will do
    title: Greater of conducted power and EIRP
    symbol: P_out
    cases:
      - {when: not defined(eirp), is: conducted_power}
      - {when: not defined(conducted_power), is: eirp}
      - is: max(conducted_power, eirp)

  low_power_limit:
    title: Low-power exclusion level
    symbol: P_max
    cite: EN 62479:2010
    cases:
      - {when: tier == general and has_limb_allowance, is: 40 mW, checked: unconfirmed}
      - {when: tier == general, is: 20 mW, checked: secondary}
      - {when: has_limb_allowance, is: 200 mW, checked: unconfirmed}
      - {is: 100 mW, checked: unconfirmed}

  # Above 10 GHz the basic restriction is a power density, the same for every part of the body.
  has_limb_allowance: body == limb and frequency <= 10 GHz

rules:
  reference-level:
    title: Reference level
    kind: limit
    cite: 1999/519/EC, Annex III
    min_distance: 20 cm
    when:
      - {that: body != implant, reason: exposure from an implant cannot be predicted in air}
      - {that: tier == general, reason: the Recommendation covers only the general public}
    require:                              # the power density where a row gives one, else E and H
      - when: defined(S_limit)
        that: averaged_density <= S_limit
      - when: not defined(S_limit) and defined(E_limit)
        that: electric_field(averaged_density) <= E_limit
        squared: true
      - when: not defined(S_limit) and defined(H_limit)
        that: magnetic_field(averaged_density) <= H_limit
        squared: true
    warn: [reactive-near-field, implausible-aperture]

  sar:
    title: Measured SAR
    kind: limit
    cite: 1999/519/EC, Annex II
    when:
      - {that: 100 kHz <= frequency <= 10 GHz, reason: SAR is the measure only from 100 kHz to 10 GHz}
      - {that: tier == general, reason: the Recommendation covers only the general public}
    require: measured_sar <= sar_limit
    needs: {what: a SAR measurement, entered_as: measured_sar}

  exempt-low-power:
    title: Low-power exclusion
    kind: exemption
    cite: EN 62479:2010
    when:
      - {that: body != implant, reason: no level is known for implants}
      - {that: 10 MHz <= frequency <= 300 GHz, reason: it applies only from 10 MHz to 300 GHz}
    require: low_power <= low_power_limit

sums:
  exemptions: {id: exempt-multiple, cite: "EN 62479:2010, each source against its own level"}
  all: {id: total-exposure, cite: "1999/519/EC, Annex IV"}

examples:
  - given: {frequency: 900 MHz, eirp: 1 W, distance: 20 cm, tier: [general, occupational]}
    expect: {reference-level: {limit: [4.5 W/m^2, none]}, verdict: [pass, needs_evaluation]}
  - name: A prediction counts from 20 cm
    given: {frequency: 2450 MHz, eirp: 1 mW, distance: [19.9 cm, 20 cm]}
    expect: {reference-level: {status: [not_applicable, met]}}
  - given: {frequency: [99 kHz, 100 kHz, 10 GHz, 10.1 GHz], measured_sar: 1 W/kg}
    expect: {sar: {limit: [none, 2 W/kg, 2 W/kg, none]}}
  - given:
      frequency: [10 MHz, 2450 MHz, 300 GHz, 2450 MHz, 403 MHz]
      power: 1 mW
      gain: 0 dBi
      tier: [general, general, occupational, occupational, general]
      body: [head_trunk, limb, head_trunk, limb, implant]
    expect: {exempt-low-power: {limit: [20 mW, 40 mW, 100 mW, 200 mW, none]}}
  - given: {frequency: 2450 MHz, power: 14 mW}
    expect: {exempt-low-power: {ratio: 0.7}}
  - given: {frequency: 2450 MHz, eirp: 12 mW}
    expect: {exempt-low-power: {ratio: 0.6}}
  - given: {frequency: [9.9 MHz, 301 GHz], power: 1 mW, gain: 0 dBi}
    expect: {exempt-low-power: {status: not_applicable}}
  - name: Limbs have no allowance above 10 GHz
    given:
      frequency: [10 GHz, 10.1 GHz, 10.1 GHz]
      tier: [general, general, occupational]
      body: limb
      power: 35 mW
    expect: {exempt-low-power: {limit: [40 mW, 20 mW, 100 mW]}}
