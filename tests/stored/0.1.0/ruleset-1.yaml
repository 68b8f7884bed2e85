# The features of rule format 1, in a rule set that means nothing.
schema_version: 1
id: stored
version: "1"
title: Format 1
in_force: {from: 2020-01-01, until: 2099-01-01, transition: for old stock}
uses: [fcc@2021]
without: [sar]
inputs:
  height: {title: Height, unit: m}
tables:
  cap:
    cite: Clause 1
    checked: primary
    by: {f: frequency in MHz}
    with: {R: distance in m}
    gives: {P: W}
    jumps: [100]
    rows:
      - {f: "[1, 100)", P: f*R^2}
      - {f: "[100, inf)", P: 2, unconfirmed: [P]}
grids:
  allowance:
    cite: Clause 2
    checked: secondary
    gives: mW
    down: {by: frequency in GHz, at: [1, 3], between: linear, below: hold, above: extend}
    across: {by: extra.height in m, at: [0, 10], between: lower, above: hold}
    cells: [[10, 20], [30, 40]]
values:
  twice: {of: {p: W}, is: 2 * p}
  by_tier: {by: tier, general: allowance, occupational: twice(allowance)}
  chosen: {cases: [{when: body == limb, is: cap.P}, {is: by_tier}]}
warnings:
  low: {when: extra.height < 2 m, message: it is low}
rules:
  small:
    kind: exemption
    cite: Clause 3
    min_distance: 1 cm
    when: [{that: defined(gain), reason: it needs a gain}]
    require: [{that: eirp <= chosen, unit: mW}]
    share: ratio / 2
    show: [chosen]
    warn: [low]
examples:
  - given: {frequency: 2 GHz, power: 10 mW, gain: 0 dBi, distance: 1 m, tier: [general, occupational], extra: {height: 1 m}}
    expect: {small: {limit: [20 mW, 40 mW], share: [0.25, 0.125]}, warnings: [low]}
  - given: {frequency: [10 MHz, 200 MHz], distance: 2 m}
    expect: {cap.P: [40 W, 2 W]}
