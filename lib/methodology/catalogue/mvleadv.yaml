format: 1
ticker: MVLEADV
name: MarketVector Crypto Leaders VWAP Close Index
family: MarketVector Crypto Leaders
summary: Those of MVDA10's components that an exchange-traded product can hold, with capped weights.
currency: USD
returnType: price
identifiers: { isin: DE000SL0EAN9, sedol: BMHYR29, wkn: SL0EAN, bloomberg: MVLEADV, reuters: .MVLEADV }
guide: MarketVector Crypto Leaders VWAP Close, version 1.00
base: { date: 2018-12-31, value: 100 }
launch: 2021-12-07

versions:
  - version: "1.00"
    effective: 2024-05-27
    summary: The first version on record.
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
    definitions:
      - fact: excluded
        text: The administrator has ruled the asset out, for instance for a legal or regulatory reason.
      - fact: top_exchange
        text: The asset trades on one of the exchanges that are ranked highest.
      - fact: custody
        text: An acceptable custodian can hold the asset.
      - fact: six_accepted
        text: SIX Swiss Exchange accepts the asset as the underlying of a product.
      - fact: deutsche_boerse_accepted
        text: Deutsche Börse accepts the asset as the underlying of a product.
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
      - cites: "4.1"
        text: CET is read as the time in Berlin, summer time included.
      - cites: "3.3"
        text: The source sets no bound for an outlying trade. The one in these rules is the administrator's own.
      - cites: "4.1"
        text: >-
          The window for the average price includes its first moment and not its last. A trade received after the
          close is late.
      - cites: "3.3"
        text: >-
          Leaving out an exchange whose prices stray from the others' is a rule for other indices, and does not apply
          here.
      - cites: "3.1"
        text: If there are too few components for the cap to hold, they are weighted equally.
      - cites: "4.1"
        text: With too few eligible assets the index takes those that there are, and with none it stays as it is.
      - cites: "5.2"
        text: On forks, section 5.2 prevails over the general table of events.
      - cites: "4.1"
        text: The WKN has a zero after SL, as in the ISIN.
    policy:
      review: { approvers: [supervisor], escalateTo: [supervisor, oversight] }
      event:
        approvers: [supervisor]
        escalateTo: [supervisor, oversight]
        notice: { cites: "5", days: 4 }
      discretion: { cites: "5.6" }
      change: { cites: "5.5", approvers: [compliance], noticeDays: 30, shorterIfUnlicensed: true }
