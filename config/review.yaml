# Trade review. Every value is the Bourse's [6381-6385] unless it is marked "ours". docs/trade-review.md lists the keys.
consentMinutes: 15
decisionMinutes: 30

# How far the no-cancel range reaches on each side of the reference price. A strategy's own width is measured at its
# first leg's price. Where none is given, the strategy takes the sum of its legs' ranges.
ranges:
  shortTermRates: { outright: 0.05, strategy: 0.05 }
  shortBonds: { outright: 0.20, strategy: 0.20 }
  tenYearBonds: { outright: 0.40, strategy: 0.20 }
  longBonds: { outright: 0.40, strategy: 0.40 }
  indexFutures:
    outright: 1%
    strategy: 0.05% # 5% of the outright's
    underlyingHours: &stockExchange { from: "09:30", until: "16:00" } # ours
  worldIndexFutures: { outright: 1%, strategy: 0.05% } # ours: the index moves all through the regular session
  shareFutures:
    outright:
      - { below: 25, width: 0.50 }
      - { below: 100, width: 1.00 }
      - { width: 1% }
    strategy:
      - { below: 25, width: 0.12 }
      - { below: 100, width: 0.25 }
      - { width: 0.25% }
    earlySession: 5%
    underlyingHours: *stockExchange
  stockOptions:
    outright: &premiums
      - { below: 2, width: 0.25 }
      - { upTo: 5, width: 0.40 }
      - { upTo: 10, width: 0.50 }
      - { upTo: 20, width: 0.80 }
      - { upTo: 50, width: 1.00 }
      - { upTo: 100, width: 1.50 }
      - { width: 2.00 }
    underlyingHours: *stockExchange
  currencyOptions: { outright: *premiums }
  crudeOil: { outright: 5% } # for a product that you add
  co2e: { outright: 5% } # ours, for a product that you add

products:
  BAX: shortTermRates
  ONX: shortTermRates
  OIS: shortTermRates
  OBX: shortTermRates
  CRA: shortTermRates # ours
  COA: shortTermRates # ours
  CGZ: shortBonds
  CGF: shortBonds
  CGB: tenYearBonds
  LGB: longBonds
  OGB: longBonds
  OGF: longBonds
  OGZ: longBonds
  SXF: indexFutures
  SXM: indexFutures
  SCF: indexFutures
  SXA: indexFutures
  SXB: indexFutures
  SXH: indexFutures
  SXY: indexFutures
  EMF: worldIndexFutures
  FRY: shareFutures
  FTD: shareFutures
  FSU: shareFutures
  SU: stockOptions
  RY: stockOptions
  XIU: stockOptions
  SXO: stockOptions
  USX: currencyOptions
