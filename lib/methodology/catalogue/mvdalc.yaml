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
    summary: The first version on record. The source's earlier versions are not modelled.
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
      - cites: "4.4"
        text: GMT is read as UTC, all year round.
      - cites: "3.3"
        text: The source sets no bound for an outlying trade. The one in these rules is the administrator's own.
      - cites: "4.4"
        text: >-
          Traded value is averaged over every calendar day of the month up to the data date, and a day with no data
          adds nothing. A new asset's average starts with its first price.
      - cites: "4.4"
        text: A current component is any asset held after the close of the data date, a forked coin too.
      - cites: "4.4"
        text: A tie goes to the larger market cap, and then to the asset whose id sorts first.
      - cites: "4.4"
        text: With too few eligible assets the index takes those that there are, and with none it stays as it is.
      - cites: "4.4"
        text: Ranks are by size within MVDA as the same review leaves it.
      - cites: "5.2.1"
        text: >-
          A fork counts only if it is judged to meet the source's criteria. Any other is an airdrop, which changes
          nothing.
      - cites: "4.4"
        text: >-
          If the data gives no component on the base date, the series starts at the first rebalance that gives one,
          and is marked as rebased.
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
