format: 1
ticker: MVDALC
name: MVIS CryptoCompare Digital Assets 100 Large-Cap Index
family: MVIS Digital Assets
summary: The twenty at the top of MVDA.
currency: USD
returnType: price
identifiers: { isin: DE000A2GGQH9, sedol: BYX8600, wkn: A2GGQH, bloomberg: MVDALC, reuters: .MVDALC }
guide: MVIS Digital Assets Indices, version 1.28
base: { date: 2014-12-31, value: 1000 }
launch: 2017-10-23

versions:
  - version: "1.28"
    effective: 2019-07-12
    schedule:
      cites: "3.2"
      calendar: frankfurt-banks
      dataDate: { from: announcement, days: -1 }
      announcement: { from: next-month, businessDays: -4, time: "23:00", zone: Europe/Berlin }
      rebalance: { from: month-end }
    close:
      cites: "4.4"
      time: "17:00"
      zone: UTC
      pricing: { cites: "3.3", method: aggregate }
    universe: { cites: "2.1", class: crypto }
    selection:
      - { step: from-index, cites: "4.4", index: MVDA }
      - { step: rank, cites: "4.4", by: market-cap }
      - { step: buffer, cites: "4.4", count: 20, top: 15, keepTo: 25 }
    weighting:
      - { step: market-cap, cites: "3.1" }
    forks: { cites: "5.2.1, 4.4", treatment: add-until-review }
    deletions: { cites: "6.4", replace: false }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
