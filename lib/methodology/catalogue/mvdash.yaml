format: 1
ticker: MVDASH
name: MVIS CryptoCompare Dash Index
family: MVIS Digital Assets
summary: Dash alone, with the proceeds of any fork reinvested.
currency: USD
returnType: price
identifiers: { isin: DE000A2GGQE6, sedol: BYX85X6, wkn: A2GGQE, bloomberg: MVDASH, reuters: .MVDASH }
guide: MVIS Digital Assets Indices, version 1.28
base: { date: 2014-02-28, value: 10 }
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
      cites: "4.10"
      time: "17:00"
      zone: UTC
      pricing: { cites: "3.3", method: aggregate }
    universe: { cites: "4.10", assets: [DASH] }
    weighting:
      - { step: market-cap, cites: "3.1" }
    forks: { cites: "5.2.1, 4.10", treatment: add-then-drop, followsSuccessor: true }
    deletions: { cites: "6.4", replace: false }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
