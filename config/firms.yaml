# Sample firms: all of this is ours. Their sessions have no password, so they can log on only from this machine.
# A limit that is not given does not apply. docs/configuration.md lists every key.
firms:
  - id: ALPHA
    extendedHours: true
    marketMaker:
      products: [OBX, OGB, RY, SU, XIU, SXO]
      protection: { trades: 20, contracts: 1000, withinMs: 1000 }
    sessions:
      - { compId: ALPHA, fixVersion: FIX.4.4, account: A1, accountType: firm }
      - { compId: ALPHA-COPY, fixVersion: FIX.4.4, role: dropCopy }

  - id: BRAVO
    extendedHours: true
    sessions:
      - { compId: BRAVO, fixVersion: FIX.4.2, account: B1, accountType: client }

  - id: CHARLIE
    extendedHours: true
    sessions:
      - { compId: CHARLIE, fixVersion: FIXT.1.1, account: C1, accountType: firm }

  - id: DAYONLY
    extendedHours: false
    sessions:
      - { compId: DAYONLY, fixVersion: FIX.4.4, account: D1, accountType: firm }
