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
    summary: The first version on record. The source's earlier versions are not modelled.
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
      - cites: "4.10"
        text: GMT is read as UTC, all year round.
      - cites: "3.3"
        text: The source sets no bound for an outlying trade. The one in these rules is the administrator's own.
      - cites: "4.10"
        text: An index of one asset has no screens and no test of liquidity.
      - cites: "5.2.1"
        text: >-
          A fork counts only if it is judged to meet the source's criteria. Any other is an airdrop, which changes
          nothing.
      - cites: "4.10"
        text: >-
          If the data gives no component on the base date, the series starts at the first rebalance that gives one,
          and is marked as rebased.
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
