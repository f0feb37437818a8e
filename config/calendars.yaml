# Closed days and short days, by rule, so that any year works. The circulars give no dates: all of these are ours.
calendars:
  # The Toronto Stock Exchange's holidays.
  tsx:
    weekend: [Saturday, Sunday] # ours
    holidays:
      - { name: New Year's Day, on: January 1, movesOffWeekend: true } # ours
      - { name: Family Day, on: third Monday of February, firstYear: 2008 } # ours
      - { name: Good Friday, on: 2 days before Easter } # ours
      - { name: Victoria Day, on: Monday before May 25 } # ours
      - { name: Canada Day, on: July 1, movesOffWeekend: true } # ours
      - { name: Civic Holiday, on: first Monday of August } # ours
      - { name: Labour Day, on: first Monday of September } # ours
      - { name: Thanksgiving, on: second Monday of October } # ours
      - { name: Christmas Day, on: December 25, movesOffWeekend: true } # ours
      - { name: Boxing Day, on: December 26, movesOffWeekend: true } # ours
    earlyCloses:
      - { name: Christmas Eve, on: December 24 } # ours

  rates:
    extends: tsx # ours
    holidays:
      - { name: Truth and Reconciliation, on: September 30, firstYear: 2021, movesOffWeekend: true } # ours
      - { name: Remembrance Day, on: November 11, movesOffWeekend: true } # ours
    earlyCloses:
      - { name: New Year's Eve, on: December 31 } # ours

  # Days on which the banks are closed in Montréal or in Toronto. Only BAX's last trading day depends on them.
  canadianBanks:
    extends: rates # ours
    holidays:
      - { name: Fête nationale, on: June 24, movesOffWeekend: true } # ours

  # Bank holidays in England. Only BAX's last trading day depends on them. Add one-off days as they are proclaimed.
  londonBanks:
    weekend: [Saturday, Sunday] # ours
    holidays:
      - { name: New Year's Day, on: January 1, movesOffWeekend: true } # ours
      - { name: Good Friday, on: 2 days before Easter } # ours
      - { name: Easter Monday, on: 1 day after Easter } # ours
      - { name: Early May, on: first Monday of May, exceptYears: [1995, 2020] } # ours
      - { name: Spring, on: last Monday of May, exceptYears: [2002, 2012, 2022] } # ours
      - { name: Summer, on: last Monday of August } # ours
      - { name: Christmas Day, on: December 25, movesOffWeekend: true } # ours
      - { name: Boxing Day, on: December 26, movesOffWeekend: true } # ours
      - { name: Early May moved to VE Day, on: 1995-05-08 } # ours
      - { name: Millennium, on: 1999-12-31 } # ours
      - { name: Golden Jubilee, on: 2002-06-03 } # ours
      - { name: Spring moved, on: 2002-06-04 } # ours
      - { name: Royal wedding, on: 2011-04-29 } # ours
      - { name: Spring moved, on: 2012-06-04 } # ours
      - { name: Diamond Jubilee, on: 2012-06-05 } # ours
      - { name: Early May moved to VE Day, on: 2020-05-08 } # ours
      - { name: Spring moved, on: 2022-06-02 } # ours
      - { name: Platinum Jubilee, on: 2022-06-03 } # ours
      - { name: State funeral, on: 2022-09-19 } # ours
      - { name: Coronation, on: 2023-05-08 } # ours
