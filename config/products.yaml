# The products by root. Beside each value: "Bourse", with the article or notice, or "ours". Names and underlyings are
# our own labels. A product that begins with `<<: *name` takes the values of the one marked `&name`, except those it gives.
products:
  BAX:
    name: Three-month bankers' acceptance
    currency: CAD # Bourse, 2017 circulars
    multiplier: 2500 # Bourse, 2017 circulars
    schedule: rates # Bourse, 2017 circulars
    extendedHours: true # Bourse, 2017 circulars
    months: { quarterly: 12, serial: 2 } # ours, after the contract sheet
    lastTradingDay:
      day: third Wednesday # Bourse [15512]
      businessDaysBefore: 2 # Bourse [15512]
      countedIn: londonBanks # Bourse [15512]
      alsoOpen: [canadianBanks] # Bourse [15512]
    tradingEnds: 10:00 # Bourse [15512]
    tick: 0.01 # Bourse [15506]
    nearTick: { months: 10, tick: 0.005 } # Bourse [15506]
    x: 0.90 # Bourse [6820.1], 2017 order-price limit
    y: 0.60 # Bourse [6820.1], published as an illustration
    maxOrderQuantity: 10000 # ours
    reporting: { above: 300 } # Bourse [14102]

  ONX:
    name: 30-day overnight repo rate
    currency: CAD # Bourse, 2017 circulars
    multiplier: 4110 # ours: 1% of the Bourse's nominal of 5,000,000 for 30 days of 365, to the dollar
    schedule: rates # Bourse, 2017 circulars
    extendedHours: true # Bourse, 2017 circulars
    months: { consecutive: 7 } # ours
    lastTradingDay: { day: last business day } # Bourse, 2017 circulars
    tick: 0.005 # Bourse, 2017 circulars
    x: 0.65 # Bourse [6820.1], 2017 order-price limit
    y: 0.43 # ours
    maxOrderQuantity: 10000 # ours
    reporting: { above: 300 } # Bourse [14102]

  OIS:
    name: Overnight index swap
    currency: CAD # Bourse, 2017 circulars
    multiplier: 6250 # ours: 1% of the Bourse's nominal of 5,000,000 for an eighth of a year
    schedule: rates # Bourse, 2017 circulars
    extendedHours: true # Bourse, 2017 circulars
    contracts: ois-contracts.csv # Bourse, 2017 circulars: one per Bank of Canada announcement, ending on that day
    nearestContracts: 8 # ours: a year of announcements
    tick: 0.001 # Bourse, 2017 circulars
    x: 0.65 # Bourse [6820.1], 2017 order-price limit
    y: 0.43 # ours
    maxOrderQuantity: 10000 # ours
    reporting: { above: 300 } # Bourse [14102]

  CRA: &corra
    name: Three-month CORRA
    underlying: CORRA
    currency: CAD # ours, after the contract sheet
    multiplier: 2500 # ours, after the contract sheet
    schedule: rates # ours: as the other rate products
    extendedHours: true # ours: as the other rate products
    months: { quarterly: 12 } # ours, after the contract sheet
    lastTradingDay: { day: third Wednesday, monthsLater: 3, businessDaysBefore: 1 } # ours, after the contract sheet
    tick: 0.005 # ours, after the contract sheet
    nearTick: { months: 1, tick: 0.0025 } # ours, after the contract sheet
    x: 0.90 # ours
    y: 0.60 # ours
    maxOrderQuantity: 10000 # ours
    reporting: { above: 300 } # ours: as the other rate products

  COA:
    <<: *corra
    name: One-month CORRA
    months: { consecutive: 7 } # ours
    lastTradingDay: { day: last business day } # ours, after the contract sheet

  CGZ: &bond
    name: Two-year Government of Canada bond
    currency: CAD # Bourse, 2017 circulars
    multiplier: 2000 # Bourse, 2017 circulars
    schedule: rates # Bourse, 2017 circulars
    extendedHours: true # Bourse, 2017 circulars
    months: { quarterly: 4 } # ours, after the contract sheet
    lastTradingDay: { day: last business day, businessDaysBefore: 7 } # ours, after the contract sheet
    tradingEnds: 13:00 # ours, after the contract sheet
    tick: 0.005 # ours: the circulars give only a floor
    x: 0.80 # Bourse [6820.1], 2017 order-price limit
    y: 0.53 # ours
    maxOrderQuantity: 10000 # ours
    reporting: { above: 250 } # Bourse [14102]

  CGF:
    <<: *bond
    name: Five-year Government of Canada bond
    multiplier: 1000 # Bourse, 2017 circulars
    tick: 0.01 # ours: the circulars give only a floor

  CGB:
    <<: *bond
    name: Ten-year Government of Canada bond
    multiplier: 1000 # Bourse, 2017 circulars
    tick: 0.01 # ours: the circulars give only a floor
    x: 3.00 # Bourse [6820.1], 2017 order-price limit
    y: 2.00 # ours

  LGB:
    <<: *bond
    name: 30-year Government of Canada bond
    multiplier: 1000 # Bourse, 2017 circulars
    tick: 0.01 # ours: the circulars give only a floor

  SXF: &index
    name: S&P/TSX 60 index
    underlying: TSX60
    currency: CAD # Bourse, 2017 circulars
    multiplier: 200 # Bourse, 2017 circulars
    schedule: indexFutures # Bourse, 2017 circulars
    extendedHours: true # Bourse, 2017 circulars
    months: { quarterly: 4 } # ours, after the contract sheet
    lastTradingDay: { day: third Friday, businessDaysBefore: 1 } # ours, after the contract sheet
    tick: 0.10 # ours: the circulars give only a floor
    x: 15% # ours
    y: 10% # ours
    earlySessionRange: 5% # Bourse, 2017 circulars
    maxOrderQuantity: 10000 # ours
    reporting: { above: 1000 } # Bourse [14102]

  SXM:
    <<: *index
    name: S&P/TSX 60 index mini
    multiplier: 50 # Bourse, 2017 circulars
    reporting: { above: 1000, group: SXF } # Bourse [14102]

  SCF:
    <<: *index
    name: S&P/TSX Composite index mini
    underlying: TSXCOMPOSITE
    multiplier: 5 # Bourse, 2017 circulars
    tick: 1 # Bourse, 2017 circulars

  SXA:
    <<: *index
    name: Gold sector index
    underlying: TSXGOLD
    multiplier: 200 # ours
    reporting: { above: 500 } # Bourse [14102]

  SXB:
    <<: *index
    name: Financials sector index
    underlying: TSXFINANCIALS
    multiplier: 200 # ours
    reporting: { above: 500 } # Bourse [14102]

  SXH:
    <<: *index
    name: Information technology sector index
    underlying: TSXTECHNOLOGY
    multiplier: 500 # ours
    reporting: { above: 500 } # Bourse [14102]

  SXY:
    <<: *index
    name: Energy sector index
    underlying: TSXENERGY
    multiplier: 200 # ours
    reporting: { above: 500 } # Bourse [14102]

  EMF:
    <<: *index
    name: FTSE Emerging Markets index
    underlying: FTSEEMERGING
    currency: USD # Bourse, June 2014 notice
    multiplier: 100 # Bourse, June 2014 notice
    # If the index is not published on a third Friday, put that day in a calendar and name it in `alsoOpen`.
    lastTradingDay: { day: third Friday } # Bourse, June 2014 notice
    tradingEnds: 16:15 # Bourse, June 2014 notice
    tick: 0.05 # Bourse, June 2014 notice
    positionLimit: 50000 # Bourse [15999.10]

  # The choice of share futures is ours: they are samples.
  FRY: &share
    name: Royal Bank of Canada shares
    underlying: RY
    currency: CAD # ours
    multiplier: 100 # ours, after the contract sheet
    schedule: shareFutures # Bourse, 2017 circulars
    extendedHours: false # Bourse, 2017 circulars
    months: { quarterly: 4 } # ours, after the contract sheet
    lastTradingDay: { day: third Friday } # Bourse [15812]
    tradingEnds: 16:00 # Bourse [15812]
    tick: 0.01 # Bourse, 2017 circulars
    x: 15% # ours
    y: 10% # ours
    earlySessionRange: 5% # Bourse, 2017 circulars
    maxOrderQuantity: 10000 # ours
    reporting: { above: 250 } # ours: as options on the shares

  FTD:
    <<: *share
    name: Toronto-Dominion Bank shares
    underlying: TD

  FSU:
    <<: *share
    name: Suncor Energy shares
    underlying: SU

  # Options. `months`, `lastTradingDay` and `strikes` list a few sample series on any date, and are all ours. Real series
  # go in series.csv, or come through the API.
  OBX:
    name: Options on three-month bankers' acceptance futures
    kind: option # Bourse, 2017 circulars
    underlying: BAX
    currency: CAD # Bourse, 2017 circulars
    multiplier: 2500 # Bourse, 2017 circulars: one future
    schedule: rates # Bourse, 2017 circulars
    extendedHours: true # Bourse, 2017 circulars
    months: { quarterly: 2 } # ours
    lastTradingDay: { day: third Wednesday, businessDaysBefore: 2, countedIn: londonBanks, alsoOpen: [canadianBanks] } # ours
    tradingEnds: 10:00 # ours: with the future
    strikes: { around: 98.25, step: 0.25, eachSide: 1, timeValue: 0.10 } # ours
    tick: 0.001 # Bourse, 2017 circulars
    x: 0.30 # Bourse [6820.1], 2017 order-price limit
    y: 0.20 # ours
    maxOrderQuantity: 10000 # ours
    reporting: { above: 300, group: BAX } # Bourse [14102]

  OGB: &bondOption
    name: Options on ten-year Government of Canada bond futures
    kind: option # Bourse, 2017 circulars
    underlying: CGB
    currency: CAD # Bourse, 2017 circulars
    multiplier: 1000 # Bourse, 2017 circulars: one future
    schedule: rates # Bourse, 2017 circulars
    extendedHours: true # Bourse, 2017 circulars
    months: { quarterly: 2 } # ours
    lastTradingDay: { day: third Friday, monthsLater: -1 } # ours
    strikes: { around: 138, step: 1, eachSide: 1, timeValue: 0.80 } # ours
    tick: 0.001 # Bourse, 2017 circulars
    x: 0.30 # Bourse [6820.1], 2017 order-price limit
    y: 0.20 # ours
    maxOrderQuantity: 10000 # ours
    reporting: { above: 250, group: CGB } # Bourse [14102]

  OGF:
    <<: *bondOption
    name: Options on five-year Government of Canada bond futures
    underlying: CGF
    strikes: { around: 120, step: 0.5, eachSide: 1, timeValue: 0.50 } # ours
    x: 0.30 # ours
    reporting: { above: 250, group: CGF } # ours: as OGB with CGB

  OGZ:
    <<: *bondOption
    name: Options on two-year Government of Canada bond futures
    underlying: CGZ
    multiplier: 2000 # Bourse, 2017 circulars: one future
    strikes: { around: 108, step: 0.25, eachSide: 1, timeValue: 0.25 } # ours
    x: 0.30 # ours
    reporting: { above: 250, group: CGZ } # ours: as OGB with CGB

  # The choice of equity and ETF options, and of those in the penny programme, is ours: they are samples.
  SU: &equityOption
    name: Options on Suncor Energy shares
    kind: option # Bourse, 2017 circulars
    underlying: SU
    currency: CAD # ours
    multiplier: 100 # ours, after the contract sheet
    schedule: equityOptions # Bourse, 2017 circulars
    extendedHours: false # Bourse, 2017 circulars
    months: { consecutive: 2 } # ours
    lastTradingDay: { day: third Friday } # ours
    strikes: { around: 45, step: 1, eachSide: 1, timeValue: 0.50 } # ours
    tick: 0.01 # Bourse [6.308]
    higherTicks: [{ from: 0.50, tick: 0.05 }] # Bourse [6.308]
    x: { points: 2.00, percent: 100 } # ours
    y: { points: 2.00, percent: 100, fraction: 2/3 } # ours
    maxOrderQuantity: 10000 # ours
    reporting: { above: 250 } # Bourse [14102]

  RY:
    <<: *equityOption
    name: Options on Royal Bank of Canada shares
    underlying: RY
    strikes: { around: 100, step: 2, eachSide: 1, timeValue: 2.50 } # ours
    higherTicks: [{ from: 3.00, tick: 0.05 }] # Bourse [6.308]: the penny programme

  XIU:
    <<: *equityOption
    name: Options on iShares S&P/TSX 60 Index ETF units
    underlying: XIU
    strikes: { around: 24, step: 0.5, eachSide: 1, timeValue: 0.40 } # ours
    higherTicks: [] # Bourse [6.308]: an ETF in the penny programme
    reporting: { above: 500 } # Bourse [14102]

  SXO:
    <<: *equityOption
    name: Options on the S&P/TSX 60 index
    underlying: TSX60
    schedule: indexOptions # Bourse, 2017 circulars
    lastTradingDay: { day: third Friday, businessDaysBefore: 1 } # ours
    strikes: { around: 950, step: 10, eachSide: 1, timeValue: 12.00 } # ours
    higherTicks: [] # Bourse [6.308]
    reporting: { above: 15000 } # Bourse [14102]

  USX:
    <<: *equityOption
    name: Options on the US dollar, quoted in Canadian cents
    underlying: USDCAD
    multiplier: 100 # ours: a cent on each of 10,000 US dollars
    schedule: currencyOptions # Bourse, 2017 circulars
    strikes: { around: 127, step: 1, eachSide: 1, timeValue: 1.20 } # ours
    higherTicks: [] # Bourse [6.308]
    reporting: { above: 500 } # Bourse [14102]
