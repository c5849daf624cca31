// The rules of the equity templates. Each closes on New York's sessions, so that none waits for prices on a holiday.

const CLOSE = `
    close: { time: "17:00", zone: America/New_York, calendar: XNYS }`;

const QUARTERLY = `
    schedule:
      months: [March, June, September, December]
      calendar: XNYS
      dataDate: { from: rebalance, businessDays: -5 }
      announcement: { from: rebalance, businessDays: -3, time: "18:00", zone: America/New_York }
      rebalance: { from: month-start, weekday: { which: third, day: Friday }, roll: preceding }`;

const WITHHOLDING = `
      withholding:
        countries: # Check these rates, and add your other countries.
          - from: 2023-01-01
            rates: { AU: 30%, CA: 25%, CH: 35%, DE: 26.375%, FR: 25%, GB: 0%, JP: 15.315%, NL: 15%, SE: 30%, US: 30% }`;

export const EQUAL_WEIGHTED = `
    schedule:
      months: [June, December]
      calendar: XNYS
      dataDate: { from: rebalance, businessDays: -10 }
      announcement: { from: rebalance, businessDays: -5, time: "18:00", zone: America/New_York }
      rebalance: { from: month-end, roll: preceding }${CLOSE}
    universe: { class: equity }
    tradedValue: { months: 3, from: same-date, over: sessions }
    selection:
      - { step: fact-screen, fact: excluded, mustBe: false }
      - { step: threshold, measure: adtv, atLeast: 5_000_000 }
      - { step: rank, by: market-cap }
      - { step: buffer, count: 15, top: 12, keepTo: 18 }
    weighting:
      - { step: equal }
    corporateActions: {}
    formula: { kind: shares, rounding: { price: 6, fx: 6 } }
`;

export const COMMITTEE_LIST = `${CLOSE}
    composition: { basket: committee }
    weighting:
      - { step: float-market-cap }
    corporateActions: { adjust: divisor, reinvest: close, spinOff: drop }
    formula: { kind: laspeyres, rounding: { divisor: 14 } }
`;

export const PRICE_WEIGHTED = `${CLOSE}
    composition: { basket: committee }
    formula: { kind: price-weighted }
`;

export const FLOAT_WEIGHTED = `${QUARTERLY}${CLOSE}
    universe: { class: equity }
    selection:
      - { step: rank, by: float-market-cap }
      - { step: buffer, count: 150, top: 140, keepTo: 160 }
    weighting:
      - { step: float-market-cap }
      - step: limits
        max: 10%
        groups:
          - { by: { fact: issuer }, max: 10%, above: 5%, aboveTotal: 40% } # UCITS 5/10/40
          - { by: { fact: sector }, max: 30% }
    corporateActions:
      adjust: divisor
      reinvest: close
      spinOff: drop${WITHHOLDING}
    formula: { kind: laspeyres, rounding: { divisor: 14 } }
`;

export const MOMENTUM = `${QUARTERLY}
      phaseOver: 3${CLOSE}
    universe: { class: equity }
    selection:
      - { step: threshold, measure: float-market-cap, atLeast: 5_000_000_000 }
      - { step: rank, by: { return: { months: 12, skipMonths: 1 } } }
      - { step: buffer, count: 40, top: 30, keepTo: 50 }
    weighting:
      - { step: proportional, to: { volatility: { days: 60 } }, inverse: true }
      - { step: limits, max: 5%, groups: [{ by: { fact: sector }, max: 25% }] }
    corporateActions: { adjust: divisor, reinvest: close, spinOff: drop, keepWeight: [rights, share_change] }
    formula: { kind: laspeyres, rounding: { divisor: 14 } }
`;
