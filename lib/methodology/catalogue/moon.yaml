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
    summary: The first version on record. The source's earlier versions are not modelled.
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
    definitions:
      - fact: excluded
        text: The administrator has ruled the asset out, for instance for a legal or regulatory reason.
      - fact: layer1
        text: The asset is the native token of a base-layer blockchain.
      - fact: incentives
        text: Its protocol rewards those who keep it running.
      - fact: pegged
        text: Its price is tied to that of another asset.
      - fact: family
        text: The group that a coin forms with its forks and copies.
      - fact: six_accepted
        text: SIX Swiss Exchange accepts the asset as the underlying of a product.
      - fact: market_maker_accepted
        text: The market makers of the product on the index accept the asset.
      - fact: custody
        text: An acceptable custodian can hold the asset.
      - fact: total_supply
        text: All units that have been issued, in circulation or not.
      - fact: public_interest
        text: A score for the attention that the asset draws online.
      - fact: repository_score
        text: A score for the activity in its code repositories.
      - fact: developers
        text: The number of people who develop it.
    rulings:
      - cites: "2.1"
        text: >-
          Frankfurt's business days are those of its banks. They close on Ascension, Whit Monday, Corpus Christi and 3
          October, and open on 24 and 31 December.
      - cites: "2.1"
        text: >-
          When business days are counted back from the month's end, the last one counts as the first. A day's opening
          data is the close of the day before.
      - cites: "3.5"
        text: CET is read as the time in Berlin, summer time included.
      - cites: "2.1"
        text: There is a level on every calendar day, and new quantities count from the day after the rebalance.
      - cites: "3.2"
        text: >-
          A family's largest member is found before the screens that follow it. If it fails one of those, the family
          has no component.
      - cites: "3.3"
        text: >-
          The two parts of the developers' score are each scaled before they are blended, and the blend is not scaled
          again.
      - cites: "3.3"
        text: Size is scored on total supply where that is known, and otherwise on circulating supply.
      - cites: "3.5"
        text: >-
          The review of October 2019 gives the first composition. The back-cast holds those quantities, and each asset
          joins it with its first price.
    policy:
      discretion: { cites: "4.8" }
      change: { cites: "4.7", approvers: [index-owner, compliance], noticeDays: 60, shorterIfUnlicensed: true }

  # This version's sections have names, not numbers. Where it is silent, the rule of 1.2 carries over.
  - version: "2.0"
    effective: 2022-01-01
    summary: >-
      Each measure is scaled by its largest value, and no longer by Bitcoin's. Size is read from circulating supply,
      the minimum age is dropped, the schedule follows SIX, and weights hold at the rebalance.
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
    definitions:
      - fact: excluded
        text: The administrator has ruled the asset out, for instance for a legal or regulatory reason.
      - fact: layer1
        text: The asset is the native token of a base-layer blockchain.
      - fact: incentives
        text: Its protocol rewards those who keep it running.
      - fact: pegged
        text: Its price is tied to that of another asset.
      - fact: family
        text: The group that a coin forms with its forks and copies.
      - fact: six_accepted
        text: SIX Swiss Exchange accepts the asset as the underlying of a product.
      - fact: market_maker_accepted
        text: The market makers of the product on the index accept the asset.
      - fact: custody
        text: An acceptable custodian can hold the asset.
      - fact: public_interest
        text: A score for the attention that the asset draws online.
      - fact: repository_score
        text: A score for the activity in its code repositories.
      - fact: developers
        text: The number of people who develop it.
    rulings:
      - cites: Document Versions
        text: >-
          The source gives this version no date. It holds from the start of the month of its first review, and
          continues the same series.
      - cites: Document Versions
        text: Where this version is silent, on forks, deletions and rounding, version 1.2 carries over.
      - cites: Rebalancing
        text: The source names no day for the announcement. The one in these rules is the administrator's own.
      - cites: Details
        text: CET is read as the time in Berlin, summer time included.
      - cites: Rebalancing
        text: There is a level on every calendar day, and new quantities count from the day after the rebalance.
      - cites: Eligible Constituents
        text: >-
          A family's largest member is found before the screens that follow it. If it fails one of those, the family
          has no component.
      - cites: Asset Selection
        text: >-
          The two parts of the developers' score are each scaled before they are blended, and the blend is not scaled
          again.
      - cites: Asset Selection
        text: >-
          Size is scored on circulating supply, and each measure is scaled by its largest value among the eligible
          assets.
      - cites: Details
        text: >-
          The review of October 2019 gives the first composition. The back-cast holds those quantities, and each asset
          joins it with its first price.
    policy:
      discretion: { cites: 4.8 of version 1.2 }
      change: { cites: Review of Index Methodology, approvers: [compliance], noticeDays: 60 }
