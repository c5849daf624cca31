import { describe, expect, it } from "vitest";
import type { Day } from "../core/time/day";
import { readCatalogue } from "./catalogue";
import { documentOf, withVersion } from "./edition";
import { findIndex } from "./lookup";
import { parseMethodology } from "./parse";

const catalogue = readCatalogue();
const NEXT = { version: "3.10", effective: "2030-01-01" as Day, summary: "Why: a [ good ] reason." };

const ANCHORED = `format: 1
ticker: TWO
name: Two versions
currency: USD
base: { date: 2021-01-01, value: 0.000000012345678901234567890 }
launch: 2021-01-01
versions:
  - &first
    version: 1.10
    effective: 2021-01-01
    schedule: {}
    close: { time: "17:00", zone: UTC }
    universe: &all { class: crypto }
    # Why it is equal.
    weighting: [{ step: equal }]
    formula: { kind: shares }
  - { version: 1.20, <<: *first, effective: 2022-01-01, universe: *all }
`;

describe("a version as a document of its own", () => {
  it("reads as that version, for the whole catalogue", () => {
    for (const index of catalogue) {
      for (const version of index.versions) {
        const source = documentOf({ index, version });
        expect(parseMethodology(source, "one")).toEqual({ ...index, versions: [version], source });
      }
    }
  });

  it("writes out anchors and merges, and keeps digits and comments", () => {
    const index = parseMethodology(ANCHORED, "two");
    const source = documentOf({ index, version: index.versions[1]! });
    expect(source).toContain("value: 0.000000012345678901234567890");
    expect(source).toContain("# Why it is equal.");
    expect(source).not.toMatch(/[&*<]/);
    expect(parseMethodology(source, "one").versions).toEqual([index.versions[1]]);
  });
});

describe("adding a version", () => {
  it.each(["MOON", "SOSCRYEP", "TWO"])("leaves the earlier ones of %s as they were", (ticker) => {
    const index = findIndex([...catalogue, parseMethodology(ANCHORED, "two")], ticker);
    const version = index.versions.at(-1)!;
    const draft = documentOf({ index, version }).replace(/^name: .*/m, "name: Renamed");
    const changed = parseMethodology(withVersion(index, draft, NEXT), "all");
    expect(changed.name).toBe("Renamed");
    expect(changed.versions).toEqual([...index.versions, { ...version, ...NEXT }]);
  });

  it("refuses a draft with a mistake, or with several versions", () => {
    const index = findIndex(catalogue, "MOON");
    expect(() => withVersion(index, "ticker: [", NEXT)).toThrow("The draft, line 1");
    expect(() => withVersion(index, index.source, NEXT)).toThrow("several versions");
  });
});
