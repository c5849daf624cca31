format: 1
ticker: MVDA25
name: MVIS CryptoCompare Digital Assets 25 Index
family: MVIS Digital Assets
summary: Twenty-five digital assets, picked for size and trading together, with capped weights.
currency: USD
returnType: price
identifiers: { isin: DE000A2GGQL1, sedol: BYX8633, wkn: A2GGQL, bloomberg: MVDA25, reuters: .MVDA25 }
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
      cites: "4.3"
      time: "17:00"
      zone: UTC
      pricing: { cites: "3.3", method: aggregate }
    universe: { cites: "2.1", class: crypto }
    selection:
      - { step: from-index, cites: "4.3", index: MVDA, orCurrent: true }
      - { step: fact-screen, cites: "5.6", fact: excluded, mustBe: false }
      - { step: fact-screen, cites: "4.3", fact: fiat_backed, mustBe: false }
      - step: selection-list
        cites: "4.3"
        size: 50
        fillFrom: MVDA
        currentAdtv: 600_000
        entrantAdtv: 1_000_000
      - { step: rank-sum, cites: "4.3", by: [market-cap, adtv] }
      - { step: buffer, cites: "4.3", count: 25, top: 20, keepTo: 30 }
    weighting:
      - { step: market-cap, cites: "3.1" }
      - step: two-tier-cap
        cites: "3.1"
        large: { above: 4.5%, atLeast: 5, total: 50%, min: 5%, max: 20% }
        small: { max: 4.5% }
        ifImpossible: equal
    forks: { cites: "5.2.1, 4.3", treatment: add-then-trim, count: 25 }
    deletions: { cites: "4.3", replace: true }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    definitions:
      - fact: excluded
        text: The administrator has ruled the asset out, for instance for a legal or regulatory reason.
      - fact: fiat_backed
        text: The asset is backed by a national currency.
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
      - cites: "4.3"
        text: GMT is read as UTC, all year round.
      - cites: "3.3"
        text: The source sets no bound for an outlying trade. The one in these rules is the administrator's own.
      - cites: "4.3"
        text: >-
          Traded value is averaged over every calendar day of the month up to the data date, and a day with no data
          adds nothing. A new asset's average starts with its first price.
      - cites: "4.3"
        text: A current component is any asset held after the close of the data date, a forked coin too.
      - cites: "4.3"
        text: A tie goes to the larger market cap, and then to the asset whose id sorts first.
      - cites: "4.3"
        text: With too few eligible assets the index takes those that there are, and with none it stays as it is.
      - cites: "4.3"
        text: >-
          A liquid current component stays on the list even if MVDA has dropped it. When the list is topped up, any
          eligible component of MVDA will do, however little it trades.
      - cites: "3.1"
        text: >-
          Within each group, one common factor scales the market caps, which are then held within the group's bounds.
          If the bounds cannot hold, the large group's total rises just enough. Equal weights are the last resort.
      - cites: "5.2.1"
        text: The smallest components after a fork are measured without their cap factors.
      - cites: "5.2.1"
        text: >-
          A fork counts only if it is judged to meet the source's criteria. Any other is an airdrop, which changes
          nothing.
      - cites: "4.3"
        text: >-
          If the data gives no component on the base date, the series starts at the first rebalance that gives one,
          and is marked as rebased.
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
