# Crosses. Every value is the Bourse's [6.202, 6.205] unless it says "ours". docs/crosses.md describes the keys.
# A product that is not named here takes no cross.
interGroupDelaySeconds: 5
maxHeldOrders: 100 # ours: for one firm in one instrument

products:
  BAX: { delaySeconds: 15, nearest: { quarterlyMonths: 4, delaySeconds: 5 } } # The whites.
  ONX: &overnight { delaySeconds: 15, nearest: { months: 1, delaySeconds: 5 } } # The values of 2014.
  OIS: *overnight

  CRA: &alwaysDelayed { delaySeconds: 5 }
  COA: *alwaysDelayed
  CGZ: *alwaysDelayed
  CGF: *alwaysDelayed
  CGB: *alwaysDelayed
  LGB: *alwaysDelayed

  SXF: &equityFuture { delaySeconds: 5, noDelayFrom: 100 }
  SXM: *equityFuture
  SCF: *equityFuture
  SXA: *equityFuture
  SXB: *equityFuture
  SXH: *equityFuture
  SXY: *equityFuture
  EMF: *equityFuture
  FRY: *equityFuture
  FTD: *equityFuture
  FSU: *equityFuture

  OBX: &rateOption { delaySeconds: 5, noDelayFrom: 250 }
  OGZ: *rateOption
  OGF: *rateOption
  OGB: *rateOption

  SU: &equityOption { delaySeconds: 1, noDelayFrom: 250, strategiesAlwaysWait: true, guaranteedPercent: 50 }
  RY: *equityOption
  XIU: *equityOption
  SXO: { <<: *equityOption, noDelayFrom: 50 }
  # ours: committed orders follow from the threshold here too. The two versions of the 2022 text differ on them.
  USX: { <<: *equityOption, noDelayFrom: 100 }
