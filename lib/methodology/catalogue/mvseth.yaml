format: 1
ticker: MVSETH
name: MVIS CryptoCompare Ethereum Select Spot Index
family: MVIS Digital Assets
summary: The price of Ether on Bitstamp and itBit. Forks add nothing.
currency: USD
returnType: price
identifiers: { isin: DE000SLA56K5, sedol: BG1G1L6, wkn: SLA56K, bloomberg: MVSETH, reuters: .MVSETH }
guide: MVIS Digital Assets Indices, version 1.28
base: { date: 2015-08-31, value: 1.31, rebaseAt: price }
launch: 2018-10-18

versions:
  - version: "1.28"
    effective: 2019-07-12
    summary: The first version on record. The source's earlier versions are not modelled.
    schedule:
      cites: "3.2"
      calendar: frankfurt-banks
      dataDate: { from: announcement, days: -1 }
      announcement: { from: next-month, businessDays: -4, time: "23:00", zone: Europe/Berlin }
      rebalance: { from: month-end }
    close:
      cites: "4.13"
      time: "16:00"
      zone: America/New_York
      pricing: { cites: "3.3, 4.13", method: aggregate, exchanges: [bitstamp, itbit], fallBack: true }
    universe: { cites: "4.13", assets: [ETH] }
    weighting:
      - { step: market-cap, cites: "3.1" }
    forks: { cites: "5.2.2, 4.13", treatment: ignore, followsSuccessor: true }
    deletions: { cites: "6.4", replace: false }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    rulings:
      - cites: "3.2"
        text: >-
          Frankfurt's business days are those of its banks. They close on Ascension, Whit Monday, Corpus Christi and 3
          October, and open on 24 and 31 December.
      - cites: "3.2"
        text: >-
          When business days are counted back from the month's end, the last one counts as the first. A day's opening
          data is the close of the day before.
      - cites: "3.2"
        text: Digital assets trade every day, so a month's last trading day is its last calendar day.
      - cites: "4.13"
        text: ET is read as the time in New York, summer time included.
      - cites: "3.3"
        text: The source sets no bound for an outlying trade. The one in these rules is the administrator's own.
      - cites: "4.13"
        text: An index of one asset has no screens and no test of liquidity.
      - cites: "4.13"
        text: >-
          If the data gives no component on the base date, the series starts at the first rebalance that gives one,
          and is marked as rebased.
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
