format: 1
ticker: MVQBTC
name: MVIS CryptoCompare Bitcoin Select Index
family: MVIS Digital Assets
summary: Bitcoin as priced on Bitstamp and itBit, with forks that trade there reinvested.
currency: USD
returnType: price
identifiers: { isin: DE000SLA56G3, sedol: BG1G1H2, wkn: SLA56G, bloomberg: MVQBTC, reuters: .MVQBTC }
guide: MVIS Digital Assets Indices, version 1.28
base: { date: 2012-01-31, value: 10 }
launch: 2018-10-18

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
      cites: "4.6"
      time: "16:00"
      zone: America/New_York
      pricing: { cites: "3.3, 4.6", method: aggregate, exchanges: [bitstamp, itbit], fallBack: true }
    universe: { cites: "4.6", assets: [BTC] }
    weighting:
      - { step: market-cap, cites: "3.1" }
    forks: { cites: "5.2.1, 4.6", treatment: add-then-drop, onlyIf: on_select_exchanges, followsSuccessor: true }
    deletions: { cites: "6.4", replace: false }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
