format: 1
ticker: MVETH
name: MVIS CryptoCompare Ethereum Index
family: MVIS Digital Assets
summary: Ethereum alone, with the proceeds of any fork reinvested.
currency: USD
returnType: price
identifiers: { isin: DE000A2GGQP2, sedol: BYX8666, wkn: A2GGQP, bloomberg: MVETH, reuters: .MVETH }
guide: MVIS Digital Assets Indices, version 1.28
base: { date: 2015-08-31, value: 10 }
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
      cites: "4.11"
      time: "17:00"
      zone: UTC
      pricing: { cites: "3.3", method: aggregate }
    universe: { cites: "4.11", assets: [ETH] }
    weighting:
      - { step: market-cap, cites: "3.1" }
    forks: { cites: "5.2.1, 4.11", treatment: add-then-drop, followsSuccessor: true }
    deletions: { cites: "6.4", replace: false }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
