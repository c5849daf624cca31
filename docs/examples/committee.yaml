# yaml-language-server: $schema=../../public/methodology.schema.json
format: 1
ticker: CHOSEN
name: A committee's choice
summary: A committee names the members. They start with equal weights, unless its list gives weights or shares.
currency: USD
base: { date: 2021-01-29, value: 1000 }
launch: 2021-01-29

versions:
  - version: "1"
    effective: 2021-01-29
    close: { time: "16:00", zone: America/New_York, calendar: XNYS }
    composition: { basket: committee }
    weighting:
      - { step: equal }
    formula: { kind: laspeyres }
    corporateActions: { adjust: divisor }
