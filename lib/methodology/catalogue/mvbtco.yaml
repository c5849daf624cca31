format: 1
ticker: MVBTCO
name: MVIS Bitcoin US OTC Spot Index
family: MVIS Digital Assets
summary: The price of Bitcoin on three OTC platforms, as the mean of their midpoints.
currency: USD
returnType: price
identifiers: { isin: DE000SLA56F5, sedol: BG1G1G1, wkn: SLA56F, bloomberg: MVBTCO, reuters: .MVBTCO }
guide: MVIS Digital Assets Indices, version 1.28
# The divisor is 1, so the level is the price in the data, on the base date too.
base: { date: 2018-10-31, value: 6303.84 }
launch: 2018-11-20

versions:
  - version: "1.28"
    effective: 2019-07-12
    summary: The first version on record. The source's earlier versions are not modelled.
    schedule: { cites: "4.8", never: true }
    close:
      cites: "4.8"
      time: "16:00"
      zone: America/New_York
      pricing: { cites: "2.1, 3.3", method: otc, platforms: [circle, cumberland, genesis] }
    universe: { cites: "4.8", assets: [BTC] }
    weighting:
      - { step: equal, cites: "4.8" }
    forks: { cites: "5.2.2, 4.8", treatment: ignore, followsSuccessor: true }
    deletions: { cites: "6.4", replace: false }
    formula:
      cites: "4.8, 6.2"
      kind: price
      rounding: { level: 2, price: 18, fx: 18 }
    rulings:
      - cites: "4.8"
        text: ET is read as the time in New York, summer time included.
      - cites: "4.8"
        text: The level is always the price in the data, on the base date too. The series starts with the first price.
    policy:
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
