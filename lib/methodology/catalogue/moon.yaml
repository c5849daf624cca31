format: 1
ticker: MOON
name: Sygnum Platform Winners Index
family: Sygnum Platform Winners
summary: Up to ten layer-1 tokens, chosen and weighted by size, trading, public interest and development.
currency: USD
returnType: price
identifiers: { isin: DE000SLA9Q63, sedol: BJVQ1P1, wkn: SLA9Q6, bloomberg: MOON, reuters: .MOON }
guide: Sygnum Platform Winners Index, versions 1.2 and 2.0
base: { date: 2019-11-01, value: 100, review: 2019-10, backCastFrom: 2016-12-31 }
launch: 2019-11-26

versions:
  - version: "1.2"
    effective: 2020-08-17
    schedule:
      cites: "2.1"
      months: [January, April, July, October]
      calendar: frankfurt-banks
      dataDate: { from: announcement, days: -1 }
      announcement: { from: next-month, businessDays: -4, time: "23:00", zone: Europe/Berlin }
      rebalance: { from: next-month, businessDays: -1, calendar: XSWX }
    close:
      cites: "3.5"
      time: "17:00"
      zone: Europe/Berlin
      pricing: { cites: "2.2", method: aggregate }
    universe: { cites: "3.1", class: crypto }
    tradedValue: { cites: "3.3", months: 3, from: month-start, over: calendar-days }
    selection:
      - { step: fact-screen, cites: "4.8", fact: excluded, mustBe: false }
      - { step: fact-screen, cites: "3.2", fact: layer1, mustBe: true }
      - { step: fact-screen, cites: "3.2", fact: incentives, mustBe: true }
      - { step: fact-screen, cites: "3.2", fact: pegged, mustBe: false }
      - { step: top-of-group, cites: "3.2", group: { fact: family }, by: market-cap }
      - { step: fact-screen, cites: "3.2", fact: six_accepted, mustBe: true }
      - { step: fact-screen, cites: "3.2", fact: market_maker_accepted, mustBe: true }
      - { step: fact-screen, cites: "3.2", fact: custody, mustBe: true }
      - { step: age, cites: "3.2", months: 6 }
      - step: relative-score
        cites: "3.3"
        baseline: BTC
        metrics:
          - { label: Market cap, measure: { marketCapOn: total_supply } }
          - { label: Traded value, measure: adtv }
          - { label: Public interest, measure: { fact: public_interest } }
          - label: Developers
            blend:
              - { measure: { fact: repository_score }, weight: 75% }
              - { measure: { fact: developers }, weight: 25% }
      - { step: rank, cites: "3.3", by: score }
      - { step: top, cites: "3.3", count: 10 }
    weighting:
      - { step: proportional, cites: "3.4", to: score }
    forks: { cites: "4.2", treatment: ignore }
    deletions: { cites: "4.4", replace: true }
    formula:
      cites: "5.1 to 5.3"
      kind: laspeyres
      weightsHoldAt: dataDate
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      discretion: { cites: "4.8" }
      change: { cites: "4.7", approvers: [index-owner, compliance], noticeDays: 60, shorterIfUnlicensed: true }

  # This version's sections have names, not numbers. Where it is silent, the rule of 1.2 carries over.
  - version: "2.0"
    effective: 2022-01-01
    schedule:
      cites: Rebalancing, Asset Selection
      months: [January, April, July, October]
      calendar: XSWX
      dataDate: { from: rebalance, businessDays: -5 }
      announcement: { from: dataDate, businessDays: 1, time: "23:00", zone: Europe/Berlin }
      rebalance: { from: next-month, businessDays: -1 }
      exceptions:
        - { month: 2022-01, dataDate: 2022-01-25 }
    close:
      cites: Details
      time: "17:00"
      zone: Europe/Berlin
      pricing: { cites: Constituent Pricing, method: aggregate }
    universe: { cites: Asset Universe, class: crypto }
    tradedValue: { cites: Asset Selection, months: 3, from: month-start, over: calendar-days }
    selection:
      - { step: fact-screen, cites: 4.8 of version 1.2, fact: excluded, mustBe: false }
      - { step: fact-screen, cites: Eligible Constituents, fact: layer1, mustBe: true }
      - { step: fact-screen, cites: Eligible Constituents, fact: incentives, mustBe: true }
      - { step: fact-screen, cites: Eligible Constituents, fact: pegged, mustBe: false }
      - { step: top-of-group, cites: Eligible Constituents, group: { fact: family }, by: market-cap }
      - { step: fact-screen, cites: Eligible Constituents, fact: six_accepted, mustBe: true }
      - { step: fact-screen, cites: Eligible Constituents, fact: market_maker_accepted, mustBe: true }
      - { step: fact-screen, cites: Eligible Constituents, fact: custody, mustBe: true }
      - step: relative-score
        cites: Asset Selection
        metrics:
          - { label: Market cap, measure: market-cap }
          - { label: Traded value, measure: adtv }
          - { label: Public interest, measure: { fact: public_interest } }
          - label: Developers
            blend:
              - { measure: { fact: repository_score }, weight: 75% }
              - { measure: { fact: developers }, weight: 25% }
      - { step: rank, cites: Asset Selection, by: score }
      - { step: top, cites: Asset Selection, count: 10 }
    weighting:
      - { step: proportional, cites: Rebalancing Weights, to: score }
    forks: { cites: 4.2 of version 1.2, treatment: ignore }
    deletions: { cites: 4.4 of version 1.2, replace: true }
    formula:
      cites: Calculation, Rebalancing
      kind: laspeyres
      weightsHoldAt: rebalance
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      discretion: { cites: 4.8 of version 1.2 }
      change: { cites: Review of Index Methodology, approvers: [compliance], noticeDays: 60 }
