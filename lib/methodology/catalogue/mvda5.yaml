format: 1
ticker: MVDA5
name: MVIS CryptoCompare Digital Assets 5 Index
family: MVIS Digital Assets
summary: Five digital assets, picked for size and trading together, none above 35%.
currency: USD
returnType: price
identifiers: { isin: DE000A2GGQM9, sedol: BYX8644, wkn: A2GGQM, bloomberg: MVDA5, reuters: .MVDA5 }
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
      cites: "4.1"
      time: "17:00"
      zone: UTC
      pricing: { cites: "3.3", method: aggregate }
    universe: { cites: "2.1", class: crypto }
    selection:
      - { step: from-index, cites: "4.1", index: MVDA, orCurrent: true }
      - { step: fact-screen, cites: "5.6", fact: excluded, mustBe: false }
      - { step: fact-screen, cites: "4.1", fact: fiat_backed, mustBe: false }
      - step: selection-list
        cites: "4.1"
        size: 10
        fillFrom: MVDA
        currentAdtv: 600_000
        entrantAdtv: 1_000_000
      - { step: rank-sum, cites: "4.1", by: [market-cap, adtv] }
      - { step: buffer, cites: "4.1", count: 5, top: 3, keepTo: 7 }
    weighting:
      - { step: market-cap, cites: "3.1" }
      - { step: cap, cites: "3.1", max: 35% }
    forks: { cites: "5.2.1, 4.1", treatment: add-then-trim, count: 5 }
    deletions: { cites: "4.1", replace: true }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 60, shorterIfUnlicensed: true }
