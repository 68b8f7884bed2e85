# English. Every language has these sections, and they are merged. Words have no accents or capitals.

# Each idea, and its spellings. A word has one idea. headers.yaml says what ideas mean together.
ideas:
  name: name names label id identifier designation source emitter
  mode: mode modes function technology technologies tech protocol service application
  variant: modulation type configuration config position positions condition case state standard scenario
    side face edge location orientation probe
  radio: radio radios
  module: module modules group
  device: device
  sector: sector sectors cell
  band: band bands
  frequency: frequency frequencies freq f fo fc
  channel: channel channels ch chan
  range: range center centre central mid middle fundamental
  low: low lower lowest start from
  high: high higher upper highest stop end
  min: min minimum minimal mini shortest closest nearest
  max: max maximum maximal maxi maxim
  power: power powers pwr p po pout pt ptx pmax pavg pep pcond wattage
  output: output out conducted conductive cond available input into
  net: net delivered terminal terminals
  measured: measured meas measurement measure actual reading
  tune: tune tuneup tuned tuning turn turnup
  target: target
  tolerance: tolerance tolerances tol toleranc accuracy
  including: with w including incl included includes inc after plus
  averaged: averaged frame tav
  eirp: eirp
  erp: erp
  radiated: radiated effective equivalent isotropic isotropically
  gain: gain gains g gi gt
  antenna: antenna antennas ant ants aerial dish reflector aperture
  chain: chain chains port ports path paths core branch branches element elements stream streams
  directional: directional composite correlated
  array: array beamforming beamform bf txbf cdd csd stbc cyclic
  mimo: mimo multiple ntx nant
  single: siso diversity alternative alternatives alternate option
  contribution: contribution due
  count: number no num nb nr qty quantity count n
  total: total totals combined aggregate sum summed subtotal simultaneous cumulative
  each: per each
  factor: factor coefficient coef multiplier
  loss: loss losses attenuation
  cable: cable line feeder feedline coax coaxial waveguide connector insertion transmission
  duty: duty dc
  cycle: cycle
  distance: distance distances dist d r
  separation: separation gap sep
  spacing: spacing between
  person: user human person bystander
  safe: safe safety compliance compliant required boundary where
  calculated: calculated calculation calculations calc computed derived predicted prediction evaluated
  mpe: mpe
  test: test tested testing
  density: density pd s flux pfd
  field: field strength intensity emission
  electric: e electric
  magnetic: h magnetic
  limit: limit limits limitation threshold thresholds pth erpth allowed allowable permissible permitted
    lim requirement guideline restriction
  exemption: exemption exempt exempted exclusion excluded
  result: result results answer
  ratio: ratio ratios fraction percent percentage share quotient ter
  sar: sar
  reported: reported report scaled adjusted corrected normalized normalised
  estimated: estimated estimate
  scaling: scaling scale
  diameter: diameter dia
  feed: feed subreflector horn flange
  efficiency: efficiency
  area: area surface
  time: time duration period
  listen: listen listening receive receiving rx off
  tier: tier environment category population
  body: body
  reflection: reflection reflections
  ground: ground
  setting: setting settings set index class supply
  drift: drift
  margin: margin headroom
  spectral: spectral psd
  # What has one of these is less than the figure that counts.
  lesser: standby idle sleep spurious harmonic leakage reduced backoff before lobe sidelobe
  wavelength: wavelength lambda λ pi π
  elsewhere: colocated collocated located another other others neighbour neighbor neighbouring neighboring
    background existing
  remark: remark remarks note notes comment comments observation observations description
  # A header made of these alone is a label, whose figures change no exposure.
  label: rate datarate data bit mcs bandwidth bw obw ebw occupied width serial sn verdict pass fail complies
    conclusion judgment judgement status date rev revision version page plot figure table item model
    manufacturer applicant brand client customer product engineer author by lab laboratory project job
    sample part clause section rule reference ref temperature temp ambient room relative humidity pressure
    voltage volts battery firmware software hardware rb ru scs arfcn earfcn uarfcn polarization
    polarisation pol azimuth elevation latitude longitude beamwidth year address phone tel fax operator
    licensee callsign permittivity conductivity liquid averaging vswr impedance speed row slot weight mass
    sf spreading coding code certificate grant equipment

# These qualify a header without changing what it means.
filler: peak pk avg av ave average mean rms burst rated rating nominal typical typ declared specified the of at
  to in for and or a an is as on up tx rf transmit transmitted transmitting transmitter transmitters
  operating operation operational working level value values worst eut dut used use based main assembly
  numeric numerical linear log manufacturing production produce procedure evaluation exposure point far
  system carrier physical equiv general public uncontrolled controlled occupational
  fcc ic ised us canada eu ce uplink ul

# Whole headers that their words alone would not give. A `harmless` one may have any unit.
phrases:
  id: [transmitter, tx, device transmitter, transmitter type, rf source, antenna, ant, ant no, antenna no,
    system, evaluation mode, exposure condition, exposure position]
  ignore: ["no", "n", num, number, index, s n, test no, result, test, rb offset, rb size, rb allocation,
    power source, power type, power adapter, fcc id, ic, ic id, tone, tones]
  harmless: [far field boundary, far field distance, near field boundary, reactive near field,
    humidity, relative humidity, spreading factor, coding rate, λ 2 π, lambda 2 pi,
    return loss, isolation, antenna isolation, front to back ratio, noise figure, snr, evm]
  antennas: [ntx, nant, number of transmitters, number of tx, no of tx]
  antenna_spacing: [antenna to antenna distance, antenna to antenna separation]
  on_air.transmit: [transmit time, transmitting time, time transmitting]
  limit: [reference level, reference levels]

# What the words in a cell may be, the strictest first.
choices:
  tier:
    general: general public uncontrolled population
    occupational: occupational controlled worker workers professional
  body:
    implant: implant implanted
    head_trunk: head trunk body torso face ear worn
    limb: limb limbs extremity extremities wrist hand hands
  reflection:
    full: full total 4
    ground: ground epa 2.56 1.6
    none: none no false free space 1

numbers: {two: 2, both: 2, dual: 2, three: 3, tri: 3, triple: 3, four: 4, quad: 4, five: 5, six: 6, seven: 7,
  eight: 8, nine: 9, ten: 10, eleven: 11, twelve: 12, fifteen: 15, sixteen: 16, twenty: 20, pair: 2, twin: 2,
  twins: 2, duo: 2, couple: 2, ii: 2, iii: 3, iv: 4}
multiples: {twice: 2, double: 2, doubled: 2, doubles: 2, doubling: 2, twofold: 2, thrice: 3, triple: 3,
  tripled: 3, triples: 3, trebled: 3, threefold: 3, quadruple: 4, quadrupled: 4, quadruples: 4, fourfold: 4,
  fivefold: 5, tenfold: 10, half: 2, halved: 2, quarter: 4}
# Units in words, beyond those that a device file takes.
units: {per cent: "%"}

# Sets of words, which may overlap each other and the ideas. "_" joins two.
lists:
  plural: antennas ants chains ports paths branches elements streams channels carriers radios modules sectors
  # Things of which a row may stand for several.
  signals: channels carriers radios trx
  counting: number no num nb of qty quantity count active tx rf transmit channel carrier radio
  numbering: number no num nr
  chains: chain chains port ports antenna antennas paths elements streams dipoles outputs way polarisations
    polarizations
  radios: radios modules transmitters units carriers sectors devices amplifiers of_these of_them cc cards
  # One more of these is a second source.
  radio: radio module transmitter unit carrier amplifier
  second: second additional
  # These name a way in which a radio transmits or is tested, and no radio.
  modes: ht vht he eht dsss cck ofdm ofdma fhss fsk gfsk gmsk psk bpsk qpsk oqpsk dpsk dqpsk qam ask ook mbps
    kbps mid middle lowest highest legacy basic enhanced coded phy hopping centre center default normal extreme
    condition conditions tnom tmin tmax vnom vmin vmax tone tones full partial
  per_one: per_carrier per_polarisation per_polarization per_sector per_module per_radio per_transmitter
    per_output
  # These are counts only beside what they count.
  weak_numbers: both ii iii iv
  # Several of these, or half of one, is no more power.
  uncounted: band bands wave wavelength wavelengths duplex samples tests tables pages axes sides cases
    orientations decimal digits hour
  # Between the name of an input and its figure.
  leading: is be are to of at as reach reaches
  reflecting: reflective reflecting reflected metal_wall metal_roof metallic_wall
  alike: such identical similar each same_power same_type same_model
  together: simultaneous simultaneously simul concurrent concurrently together dbdc dbs rsdb mlo parallel
    same_time at_once
  # In a report, these too say that radios are on together.
  aggregating: carrier_aggregation ul_ca uplink_ca ulca
  dual: en_dc endc dual_connectivity nsa
  colocated: colocated collocated co_located colocation collocation co_location co_transmit co_transmission
    multi_link
  # These say so only beside two names.
  combining: combination combinations
  new_radio: nr n
  downlink: downlink dl
  uplink: uplink ul
  several_radios: radios modules transmitters modems
  others: other others remaining rest
  denying: no not never cannot none neither nor unable impossible unsupported prevented prevents prohibited
    disabled false
  # After a denial, these make it one of something else.
  not_denied: exceed exceeds exceeded exceeding more greater higher above over required needed necessary
  # A sentence with one of these states something of the device, and is no heading.
  asserting: transmit transmits operate operates work works can may could support supports supported
    possible capable able active yes on used
  # With one of these and no two names, it only says what a rule or a method is.
  supposing: if where when whether shall must should alternatives
  multiplying: times fold factor multiply multiplied multiplies multiplying multiplier
  adding: add adds added adding plus extra additional increase increased increases raise raised raises boost
    boosted booster boosts higher more
  # A percentage beside one of these is of something other than the power.
  other_percentages: humidity rh confidence efficiency battery
  dipole: dipole
  # Small antennas, by the name of their kind.
  loop: loop loops magloop
  whip: whip whips
  spectral: per_mhz per_khz per_hz
  worn: worn wearable handheld hand_held pocket lap wrist touch touching
  averaging: average averaged measured
  # These use all their antennas at once, although they speak of diversity.
  sending: tx_diversity transmit_diversity no_diversity without_diversity non_siso not_siso
  optional: alternative alternatives alternate option
  every: all
  affirmative: yes y true x on enabled
  negative: no n false off disabled never not
  joining: to at max min approx about around e x and
  linear: numeric numerical linear
  # With a unit and no other word, these name a power or a frequency.
  bare: tx transmit uplink ul burst avg average peak rms max carrier
  greater: greater higher larger whichever
  limiting: reference_level reference_levels basic_restriction
  conducted: conducted cond
  peak: peak pk pep
  mean: average avg av ave mean rms
  # Beside a length in a sentence, these make it a distance.
  apart: at from away r d
  tables: table
  # Under a caption with one of these, a picture holds no table of transmitters.
  pictured: figure fig photo photos photograph photographs plot plots graph diagram setup set_up view label
    logo formula formulas equation
  notes: note notes remark remarks nb
  whole_file: workbook sheets worksheets tabs all every
  form_headings: parameter parameters item items description quantity input inputs value values unit units
    symbol formula remark remarks note notes comment comments min minimum typ typical nominal max maximum
    data result results source
  probing: measured meas probe
  position_headers: position positions side face
  positions: position positions side sides point points location surface face edge probe top bottom left
    right front back rear cheek tilt tilted touch head body
  not_readings: reference standard uncertainty
  omnidirectional: omni nd

# Families of radios. A row that holds only such a name is a transmitter with no figures yet.
technologies:
  wifi: wifi wi wlan 802 unii nii dts rlan
  bluetooth: bluetooth bt ble edr
  cellular: lte gsm gprs edge wcdma umts hspa cdma nr wwan cellular nb cat pcs
  short_range: zigbee thread lora lorawan sigfox uwb nfc rfid dect zwave
  other: radar satellite vhf uhf hf iridium wigig

# Only in a sheet that a site file names: regular expressions over a header's words, without its unit.
site:
  filler: antenna|ant|of|the|position|pos|coordinate|coord|angle
  x: x( offset)?|(x )?east(ing)?( x)?
  y: y( offset)?|(y )?north(ing)?( y)?
  height: >-
    z|(z |cent(er|re) |mount(ing)? )?height( z| agl| above ground( level)?| (to )?cent(er|re))?|agl|(rad(iation)? cent(er|re)|cent(er|re) ?line)( height)?( agl)?
  azimuth: (az|azi|azimuth?|bearing|orientation)( true( north)?| tn)?
  downtilt: (m|mech|mechanical) ?(down ?)?tilt|down ?tilt|mdt|(down ?)?tilt mech(anical)?
  electrical_tilt: (e|elec|electrical) ?(down ?)?tilt|edt|(down ?)?tilt elec(trical)?
  length: (panel |aperture |radiating )?length
  beamwidth.horizontal: (h|hor|horiz|horizontal|az|azimuth) ?(beam ?width|bw|hpbw)|(beam ?width|hpbw) (h|horizontal)
  beamwidth.vertical: (v|ver|vert|vertical|el|elevation) ?(beam ?width|bw|hpbw)|(beam ?width|hpbw) (v|vertical)
  side_lobe_gain: side ?lobe gain
  pattern: (radiation )?pattern( file ?(name)?)?|msi( file)?
  operator: (operator|licensee|tenant)( name)?|carrier( name)?
  kind: kind|type
  model: ((make|manufacturer) (and )?)?model( name| number| no)?
  status: status|existing (or )?proposed
  # Over the words of a cell under those. The first that fits counts.
  kind.loop: .*loop.*
  kind.whip: .*\bwhip.*
  kind.yagi: .*yagi.*
  kind.dish: .*(dish|parabol).*
  kind.panel: .*panel.*
  kind.collinear: .*coll?inear.*
  kind.wire: wire|(half wave |resonant )?dipole
  status.proposed: .*\b(proposed|new|planned|future)\b.*|p
  unclear: .*(tilt|height|elevation|altitude|azim|bearing|beam ?width|hpbw|pattern|latitude|longitude|\b(lat|lon|long|amsl|asl)\b).*
