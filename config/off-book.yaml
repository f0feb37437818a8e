# Off-book trades. Every value is the Bourse's [6005, 6380, 6815] unless it is marked "ours". docs/off-book.md lists
# the keys. Minutes are reporting delays.
block: { dayFrom: "06:00", dayMinutes: 15, nightMinutes: 60 }
blockAtClose: { minutes: 15, tick: 0.01 }
exchange: { minutes: 60, nextDayBy: "10:00" } # for physical or for risk, and substitutions
risklessBasisCross: { from: "09:30", until: "17:00" } # the end is ours

unmatchedMinutes: 60 # ours
clockToleranceSeconds: 60 # ours
maxQuantity: 100_000 # ours
maxLegs: 12 # ours
maxDealsPerFirm: 2000 # ours

# Block minimums are in contracts; where none is given, no block is allowed.
terms:
  bankersAcceptances:
    block:
      - { night: 500 } # whites, and the months between them
      - { day: 1000, night: 250 } # reds
      - { day: 500, night: 100 } # greens
    allows: &exchanges [exchangeForPhysical, exchangeForRisk]
  optionsOnAcceptances: { block: { day: 2000, night: 500 } }
  overnightRepo: { block: { day: 1000, night: 250 }, allows: *exchanges }
  overnightSwaps: { block: { day: 200, night: 50 }, allows: *exchanges }
  otherRates: { allows: *exchanges }
  tenYearBonds: { block: { day: 1500, night: 350 }, allows: *exchanges }
  otherBonds: { block: { day: 500, night: 100 }, allows: *exchanges }
  torontoIndices: { blockAtClose: 100, allows: &withCrosses [exchangeForPhysical, exchangeForRisk, risklessBasisCross] }
  emergingMarkets: { block: { day: 100 }, blockTick: 0.01, blockAtClose: 100, allows: *exchanges }
  shareFutures: { allows: *withCrosses }
  # For products that you add:
  crudeOil: { block: { day: 100 }, allows: *exchanges }
  co2e: { allows: [exchangeForPhysical, exchangeForRisk, substitution] }

products:
  BAX: bankersAcceptances
  OBX: optionsOnAcceptances
  ONX: overnightRepo
  OIS: overnightSwaps
  CRA: otherRates
  COA: otherRates
  CGZ: otherBonds
  CGF: otherBonds
  CGB: tenYearBonds
  LGB: otherBonds
  SXF: torontoIndices
  SXM: torontoIndices
  SCF: torontoIndices
  SXA: torontoIndices
  SXB: torontoIndices
  SXH: torontoIndices
  SXY: torontoIndices
  EMF: emergingMarkets
  FRY: shareFutures
  FTD: shareFutures
  FSU: shareFutures
