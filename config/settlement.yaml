# How daily settlement prices are found. Every value is the Bourse's [6390] unless it says "ours".
# A procedure's steps are tried in order. docs/settlement.md describes them.
procedures:
  equityFutures: # At the close.
    frontAmong: 4 # ours: any listed month may be the front one
    steps: &lastMinute
      - { use: roll, minutes: 1 }
      - { use: roll, minutes: 10 }
      - { use: average, minutes: 1, betterOrder: { lots: 10, postedSeconds: 20 } }
      - { use: lastTrade }
      - { use: gapToFront }

  bondFutures:
    <<: &afternoon { time: 15:00, earlyCloseTime: 13:00 }
    frontAmong: 4 # ours, as above
    steps: *lastMinute

  bankersAcceptances:
    <<: *afternoon
    frontAmong: 2
    strategyWeights: { spread: 50, butterfly: 25 }
    steps:
      # Whites, reds and greens.
      - { use: average, months: front, minutes: 3, lots: &byYear [150, 100, 50], betterOrder: &large { lots: *byYear } }
      - { use: latestTrades, months: front, minutes: 30, lots: *byYear, betterOrder: *large }
      - { use: average, months: others, minutes: 3, betterOrder: *large }
      - { use: nearerQuote }

  threeMonthCorra: # ours: every month as the front BAX
    <<: *afternoon
    frontAmong: 2
    steps:
      - { use: average, minutes: 3, lots: *byYear, betterOrder: *large }
      - { use: latestTrades, minutes: 30, lots: *byYear, betterOrder: *large }
      - { use: nearerQuote }

  overnightRates:
    <<: *afternoon
    steps:
      - {
          use: average,
          minutes: 3,
          lots: 25,
          madeUpBy: { postedSeconds: 15 },
          betterOrder: { lots: 25, postedSeconds: 15 },
        }
      - { use: strategyTrades, minutes: 5, lots: 25, betterOrder: { lots: 25, postedSeconds: 180 } }
      - { use: gapToMonthBefore }

  optionsOnBankersAcceptances:
    <<: *afternoon
    steps:
      - { use: average, minutes: 1, betterOrder: {} }
      - { use: average, minutes: 30, betterOrder: { lots: 25, postedSeconds: 60 } }
      - { use: black }

  otherOptions: # ours
    <<: *afternoon
    steps:
      - { use: average, minutes: 1, betterOrder: {} }
      - { use: midpoint }
      - { use: lastTrade }

  # No shipped product uses these two. They are for CO2e and crude oil futures.
  carbon:
    <<: *afternoon
    frontAmong: 4 # ours, as above
    steps:
      - { use: average, minutes: 15, betterOrder: { lots: 10, postedSeconds: 20 } }
      - { use: lastTrade }
      - { use: gapToFront }

  crudeOil:
    <<: *afternoon
    steps:
      - { use: average, minutes: 5, lots: 10, betterOrder: {} }
      - { use: average, minutes: 30, lots: 10, betterOrder: {} }
      - { use: nearerQuote }

products:
  BAX: bankersAcceptances
  ONX: overnightRates
  OIS: overnightRates
  CRA: threeMonthCorra # ours
  COA: overnightRates # ours
  CGZ: bondFutures
  CGF: bondFutures
  CGB: bondFutures
  LGB: bondFutures
  SXF: equityFutures
  SXM: { procedure: equityFutures, standard: SXF }
  SCF: equityFutures
  SXA: equityFutures
  SXB: equityFutures
  SXH: equityFutures
  SXY: equityFutures
  EMF: equityFutures
  FRY: equityFutures
  FTD: equityFutures
  FSU: equityFutures
  OBX: optionsOnBankersAcceptances
  OGB: otherOptions # ours, as are the rest
  OGF: otherOptions
  OGZ: otherOptions
  SU: otherOptions
  RY: otherOptions
  XIU: otherOptions
  SXO: otherOptions
  USX: otherOptions
