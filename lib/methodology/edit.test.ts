import { describe, expect, it } from "vitest";
import { draftReader } from "./draft";
import { applyEdits, asVariant, type Edit } from "./edit";
import { parseMethodology, readMethodology } from "./parse";
import { itemOf, settingsOf, VERSION, type Shape } from "./shape";
import { TEMPLATES } from "./templates";

const initial = TEMPLATES[0]!.source.replace("    weighting:", "    # Kept.\n    weighting:");
const at = (...path: (string | number)[]) => ["versions", 0, ...path];
const edited = (...edits: Edit[]) => applyEdits(initial, edits);
const variantsOf = (shape: Shape | undefined) => shape as Shape & { kind: "variants" };

describe("an edit in the form", () => {
  it("changes its own value, and no other character", () => {
    expect(edited({ path: at("weighting", 1, "max"), value: "12.50%" })).toBe(initial.replace("25%", "12.50%"));
  });

  it.each(["true", "null", "a: [ b ], #c", " x ", "*y", "1.10"])("keeps %j as text", (name) => {
    expect(parseMethodology(edited({ path: ["name"], value: name }), "draft").name).toBe(name);
  });

  it("adds, moves and removes steps", () => {
    const source = edited(
      { path: at("weighting", 2), value: { step: "equal" } },
      { path: at("weighting", 2), moveTo: 0 },
      { path: at("weighting", 1), value: undefined },
    );
    expect(source).toContain("# Kept.\n    weighting:\n      - { step: equal }\n      - { step: cap, max: 25% }\n");
  });

  it("starts each kind of step with only its own fields to fill", () => {
    for (const list of ["selection", "weighting"]) {
      const shape = variantsOf(itemOf(settingsOf(VERSION)[list]));
      for (const kind of Object.keys(shape.variants)) {
        const { mistakes } = readMethodology(edited({ path: at(list, 1), value: asVariant(shape, kind) }));
        for (const { path, text } of mistakes) {
          expect(path.slice(0, 4)).toEqual(at(list, 1));
          expect(text).not.toMatch(/not a setting|\.step /);
        }
      }
    }
  });

  it("keeps what another kind of formula shares, and drops the rest", () => {
    const formula = { kind: "laspeyres", weightsHoldAt: "dataDate", rounding: { level: "4", divisor: "6" } };
    const price = asVariant(variantsOf(settingsOf(VERSION).formula), "price", formula);
    expect(price).toEqual({ kind: "price", rounding: { level: "4" } });
  });
});

describe("a draft", () => {
  const read = draftReader({ initial, locked: ["ticker", "effective"], tickers: ["PARENT"] });
  const mistakesIn = (...edits: Edit[]) => read(edited(...edits)).mistakes.map(({ line, message }) => [line, message]);

  it("may start from any template", () => {
    for (const { source } of TEMPLATES) expect(readMethodology(source).mistakes).toEqual([]);
  });

  it("keeps what is locked, and is built only on indices that exist", () => {
    const parent = (index: string): Edit => ({ path: at("selection", 0), value: { step: "from-index", index } });
    expect(mistakesIn(parent("PARENT"))).toEqual([]);
    expect(
      mistakesIn({ path: ["ticker"], value: "X" }, { path: at("effective"), value: "2030-01-01" }, parent("NONE")),
    ).toEqual([
      [2, "this cannot be changed here"],
      [11, "this cannot be changed here"],
      [22, "expected an index that this one can be built on, and NONE is none"],
    ]);
  });
});
