import { expect, it } from "vitest";
import { hashOf } from "../platform/hash";
import { storedChange, storedClose, storedHoldings, storedOutcome, storedState } from "./stored-shapes";

// Rows like these are in people's databases, under hashes of their field names. Add samples, and never edit one.
const day = "2021-03-31";
const holding = { asset: "A", quantity: "1000.5", capFactor: "0.25" };
const reserves = [{ asset: "B", quantity: "20" }];
const book = { holdings: [holding], divisor: "7.5", forks: [], reserves, reservesDate: day };
const forks = [
  { asset: "C", date: day },
  { asset: "D", date: day, succeeds: "A" },
];
const phase = { month: "2021-03", done: 1, closes: 5, from: [holding], to: [holding] };
const membership = [{ from: day, assets: ["A"] }];
const dates = { id: "2021-03", month: "2021-03", dataDate: day, announcement: day, rebalance: day };
const close = { divisor: "7.500000", stale: [], exitPrices: {} };
const change = { timing: "open", cause: "split", text: "A splits.", divisor: "7.5", added: [], removed: [] };
const values = { divisorBefore: "7", valueBefore: "700", valueAfter: "750" };

const SAMPLES = [
  ["holdings", storedHoldings, [holding]],
  ["a review's outcome", storedOutcome, { dates, components: [{ ...holding, weight: "1" }], reserves }],
  ["the state before a start", storedState, { day, membership: [] }],
  ["a plain state", storedState, { day, book, membership }],
  [
    "a full state",
    storedState,
    { day, book: { ...book, forks, unpriced: ["E"], emptiedOf: ["A"] }, membership, postponed: "2021-03" },
  ],
  ["the state in a phase", storedState, { day, book: { ...book, phase }, membership }],
  ["a phase's first step", storedChange, { ...change, leaving: ["A"] }],
  ["a plain close", storedClose, close],
  ["a full close", storedClose, { ...close, stale: ["A"], exitPrices: { A: "0.5" }, standIns: 1, warnings: ["Late."] }],
  ["a plain change", storedChange, change],
  ["a full change", storedChange, { ...change, ...values, timing: "close", reviewId: "2021-03", added: ["A"] }],
] as const;

it.each(SAMPLES)("reads %s with its hash unchanged", (_, schema, sample) => {
  expect(hashOf(schema.parse(sample))).toBe(hashOf(sample));
});

it.each(SAMPLES)("refuses %s with a field that it does not know", (_, schema, sample) => {
  const spoilt = Array.isArray(sample) ? [{ ...holding, price: "1" }] : { ...sample, price: "1" };
  expect(() => schema.parse(spoilt)).toThrow("price");
});

it.each(["1e-8", "NaN", "", 1])("refuses a quantity of %j", (quantity) => {
  expect(() => storedHoldings.parse([{ ...holding, quantity }])).toThrow("quantity");
});
