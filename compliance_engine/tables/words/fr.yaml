# French. en.yaml explains the sections.
ideas:
  name: nom emetteur
  mode: technologie protocole
  variant: cote emplacement sonde norme
  device: appareil
  sector: secteur
  band: bande bandes
  frequency: frequence frequences
  channel: canal canaux
  range: centrale plage gamme
  low: basse inferieure debut
  high: haute superieure fin
  min: minimale
  max: maximale
  power: puissance puissances
  output: sortie conduite entree
  net: nette
  measured: mesure mesuree mesures mesurees
  target: cible
  including: avec incluse inclus
  averaged: moyennee
  eirp: pire
  radiated: rayonnee isotrope apparente equivalente
  antenna: antenne antennes
  chain: voie voies chaine chaines
  directional: directionnel
  count: nombre numero
  total: totale somme
  each: par chaque
  factor: facteur
  loss: perte pertes affaiblissement
  cable: ligne
  duty: cyclique
  cycle: rapport
  distance: eloignement
  spacing: espacement entre
  person: utilisateur personne
  safe: securite conformite
  calculated: calcul calcule calculee
  test: essai
  density: densite surfacique
  field: champ intensite
  electric: electrique
  magnetic: magnetique
  limit: limite limites seuil autorisee admissible
  result: resultat resultats
  ratio: pourcentage
  sar: das
  reported: rapporte
  estimated: estime
  diameter: diametre
  efficiency: rendement efficacite
  time: temps duree
  listen: ecoute
  tier: environnement categorie
  body: corps
  reflection: reflexion
  ground: sol
  setting: reglage classe alimentation
  drift: derive
  margin: marge
  spectral: spectrale
  lesser: veille parasite reduite
  elsewhere: autre autres colocalise voisin voisine existant existante
  remark: remarque remarques commentaire commentaires
  label: debit largeur modele tension poids masse fabricant humidite ambiante serie conforme batterie
filler: la le les de du des l en au crete moyenne nominale emise valeur niveau exposition utilisee utilisation
phrases:
  id: [antenne]
  harmless: [humidite, humidite relative]
  ignore: [largeur de bande, bande passante, longueur d onde]
  eirp: [p i r e]
  erp: [p a r, par]
  power: [puissance d emission]
  frequency: [frequence d emission]
choices:
  tier:
    general: grand generale
    occupational: professionnel travailleurs controle
  body:
    implant: implante
    head_trunk: tete tronc corps oreille
    limb: membre membres poignet
  reflection:
    full: totale
    ground: sol
    none: non aucune
numbers: {deux: 2, trois: 3, quatre: 4, cinq: 5, huit: 8, dix: 10, quinze: 15, vingt: 20, paire: 2,
  jumeles: 2, jumelees: 2}
multiples: {doublee: 2, doubler: 2, triplee: 3, quadruplee: 4, moitie: 2, quart: 4}
units: {pour cent: "%", pourcent: "%", pouce: inches, pouces: inches}
lists:
  plural: antennes voies chaines canaux porteuses
  signals: canaux porteuses
  counting: nombre de
  numbering: numero
  chains: antennes voies voie chaine chaines antenne sorties polarisations
  radios: emetteurs porteuses secteurs appareils cartes
  radio: emetteur amplificateur
  second: deuxieme seconde supplementaire
  per_one: par_emetteur par_porteuse par_secteur par_module par_polarisation
  uncounted: bande bandes onde echantillons essais cas
  leading: est de a atteint atteindre vaut
  reflecting: reflechissant reflechissante mur_metallique paroi_metallique
  alike: identique identiques chacun chacune
  together: simultanement simultanee simultanees simultane ensemble meme_temps
  multiplying: fois facteur multiplie multipliee multiplier
  adding: ajouter ajoutez ajoute majorer augmenter supplementaire supplementaires superieure majoration
  other_percentages: humidite rendement
  worn: porte_sur portee_sur la_main poche poignet toucher
  averaging: moyenne mesuree
  spectral: par_mhz
  every: toutes tous
  affirmative: oui vrai
  denying: pas jamais aucun aucune non
  asserting: emettent peuvent fonctionnent oui
  negative: non faux
  joining: a et
  tables: tableau
  notes: remarque remarques
  whole_file: classeur feuilles onglets tous toutes
  form_headings: parametre parametres grandeur valeur unite unites symbole formule
  probing: mesure mesuree mesurees sonde
  positions: cote emplacement avant arriere gauche droite haut bas joue
  not_readings: incertitude
site:
  filler: antenne|de|l|d
  height: hauteur( du centre)?
  azimuth: azimut
  downtilt: (inclinaison|tilt) mecanique
  electrical_tilt: (inclinaison|tilt) electrique
  length: longueur
  operator: operateur|exploitant
  unclear: .*(inclinaison|hauteur|ouverture|diagramme).*
