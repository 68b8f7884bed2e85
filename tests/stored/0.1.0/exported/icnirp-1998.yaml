id: icnirp
version: "1998"
title: ICNIRP guidelines for time-varying fields up to 300 GHz (1998)
label: ICNIRP (1998)
in_force: {from: 1998-04-01}              # only the year has been confirmed
uses: [oet-65@97-01]

# Nothing is averaged below 100 kHz, so those rows have no window.
tables:
  public:
    title: Reference levels for the general public
    cite: ICNIRP 1998, Table 7
    checked: secondary
    by: {f: frequency in MHz}
    gives: {E: V/m, H: A/m, S: W/m^2, window: min}
    rows:
      - {f: "[0.003, 0.1)",    E: 87,          H: 5}
      - {f: "[0.1, 0.15]",     E: 87,          H: 5,                      window: 6}
      - {f: "[0.15, 1]",       E: 87,          H: 0.73/f,                 window: 6}
      - {f: "[1, 10]",         E: 87/f^0.5,    H: 0.73/f,                 window: 6}
      - {f: "[10, 400]",       E: 28,          H: 0.073,        S: 2,     window: 6}
      - {f: "[400, 2000]",     E: 1.375*f^0.5, H: 0.0037*f^0.5, S: f/200, window: 6}
      - {f: "[2000, 10000]",   E: 61,          H: 0.16,         S: 10,    window: 6}
      - {f: "[10000, 300000]", E: 61,          H: 0.16,         S: 10,    window: 68/(f/1000)^1.05}

  workers:
    title: Reference levels for occupational exposure
    cite: ICNIRP 1998, Table 6
    checked: secondary
    by: {f: frequency in MHz}
    gives: {E: V/m, H: A/m, S: W/m^2, window: min}
    rows:
      - {f: "[0.003, 0.065]",  E: 610,     H: 24.4}
      - {f: "[0.065, 0.1)",    E: 610,     H: 1.6/f}
      - {f: "[0.1, 1]",        E: 610,     H: 1.6/f,                window: 6}
      - {f: "[1, 10]",         E: 610/f,   H: 1.6/f,                window: 6}
      - {f: "[10, 400]",       E: 61,      H: 0.16,        S: 10,   window: 6, unconfirmed: [E, H, S]}
      - {f: "[400, 2000]",     E: 3*f^0.5, H: 0.008*f^0.5, S: f/40, window: 6, unconfirmed: [E, H, S]}
      - {f: "[2000, 10000]",   E: 137,     H: 0.36,        S: 50,   window: 6, unconfirmed: [E, H, S]}
      - {f: "[10000, 300000]", E: 137,     H: 0.36,        S: 50,   window: 68/(f/1000)^1.05, unconfirmed: [E, H, S]}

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
    cases:
      - {when: defined(averaging_time), is: power_density * on_air_share(averaging_time)}
      - is: peak_density

  # These limits are over 10 g. A result over 1 g is never the lower, so it is safe to compare.
  sar_limit:
    title: Peak spatial SAR limit
    symbol: SAR_limit
    cite: ICNIRP 1998, basic restrictions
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
    cite: ICNIRP 1998, Tables 6 and 7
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

  sar:
    title: Measured SAR
    kind: limit
    cite: ICNIRP 1998, basic restrictions
    when:
      - {that: 100 kHz <= frequency <= 10 GHz, reason: SAR is the measure only from 100 kHz to 10 GHz}
    require: measured_sar <= sar_limit
    needs: a SAR measurement, entered as measured_sar

sums:
  all: {id: total-exposure, cite: "ICNIRP 1998, simultaneous exposure"}

examples:
  - name: Each row of public, and both its ends
    given:
      frequency: [0.00299 MHz, 0.003 MHz, 0.1 MHz, 0.5 MHz, 4 MHz, 100 MHz, 900 MHz,
        2400 MHz, 300000 MHz, 300001 MHz]
    expect:
      public.E: [none, 87 V/m, 87 V/m, 87 V/m, 43.5 V/m, 28 V/m, 41.25 V/m, 61 V/m,
        61 V/m, none]
      public.H: [none, 5 A/m, 5 A/m, 1.46 A/m, 0.1825 A/m, 0.073 A/m, 0.111 A/m,
        0.16 A/m, 0.16 A/m, none]
      public.S: [none, none, none, none, none, 2 W/m^2, 4.5 W/m^2, 10 W/m^2, 10 W/m^2,
        none]
      public.window: [none, none, 6 min, 6 min, 6 min, 6 min, 6 min, 6 min, 0.17042 min,
        none]
  - name: Each row of workers, and both its ends
    given:
      frequency: [0.00299 MHz, 0.003 MHz, 0.08 MHz, 0.5 MHz, 4 MHz, 100 MHz, 900 MHz,
        2400 MHz, 300000 MHz, 300001 MHz]
    expect:
      workers.E: [none, 610 V/m, 610 V/m, 610 V/m, 152.5 V/m, 61 V/m, 90 V/m, 137 V/m,
        137 V/m, none]
      workers.H: [none, 24.4 A/m, 20 A/m, 3.2 A/m, 0.4 A/m, 0.16 A/m, 0.24 A/m,
        0.36 A/m, 0.36 A/m, none]
      workers.S: [none, none, none, none, none, 10 W/m^2, 22.5 W/m^2, 50 W/m^2,
        50 W/m^2, none]
      workers.window: [none, none, none, 6 min, 6 min, 6 min, 6 min, 6 min, 0.17042 min, none]
  - name: A prediction counts from 20 cm
    given: {frequency: 2450 MHz, eirp: 1 mW, distance: [19.9 cm, 20 cm]}
    expect: {reference-level: {status: [not_applicable, met]}}
  - name: The duty cycle counts only from 100 kHz
    given: {frequency: [99 kHz, 100 kHz], eirp: 100 W, duty_cycle: 25 %, distance: 1 m}
    expect: {reference-level: {ratio: [0.39636, 0.099091]}}
  - name: A measured SAR against each limit
    given:
      frequency: 2450 MHz
      measured_sar: 1 W/kg
      tier: [general, general, occupational, occupational]
      body: [head_trunk, limb, head_trunk, limb]
    expect: {sar: {status: met, limit: [2 W/kg, 4 W/kg, 10 W/kg, 20 W/kg]}}
  - given: {frequency: [0.099 MHz, 0.1 MHz, 10000 MHz, 10001 MHz], measured_sar: 1 W/kg}
    expect: {sar: {status: [not_applicable, met, met, not_applicable]}}
