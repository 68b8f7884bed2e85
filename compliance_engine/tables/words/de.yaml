# German. en.yaml explains the sections. A compound is read as its parts, so those are listed.
ideas:
  name: bezeichnung sender quelle
  mode: betriebsart modus funkdienst dienst technik funktechnik
  variant: art konfiguration lage seite
  radio: funkmodul
  module: modul gruppe
  device: gerat geraet
  sector: sektor
  band: bander
  frequency: frequenz frequenzen
  channel: kanal kanale
  range: bereich mitte mitten
  low: untere unterste von
  high: obere oberste bis
  min: mindest minimaler kleinster
  max: maximaler maximales hochst hochste
  power: leistung leistungs
  output: ausgang ausgangs eingang eingangs geleitet geleitete leitungsgebunden leitungsgebundene
  net: netto
  measured: gemessen gemessene gemessener mess messung
  target: soll ziel
  tolerance: toleranz
  including: mit inkl inklusive einschliesslich
  averaged: gemittelt gemittelte
  radiated: strahlungs abgestrahlte aquivalente
  gain: gewinn
  antenna: antennen
  chain: pfad pfade kette ketten
  count: anzahl nummer zahl
  total: gesamt gesamte summe
  each: pro je
  factor: faktor
  loss: dampfung daempfung verlust verluste
  cable: kabel leitungs zuleitung
  duty: tastverhaltnis tastverhaeltnis tastgrad einschaltdauer
  distance: abstand entfernung distanz
  spacing: zwischen
  person: benutzer personen mensch
  safe: sicherheits schutz
  calculated: berechnet berechnete berechneter berechnung
  test: pruf pruef prufung
  density: dichte flussdichte
  field: feld feldstarke feldstaerke
  electric: elektrische elektrisches
  magnetic: magnetische magnetisches
  limit: grenzwert grenze schwelle schwellwert zulassig zulassige
  result: ergebnis
  ratio: verhaltnis anteil ausschopfung prozent
  diameter: durchmesser
  efficiency: wirkungsgrad
  area: flache
  time: zeit dauer
  tier: umgebung kategorie
  body: korper korperteil
  ground: boden
  setting: einstellung klasse versorgung versorgungs
  lesser: ruhe reduziert reduzierte nebenkeule
  margin: reserve
  elsewhere: andere anderer anderes fremd fremde nachbar vorbelastung hintergrund
  wavelength: wellenlange
  remark: bemerkung bemerkungen anmerkung anmerkungen hinweis kommentar beschreibung
  label: bandbreite datenrate spannung gewicht temperatur umgebungs hersteller modell datum serien bewertung
    bestanden batterie luftfeuchte
filler: der die dem den und im am zum zur bei sende betriebs nenn spitzen mittlere wert pegel hf numerisch
phrases:
  harmless: [luftfeuchte, luftfeuchtigkeit]
  antenna_spacing: [antennen abstand]
choices:
  tier:
    general: allgemein allgemeine bevolkerung allgemeinbevolkerung offentlich unkontrolliert
    occupational: beruflich berufliche kontrolliert arbeitnehmer
  body:
    implant: implantat
    head_trunk: kopf rumpf korper ohr
    limb: gliedmassen extremitaten handgelenk
  reflection:
    full: voll
    ground: boden
    none: keine nein
numbers: {zwei: 2, beide: 2, drei: 3, vier: 4, funf: 5, sechs: 6, acht: 8, zehn: 10, sieben: 7, neun: 9,
  zwolf: 12, funfzehn: 15, zwanzig: 20, paar: 2, zweier: 2, doppel: 2}
multiples: {doppelt: 2, doppelte: 2, verdoppelt: 2, zweifach: 2, zweifache: 2, dreifach: 3, dreifache: 3,
  verdreifacht: 3, vierfach: 4, vierfache: 4, vervierfacht: 4, verdoppeln: 2, halfte: 2, halbe: 2,
  halbiert: 2, viertel: 4}
units: {zentimeter: cm, zentimetern: cm, millimetern: mm, metern: m, dezibel: dB, prozent: "%", zoll: inches}
lists:
  plural: antennen pfade ketten kanale
  signals: kanale trager
  counting: anzahl zahl der
  numbering: nummer
  chains: antennen pfade pfad ketten kette ausgange polarisationen
  radios: sender module funkmodule gerate trager sektoren
  radio: sender modul funkmodul endstufe
  second: zweite zweiter zweites zweiten zusatzlicher zusatzliches
  per_one: je_sender pro_sender je_trager pro_trager je_sektor pro_sektor je_modul pro_modul
  weak_numbers: beide
  uncounted: band bander muster proben prufungen falle welle
  leading: ist betragt zu von bis erreicht
  reflecting: reflektierend reflektierende reflektierenden metallwand reflexion
  alike: identische gleiche baugleiche jeweils
  together: gleichzeitig gleichzeitige gleichzeitiger zeitgleich simultan gleichen_zeit
  multiplying: mal fach fache faktor multipliziert multiplizieren
  adding: addieren zuschlag zusatzlich zuzuglich hoher mehr erhoht aufschlag
  other_percentages: luftfeuchte luftfeuchtigkeit wirkungsgrad
  dipole: dipol halbwellendipol
  worn: getragen handgerat der_hand handgelenk beruhren
  averaging: gemittelt gemessen
  spectral: pro_mhz
  every: alle
  affirmative: ja wahr
  denying: nicht nie niemals kein keine nein
  asserting: senden sendet konnen kann ja
  negative: nein falsch
  joining: bis und ca
  linear: numerisch
  tables: tabelle
  notes: hinweis anmerkung bemerkung
  whole_file: arbeitsmappe blatter alle allen
  form_headings: grosse wert werte einheit formel bemerkung
  probing: gemessen gemessene gemessener sonde
  positions: lage seite vorne hinten links rechts oben unten
  not_readings: unsicherheit
site:
  filler: antennen?|der
  height: (antennen|montage)?hohe
  azimuth: azimut|hauptstrahlrichtung|senderichtung
  downtilt: mechanischer? (neigung|absenkung|downtilt)
  electrical_tilt: elektrischer? (neigung|absenkung|downtilt)
  length: (antennen)?lange
  operator: (netz)?betreiber
  unclear: .*(neigung|absenkung|hohe|richtung|offnungswinkel|diagramm).*
