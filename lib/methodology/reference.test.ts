import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { marketOf, sized } from "../engine/testing/market";
import { indexOf } from "../engine/testing/methodology";
import { reviewOf } from "../engine/testing/scenario";
import { methodologyJsonSchema } from "./testing/json-schema";
import { parseMethodology } from "./parse";

const page = readFileSync(new URL("../../docs/reference/methodology.md", import.meta.url), "utf8");
const [whole, ...snippets] = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);

/** Every setting's name, and every word that a setting can be, but for the names of months and days. */
function wordsIn(schema): string[] {
  if (typeof schema !== "object" || schema === null) return [];
  const own = [...Object.keys(schema.properties ?? {}), ...(schema.enum ?? []), schema.const ?? []].flat();
  return [...own.filter((word) => /^[a-z]/.test(word) && word !== "second"), ...Object.values(schema).flatMap(wordsIn)];
}

describe("the reference page", () => {
  it("names every setting and step of the format", () => {
    const both = page + readFileSync(new URL("../../docs/reference/derived.md", import.meta.url), "utf8");
    const code = new Set([...both.matchAll(/```.*?```|`[^`]+`/gs)].flatMap(([text]) => text.match(/[\w-]+/g)));
    expect([...new Set(wordsIn(methodologyJsonSchema()))].filter((word) => !code.has(word))).toEqual([]);
  });

  it("opens with a document that runs", () => {
    const review = reviewOf(parseMethodology(whole, "top5.yaml"), marketOf(sized("A", [90, 2, 2, 2, 2, 1])), "2021-03");
    expect(Object.values(review.weights)).toEqual(["0.4", "0.15", "0.15", "0.15", "0.15"]);
  });

  it.each(snippets)("has a valid snippet %#", (snippet) => {
    const rules = parse(snippet);
    const key = rules[0]?.step === "limits" ? "weighting" : "selection";
    const settings = Array.isArray(rules) ? { [key]: rules } : rules;
    const read = "variants" in settings ? indexOf({}, settings) : indexOf(settings).versions[0];
    expect(read).toHaveProperty(Object.keys(settings)[0]);
  });
});
