import fc from "fast-check";
import { expect, it } from "vitest";
import { EditedHoldings } from "../../engine/models/holdings/edited-holdings";
import type { Holding } from "../../engine/models/holdings/holdings";
import { hashOf } from "../../platform/hash";
import { applyDeltas, deltaBetween } from "./delta";
import { hashOfHoldings } from "./hash";

const holding = (asset: string, quantity: number): Holding => ({ quantity: String(quantity), asset, capFactor: "1" });
const ASSETS = [...Array.from({ length: 40 }, (_, at) => `A${at}`), 'é "日本"'];

/** Lists that each follow from the last: a holding changes, leaves or joins, or all are chosen afresh in any order. */
const histories = fc
  .array(
    fc.oneof(
      { weight: 5, arbitrary: fc.tuple(fc.constantFrom(...ASSETS), fc.nat(5)) },
      fc.shuffledSubarray(ASSETS).map((assets) => ({ assets })),
    ),
    { maxLength: 30, size: "max" },
  )
  .map((steps) => {
    let held = ASSETS.map((asset) => holding(asset, 1));
    return steps.map((step) => {
      if ("assets" in step) return (held = step.assets.map((asset) => holding(asset, 1)));
      const [asset, quantity] = step;
      if (quantity === 0) return (held = held.filter((one) => one.asset !== asset));
      if (held.every((one) => one.asset !== asset)) return (held = [...held, holding(asset, quantity)]);
      return (held = held.map((one) => (one.asset === asset ? holding(asset, quantity) : one)));
    });
  });
const always = (check: (lists: Holding[][]) => void) => fc.assert(fc.property(histories, check), { seed: 1 });

it("hashes a composition as any other JSON is hashed, whatever it hashed before", () => {
  always((lists) => {
    expect(lists.map(hashOfHoldings)).toEqual(lists.map(hashOf));
  });
});

it("puts each composition together again from what changed, in its order", () => {
  always((lists) => {
    const deltas = lists.map((after, at) => deltaBetween(lists[at - 1] ?? [], after));
    expect(lists.map((_, at) => applyDeltas([], deltas.slice(0, at + 1)))).toEqual(lists);
  });
});

it("keeps a day's changes in short, and gives the same holdings back", () => {
  always((lists) => {
    const held = new EditedHoldings(lists[0] ?? []);
    const edits = lists.slice(1).flat();
    const changes = edits.map((one, at) => (held.set(one), held.stamp({ text: `${at}` })));
    const expected = edits.map((_, at) => ({
      text: `${at}`,
      holdings: applyDeltas(lists[0] ?? [], [{ removed: [], changed: edits.slice(0, at + 1) }]),
    }));
    expect(changes).toEqual(expected);
  });
});
