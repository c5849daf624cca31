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
    summary: The first version on record. The source's earlier versions are not modelled.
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
    definitions:
      - fact: category
        text: The company's line of business in the crypto economy.
      - fact: excluded
        text: The administrator has ruled the asset out, for instance for a legal or regulatory reason.
      - fact: free_cash_flow
        text: The company's free cash flow, in US dollars.
      - fact: revenue_growth
        text: >-
          The growth of its revenue, as a fraction: 0.1 is 10%.
      - fact: research_spend
        text: What it spends on research and development, in US dollars.
      - fact: profit_margin
        text: Its profit as a fraction of its revenue.
      - fact: cash
        text: Its cash, in US dollars.
      - fact: withholding_tax
        text: The share of its dividends that is withheld as tax, where that is not its country's rate.
    rulings:
      - cites: "3.1"
        text: >-
          The data date is counted back from the rebalance day that the current components allow. It stands if a
          newcomer delays the rebalance further.
      - cites: "3.1"
        text: The source names no day for the announcement. The one in these rules is the administrator's own.
      - cites: "2.1"
        text: >-
          The window for traded value starts on the day after the same date of the earlier month. Shortened sessions
          count, and each day is converted at its own exchange rate.
      - cites: "2.2"
        text: A tie goes to the larger market cap, and then to the asset whose id sorts first.
      - cites: "2.2"
        text: A company that leaves between selection and rebalance gives its place to the next in line.
      - cites: "4.4"
        text: >-
          The source leaves the arithmetic of corporate actions to a separate document, which was not available. The
          formulas here are the industry's usual ones.
      - cites: "4.4"
        text: >-
          Actions of one day apply in this order: dividends, buy-back, rights issue, spin-off, stock dividend, split.
      - cites: "4.4"
        text: >-
          A spun-off company counts at 0 until it has a price. Value that leaves the index is spread over the other
          components pro rata, at the last price or a decided one.
      - cites: "4.1"
        text: >-
          The source has no table of withholding tax. The rates here are ordinary ones for non-residents, before any
          treaty.
      - cites: "1.2"
        text: The ISIN has a zero after SL, as its check digit requires, where the source prints a letter.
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
