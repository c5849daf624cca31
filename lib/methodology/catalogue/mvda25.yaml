format: 1
ticker: MVDA25
name: MVIS CryptoCompare Digital Assets 25 Index
family: MVIS Digital Assets
summary: Twenty-five digital assets, picked for size and trading together, none above 20%.
currency: USD
returnType: price
identifiers: { isin: DE000A2GGQL1, sedol: BYX8633, wkn: A2GGQL, bloomberg: MVDA25, reuters: .MVDA25 }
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
    forks: { cites: "5.2.1, 4.3", treatment: add-then-trim, count: 25 }
    deletions: { cites: "4.3", replace: true }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
