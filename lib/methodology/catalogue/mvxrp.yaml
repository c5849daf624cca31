format: 1
ticker: MVXRP
name: MVIS CryptoCompare XRP Index
family: MVIS Digital Assets
summary: XRP alone.
currency: USD
returnType: price
identifiers: { isin: DE000A2GGQV0, sedol: BYX86D3, wkn: A2GGQV, bloomberg: MVXRP, reuters: .MVXRP }
guide: MVIS Digital Assets Indices, version 1.28
base: { date: 2015-01-31, value: 100 }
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
      cites: "4.20"
      time: "17:00"
      zone: UTC
      pricing: { cites: "3.3", method: aggregate }
    universe: { cites: "4.20", assets: [XRP] }
    weighting:
      - { step: market-cap, cites: "3.1" }
    forks: { cites: "4.20", treatment: ignore }
    deletions: { cites: "6.4", replace: false }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
