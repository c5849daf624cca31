import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Decimal } from "../../../core/numbers/decimal";
import { FIXED_ONE, parseFixed, round } from "../../../core/numbers/fixed";
import { marketOf } from "../../testing/market";
import { indexOf } from "../../testing/methodology";
import { check } from "../../testing/property";
import type { Instant } from "../../../core/time/instant";
import { inHoursAt } from "../../schedule/hours";
import { realTimePositionOf, tickLevels } from "./real-time";
import { levelOf, marketValue } from "./valuation";

const [OLD, FRESH] = [1000, 2000] as Instant[];

describe("a tick", () => {
  const holdings = [
    { asset: "A", quantity: "10", capFactor: "0.5" },
    { asset: "B", quantity: "3", capFactor: "1" },
    { asset: "C", quantity: "1", capFactor: "1" },
  ];
  const board = { places: 4 };
  const position = realTimePositionOf(
    { holdings, divisor: "8" },
    () => ({ price: parseFixed("100"), fx: FIXED_ONE }),
    board,
    2,
  );

  it("takes the latest price where there is one, and says how much of the index is fresh", () => {
    const prices = { A: { price: parseFixed("120"), at: FRESH }, B: { price: parseFixed("100.04"), at: OLD } };
    // (5 × 120 + 3 × 100.04 + 100) / 8 = 125.015, of which 600 / 1000.12 is fresh.
    expect(tickLevels([position], (_, asset) => prices[asset], FRESH)).toEqual([
      { level: "125.02", coverage: "0.5999", pricedAt: FRESH },
    ]);
    expect(tickLevels([position], () => undefined, FRESH)).toEqual([
      { level: "112.50", coverage: "0.0000", pricedAt: undefined },
    ]);
  });

  it("asks a board for each price once, however many indices share it", () => {
    const asked: string[] = [];
    tickLevels([position, position, position], (_, asset) => void asked.push(asset), FRESH);
    expect(asked).toEqual(["A", "B", "C"]);
  });

  it("gives the level that a close would at the same prices", () => {
    const decimal = fc
      .tuple(fc.bigInt(1n, 10n ** 24n), fc.nat(30))
      .map(([digits, scale]) => new Decimal(`${digits}e-${scale}`).toFixed());
    const line = fc.record({
      quantity: decimal,
      capFactor: decimal,
      fx: decimal,
      opening: decimal,
      live: fc.option(decimal),
    });
    check(
      200,
      fc.property(fc.array(line, { minLength: 1, maxLength: 8 }), decimal, fc.nat(18), (lines, divisor, places) => {
        const holdings = lines.map((one, at) => ({ ...one, asset: String(at) }));
        const quotes = (priceOf: (one: (typeof lines)[number]) => string) => (asset: string) => ({
          price: round(parseFixed(priceOf(lines[+asset])), places),
          fx: parseFixed(lines[+asset].fx),
        });
        const position = realTimePositionOf(
          { holdings, divisor },
          quotes(({ opening }) => opening),
          { places },
          2,
        );
        const [{ level }] = tickLevels(
          [position],
          (_, asset) => lines[+asset].live && { price: parseFixed(lines[+asset].live), at: FRESH },
          FRESH,
        );
        expect(level).toBe(
          levelOf(
            marketValue(
              holdings,
              quotes(({ opening, live }) => live ?? opening),
            ),
            divisor,
            2,
          ),
        );
      }),
    );
  });
});

describe("an index's hours", () => {
  const close = { time: "22:50", zone: "Europe/Berlin", calendar: "weekdays" };
  const [allDay, daytime] = [
    indexOf({ close }),
    indexOf({ close: { ...close, hours: { from: "09:00", to: "22:50" } } }),
  ];

  it.each([
    ["2021-03-26T07:59:45Z", true, false],
    ["2021-03-26T08:00:00Z", true, true],
    ["2021-03-26T21:50:00Z", true, true],
    ["2021-03-26T21:50:15Z", true, false],
    // Saturday in Berlin, and then Monday, after the clocks have gone forward.
    ["2021-03-26T23:00:00Z", false, false],
    ["2021-03-28T22:00:00Z", true, false],
    ["2021-03-29T07:00:00Z", true, true],
  ])("follow its own zone and calendar at %s", (time, ...expected) => {
    expect([allDay, daytime].map(inHoursAt(marketOf({}), Date.parse(time) as Instant))).toEqual(expected);
  });

  it("end after they begin", () => {
    expect(() => indexOf({ close: { ...close, hours: { from: "22:00", to: "09:00" } } })).toThrow(
      "to end after they begin",
    );
  });
});
