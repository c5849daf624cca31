import { readFileSync } from "node:fs";
import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { readCatalogue } from "./catalogue";
import { methodologyJsonSchema } from "./testing/json-schema";

describe("the JSON Schema", () => {
  const text = JSON.stringify(methodologyJsonSchema());
  const accepts = (source: string) => z.fromJSONSchema(JSON.parse(text)).safeParse(parse(source)).success;
  const example = (name: string) => readFileSync(new URL(`../../docs/examples/${name}.yaml`, import.meta.url), "utf8");

  it("is current: run this test with --update to write it again", async () => {
    const formatted = await format(text, { parser: "json", printWidth: 120 });
    await expect(formatted).toMatchFileSnapshot("../../public/methodology.schema.json");
  });

  it("accepts the catalogue and the examples as an editor reads them", () => {
    const sources = [
      ...readCatalogue().map(({ source }) => source),
      ...["sixty-forty", "square-root-ten", "research-leaders"].map(example),
    ];
    expect(sources.filter((source) => !accepts(source))).toEqual([]);
  });

  it.each([
    ["step: fixed", "step: fix"],
    ["60%", "0.6"],
    ["summary:", "sumary:"],
  ])("rejects a document with %s changed to %s", (right, wrong) => {
    expect(accepts(example("sixty-forty").replace(right, wrong))).toBe(false);
  });
});
