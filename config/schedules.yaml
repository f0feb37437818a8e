# The trading day of each group of products, in the market's time zone. A phase includes its start and excludes its end.
# Beside each value: "Bourse", with the article or notice, or "ours".
schedules:
  rates:
    calendar: rates # ours
    openings:
      - { preOpen: 01:30, noCancel: 01:59:15, open: 02:00, randomSeconds: 15 } # Bourse, 2017 circulars [6368]
    close: 16:30 # Bourse, 2017 circulars
    earlyClose: 13:30 # Bourse, 2017 circulars

  indexFutures:
    calendar: tsx # ours
    openings:
      - { preOpen: 01:30, noCancel: 01:59, open: 02:00 } # Bourse, 2017 circulars [6368]
      - { preOpen: 09:15, noCancel: 09:29, open: 09:30 } # Bourse, 2017 circulars [6368]
    earlySessionUntil: 09:15 # Bourse, 2017 circulars
    close: 16:15 # Bourse, 2017 circulars
    earlyClose: 13:00 # ours

  shareFutures:
    calendar: tsx # ours
    openings:
      - { preOpen: 05:30, noCancel: 05:59, open: 06:00 } # Bourse, 2017 circulars [6368]
      - { preOpen: 09:15, noCancel: 09:29, open: 09:30 } # Bourse, 2017 circulars [6368]
    earlySessionUntil: 09:15 # Bourse, 2017 circulars
    close: 16:00 # Bourse, 2017 circulars
    earlyClose: 13:00 # ours

  equityOptions:
    calendar: tsx # ours
    openings:
      - { preOpen: 05:30, open: 09:35 } # Bourse, 2017 circulars [6368]
    opensOnUnderlyingFrom: 09:30 # Bourse, 2017 circulars: the underlying's first trade opens them sooner
    close: 16:00 # Bourse, 2017 circulars
    earlyClose: 13:00 # ours

  indexOptions:
    calendar: tsx # ours
    openings:
      - { preOpen: 05:30, open: 09:31 } # Bourse, 2017 circulars [6368]
    close: 16:15 # Bourse, 2017 circulars
    earlyClose: 13:00 # ours

  currencyOptions:
    calendar: tsx # ours
    openings:
      - { preOpen: 05:30, open: 09:30 } # Bourse, 2017 circulars [6368]
    close: 16:00 # Bourse, 2017 circulars
    earlyClose: 13:00 # ours
