format: 1
ticker: SOSCRYEP
name: Solactive Smart Crypto Economy Index PR
family: Solactive Smart Crypto Economy
summary: Twenty companies of the crypto industry and one crypto ETP, without ordinary dividends.
currency: USD
returnType: price
identifiers: { isin: DE000SL0DGG2, reuters: .SOSCRYEP }
guide: Solactive Smart Crypto Economy Index, version 1.1
base: { date: 2021-06-25, value: 100, dataDate: 2021-06-11 }
launch: 2021-06-25

versions:
  - version: "1.1"
    effective: 2022-11-17
    schedule:
      cites: "3.1, 6"
      months: [February, May, August, November]
      calendar: weekdays
      dataDate: { from: rebalance, businessDays: -10 }
      announcement: { from: dataDate, businessDays: 5, time: "23:00", zone: Europe/Berlin }
      rebalance: { from: month-start, weekday: { which: first, day: Thursday } }
      fullSessions: { assume: [XSWX] }
    close:
      cites: "1.4, 6"
      time: "22:50"
      zone: Europe/Berlin
      calendar: weekdays
      hours: { from: "09:00", to: "22:50" }
      pricing: { cites: "1.4", method: daily }
    universe: { cites: "2.1, 2.2", class: equity, always: [HODL] }
    inputs:
      - { cites: "2.1, 5.1", fact: category, suppliedBy: the selection party }
    tradedValue: { cites: "2.1, 6", months: 3, from: same-date, over: sessions }
    selection:
      - { step: fact-screen, cites: "5.1", fact: excluded, mustBe: false }
      - step: one-of
        cites: "2.1"
        group: country
        values: [AT, AU, BE, CA, CH, DE, DK, ES, FI, FR, GB, HK, IE, IT, JP, KR, NL, NO, NZ, PT, SE, SG, US]
      - step: one-of
        cites: "2.1"
        group: { fact: category }
        values: [miner, chips, exchange, payment, blockchain, ecommerce, bank, asset_manager]
      - { step: threshold, cites: "2.1", measure: market-cap, atLeast: 750_000_000 }
      - { step: threshold, cites: "2.1", measure: adtv, atLeast: 5_000_000 }
      - step: points
        cites: "2.2"
        tables:
          - label: Free cash flow
            measure: { fact: free_cash_flow }
            bands: &amounts
              - { above: 10_000_000, points: 10 }
              - { above: 50_000_000, points: 20 }
              - { above: 100_000_000, points: 30 }
              - { above: 200_000_000, points: 40 }
              - { above: 500_000_000, points: 50 }
              - { above: 1_000_000_000, points: 60 }
              - { above: 2_000_000_000, points: 70 }
              - { above: 5_000_000_000, points: 80 }
              - { above: 10_000_000_000, points: 100 }
          - label: Revenue growth
            measure: { fact: revenue_growth }
            bands: &rates
              - { above: 10%, points: 10 }
              - { above: 20%, points: 20 }
              - { above: 30%, points: 30 }
          - { label: Research spending, measure: { fact: research_spend }, bands: *amounts }
          - { label: Profit margin, measure: { fact: profit_margin }, bands: *rates }
          - { label: Cash, measure: { fact: cash }, bands: *amounts }
      - { step: rank, cites: "2.2", by: score }
      - step: quota
        cites: "2.2"
        group: { fact: category }
        places: { miner: 2, chips: 3, exchange: 3, payment: 3, blockchain: 3, ecommerce: 2, bank: 2, asset_manager: 2 }
        shortfall: [chips, blockchain, payment, exchange, ecommerce]
    weighting:
      - { step: equal, cites: "2.3" }
      - { step: fixed, cites: "2.3", weights: { HODL: 25% } }
    forks: { cites: "4.4", treatment: ignore }
    corporateActions:
      cites: "4.1, 4.3, 4.4"
      withholding:
        fact: withholding_tax
        # The guide has no table. These are ordinary rates for non-residents, before any treaty: check them before use.
        countries:
          - from: 2021-01-01
            rates:
              AT: 27.5%
              AU: 30%
              BE: 30%
              CA: 25%
              CH: 35%
              DE: 26.375%
              DK: 27%
              ES: 19%
              FI: 35%
              FR: 26.5%
              GB: 0%
              HK: 0%
              IE: 25%
              IT: 26%
              JP: 15.315%
              KR: 22%
              NL: 15%
              NO: 25%
              NZ: 30%
              PT: 25%
              SE: 30%
              SG: 0%
              US: 30%
          - from: 2022-01-01
            rates: { FR: 25% }
    deletions: { cites: "3.2, 4.4", replace: false }
    formula:
      cites: "3.1, 4.1, 4.2"
      kind: shares
      weightsHoldAt: rebalance
      rounding: { level: 2, price: 6, fx: 6 }
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      event:
        approvers: [supervisor]
        escalateTo: [supervisor, oversight]
        notice: { cites: "4.3", tradingDays: 2 }
      discretion:
        cites: "5.1"
        forbidden:
          - { cites: "2.2", overrides: [fact, force, weight] }
          - { cites: "3.2", overrides: [delete, move] }
      change: { cites: "5.2, 5.5", approvers: [oversight], noticeDays: 30 }
