# Whole-body reference levels. The local ones are left out: they are higher, and a far-field
# prediction is already the spatial peak.
id: icnirp
version: "2020"
title: ICNIRP guidelines for electromagnetic fields from 100 kHz to 300 GHz (2020)
label: ICNIRP (2020)
in_force: {from: 2020-05-01}              # the May 2020 issue of Health Physics
uses: [oet-65@97-01]

tables:
  public:
    title: Whole-body reference levels for the general public
    cite: ICNIRP 2020, Table 5
    checked: secondary
    by: {f: frequency in MHz}
    gives: {E: V/m, H: A/m, S: W/m^2, window: min}
    rows:
      - {f: "[0.1, 30]",      E: 300/f^0.7,   H: 2.2/f,                  window: 30}
      - {f: "(30, 400]",      E: 27.7,        H: 0.073,        S: 2,     window: 30}
      - {f: "(400, 2000]",    E: 1.375*f^0.5, H: 0.0037*f^0.5, S: f/200, window: 30}
      - {f: "(2000, 300000]",                                  S: 10,    window: 30}

  workers:
    title: Whole-body reference levels for occupational exposure
    cite: ICNIRP 2020, Table 5
    checked: secondary
    by: {f: frequency in MHz}
    gives: {E: V/m, H: A/m, S: W/m^2, window: min}
    rows:
      - {f: "[0.1, 30]",      E: 660/f^0.7, H: 4.9/f,                window: 30}
      - {f: "(30, 400]",      E: 61,        H: 0.16,        S: 10,   window: 30}
      - {f: "(400, 2000]",    E: 3*f^0.5,   H: 0.008*f^0.5, S: f/40, window: 30}
      - {f: "(2000, 300000]",                               S: 50,   window: 30}

  public_peak:
    title: Peak field levels for the general public
    cite: ICNIRP 2020, Table 8
    checked: secondary
    by: {f: frequency in MHz}
    gives: {E: V/m, H: A/m}
    rows:
      - {f: "[0.1, 10]", E: 83, H: 21}

  workers_peak:
    title: Peak field levels for occupational exposure
    cite: ICNIRP 2020, Table 8
    checked: secondary
    by: {f: frequency in MHz}
    gives: {E: V/m, H: A/m}
    rows:
      - {f: "[0.1, 10]", E: 170, H: 80}

values:
  S_limit:
    title: Power density limit
    symbol: S_L
    by: tier
    general: public.S
    occupational: workers.S

  E_limit:
    title: Electric field limit
    symbol: E_L
    by: tier
    general: public.E
    occupational: workers.E

  H_limit:
    title: Magnetic field limit
    symbol: H_L
    by: tier
    general: public.H
    occupational: workers.H

  averaging_time:
    title: Averaging time
    symbol: T
    by: tier
    general: public.window
    occupational: workers.window

  averaged_density:
    title: Power density over the averaging time
    symbol: S_avg
    unit: W/m^2
    is: power_density * on_air_share(averaging_time)

  nerve_E_limit:
    title: Electric field limit for nerve stimulation
    symbol: E_NS
    by: tier
    general: public_peak.E
    occupational: workers_peak.E

  nerve_H_limit:
    title: Magnetic field limit for nerve stimulation
    symbol: H_NS
    by: tier
    general: public_peak.H
    occupational: workers_peak.H

  # These limits are over 10 g. A result over 1 g is never the lower, so it is safe to compare.
  sar_limit:
    title: Peak spatial SAR limit
    symbol: SAR_limit
    cite: ICNIRP 2020, basic restrictions
    checked: secondary
    cases:
      - {when: tier == general and body == limb, is: 4 W/kg}
      - {when: tier == general, is: 2 W/kg}
      - {when: body == limb, is: 20 W/kg}
      - is: 10 W/kg

rules:
  reference-level:
    title: Reference level
    kind: limit
    cite: ICNIRP 2020, Table 5
    min_distance: 20 cm
    when:
      - {that: body != implant, reason: exposure from an implant cannot be predicted in air}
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

  nerve-stimulation:
    title: Nerve stimulation
    kind: limit
    additional: true
    cite: ICNIRP 2020, Table 8
    scope: defined(nerve_E_limit)
    when:                                 # up to 10 MHz, λ/2π is always more than 20 cm
      - {that: body != implant, reason: exposure from an implant cannot be predicted in air}
      - {that: distance >= reactive_boundary, reason: the fields cannot be predicted inside λ/2π}
    require:                              # instantaneous: no averaging, and ratios are not squared
      - electric_field(peak_density) <= nerve_E_limit
      - magnetic_field(peak_density) <= nerve_H_limit
    needs: a measurement or simulation of the peak E and H fields, for nerve stimulation

  sar:
    title: Measured SAR
    kind: limit
    cite: ICNIRP 2020, basic restrictions
    when:
      - {that: 100 kHz <= frequency <= 6 GHz, reason: SAR is the measure only from 100 kHz to 6 GHz}
    require: measured_sar <= sar_limit
    needs: a SAR measurement, entered as measured_sar

sums:
  all: {id: total-exposure, cite: "ICNIRP 2020, simultaneous exposure"}

examples:
  - name: Each row of public, and both its ends
    given:
      frequency: [0.099 MHz, 0.1 MHz, 30 MHz, 100 MHz, 900 MHz, 300000 MHz, 300001 MHz]
    expect:
      public.E: [none, 1503.6 V/m, 27.742 V/m, 27.7 V/m, 41.25 V/m, none, none]
      public.H: [none, 22 A/m, 0.073333 A/m, 0.073 A/m, 0.111 A/m, none, none]
      public.S: [none, none, none, 2 W/m^2, 4.5 W/m^2, 10 W/m^2, none]
      public.window: [none, 30 min, 30 min, 30 min, 30 min, 30 min, none]
  - name: Each row of workers, and both its ends
    given:
      frequency: [0.099 MHz, 0.1 MHz, 30 MHz, 100 MHz, 900 MHz, 300000 MHz, 300001 MHz]
    expect:
      workers.E: [none, 3307.8 V/m, 61.032 V/m, 61 V/m, 90 V/m, none, none]
      workers.H: [none, 49 A/m, 0.16333 A/m, 0.16 A/m, 0.24 A/m, none, none]
      workers.S: [none, none, none, 10 W/m^2, 22.5 W/m^2, 50 W/m^2, none]
      workers.window: [none, 30 min, 30 min, 30 min, 30 min, 30 min, none]
  - name: Each row of public_peak, and both its ends
    given:
      frequency: [0.099 MHz, 0.1 MHz, 10 MHz, 10.1 MHz]
    expect:
      public_peak.E: [none, 83 V/m, 83 V/m, none]
      public_peak.H: [none, 21 A/m, 21 A/m, none]
  - name: Each row of workers_peak, and both its ends
    given:
      frequency: [0.099 MHz, 0.1 MHz, 10 MHz, 10.1 MHz]
    expect:
      workers_peak.E: [none, 170 V/m, 170 V/m, none]
      workers_peak.H: [none, 80 A/m, 80 A/m, none]
  - name: A prediction counts from 20 cm
    given: {frequency: 2450 MHz, eirp: 1 mW, distance: [19.9 cm, 20 cm]}
    expect: {reference-level: {status: [not_applicable, met]}}
  - name: At 1 MHz the peak field fails long before the whole-body level
    given: {frequency: 1 MHz, eirp: 1000 kW, distance: 50 m}
    expect:
      reference-level: {ratio: 0.13334}
      nerve-stimulation: {ratio: 1.3198}
      verdict: fail
  - name: A measured SAR against each limit
    given:
      frequency: 2450 MHz
      measured_sar: 1 W/kg
      tier: [general, general, occupational, occupational]
      body: [head_trunk, limb, head_trunk, limb]
    expect: {sar: {status: met, limit: [2 W/kg, 4 W/kg, 10 W/kg, 20 W/kg]}}
  - given: {frequency: [0.099 MHz, 0.1 MHz, 6000 MHz, 6001 MHz], measured_sar: 1 W/kg}
    expect: {sar: {status: [not_applicable, met, met, not_applicable]}}
