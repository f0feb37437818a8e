# Which strategies may be defined, and which are listed unasked. Beside each value: "Bourse", with its source, or "ours".
definitionsPerDay: 100 # ours: per firm. The Bourse has such a quota, but publishes no number
maxListed: 5000 # ours

# ours: the legs of a strategy are all in one of these lists, or all in none. Partitions cannot part a family.
families:
  - [BAX, ONX, OIS, CRA, COA, OBX, CGZ, CGF, CGB, LGB, OGZ, OGF, OGB]

futures:
  kinds: [spread, butterfly, strip, interGroup] # ours
  maxLegs: 12 # ours: a three-year strip
  maxRatio: 20 # ours
  openingDelaySeconds: 60 # Bourse, 2017 circulars: a minute after the legs

options:
  kinds: [option, interGroup] # ours
  maxLegs: 4 # ours
  maxRatio: 20 # ours
  openingDelaySeconds: 60 # Bourse, 2017 circulars

# A product takes the terms above, except those that it gives. Which calendar spreads are listed is ours.
products:
  BAX: { calendarSpreads: { quarterly: 3 } }
  CRA: { calendarSpreads: { quarterly: 3 } }
  ONX: { noCancelDelaySeconds: 60 } # Bourse, 2017 circulars: from 02:00:15
  OIS: { noCancelDelaySeconds: 60 } # Bourse, 2017 circulars: from 02:00:15
  OBX: { noCancelDelaySeconds: 60 } # Bourse, 2017 circulars: from 02:00:15
  CGZ: { calendarSpreads: { quarterly: 1 } }
  CGF: { calendarSpreads: { quarterly: 1 } }
  CGB: { calendarSpreads: { quarterly: 1 } }
  LGB: { calendarSpreads: { quarterly: 1 } }
  SXF: { calendarSpreads: { quarterly: 1 }, tick: 0.01 } # the tick: Bourse, 2017 circulars
  SXM: { calendarSpreads: { quarterly: 1 }, tick: 0.01 } # the tick: Bourse, 2017 circulars
  EMF: { calendarSpreads: { quarterly: 1 }, tick: 0.01 } # the tick: Bourse, June 2014 notice
  SU: &equityOption { openingDelaySeconds: 0, opensFrom: 09:35 } # Bourse, 2017 circulars
  RY: *equityOption
  XIU: *equityOption
