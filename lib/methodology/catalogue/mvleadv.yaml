format: 1
ticker: MVLEADV
name: MarketVector Crypto Leaders VWAP Close Index
family: MarketVector Crypto Leaders
summary: Those of MVDA10's components that an exchange-traded product can hold, none above 30%.
currency: USD
returnType: price
identifiers: { isin: DE000SL0EAN9, sedol: BMHYR29, wkn: SL0EAN, bloomberg: MVLEADV, reuters: .MVLEADV }
guide: MarketVector Crypto Leaders VWAP Close, version 1.00
base: { date: 2018-12-31, value: 100 }
launch: 2021-12-07

versions:
  - version: "1.00"
    effective: 2024-05-27
    schedule:
      cites: "3.2"
      months: [February, May, August, November]
      calendar: frankfurt-banks
      dataDate: { from: announcement, days: -1 }
      announcement: { from: next-month, businessDays: -4, time: "23:00", zone: Europe/Berlin }
      rebalance: { from: month-end }
    close:
      cites: "4.1"
      time: "16:00"
      zone: Europe/Berlin
      pricing: { cites: "3.3, 4.1", method: vwap, windowMinutes: 60 }
    universe: { cites: "2.1", class: crypto }
    selection:
      - { step: from-index, cites: "4.1", index: MVDA10 }
      - { step: fact-screen, cites: "5.6", fact: excluded, mustBe: false }
      - { step: fact-screen, cites: "4.1", fact: top_exchange, mustBe: true }
      - { step: fact-screen, cites: "4.1", fact: custody, mustBe: true }
      - { step: fact-screen, cites: "4.1", fact: six_accepted, mustBe: true }
      - { step: fact-screen, cites: "4.1", fact: deutsche_boerse_accepted, mustBe: true }
    weighting:
      - { step: market-cap, cites: "3.1" }
      - { step: cap, cites: "3.1", max: 30% }
    forks: { cites: "5.2", treatment: ignore, followsSuccessor: true }
    deletions: { cites: "6.4", replace: false }
    formula:
      cites: "6.1 to 6.3"
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      event:
        approvers: [supervisor]
        escalateTo: [supervisor, oversight]
        notice: { cites: "5", days: 4 }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 30, shorterIfUnlicensed: true }
