# What holds for the whole venue. Beside each value: "Bourse", with the article or notice, or "ours".
timeZone: America/Toronto # Bourse, 2017 circulars: Montréal time
extendedHours: { from: 01:30, until: 06:00 } # Bourse, 2017 circulars
maxNoCancelSeconds: 120 # Bourse [6368]
reopeningSeconds: 30 # ours: the pre-opening after a halt or an outage
reservedRetrySeconds: 30 # ours: how often a reserved instrument's auction is tried again
maxQuoteEntries: 200 # ours: in one MassQuote or QuoteCancel
