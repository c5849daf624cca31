import { readdirSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Decimal } from "../core/numbers/decimal";
import { indexOf } from "../engine/testing/methodology";
import { readCatalogue } from "./catalogue";
import { describeDifferences, type Edition } from "./difference";
import { documentOf } from "./edition";
import { findIndex } from "./lookup";
import { parseMethodology } from "./parse";
import { isGroup, type Path } from "./shape";

const folder = new URL("../../docs/examples/", import.meta.url);
const examples = readdirSync(folder).map((file) => parseMethodology(readFileSync(new URL(file, folder), "utf8"), file));
const indices = [...readCatalogue(), ...examples];
const editions = indices.flatMap((index) => index.versions.map((version) => ({ index, version })));
const editionOf = (ticker: string, at = 0): Edition => {
  const index = findIndex(indices, ticker);
  return { index, version: index.versions[at]! };
};

function edited(ticker: string, from: string | RegExp, to: string) {
  const before = editionOf(ticker);
  const index = parseMethodology(documentOf(before).replace(from, to), "draft");
  return describeDifferences(before, { index, version: index.versions[0] }).map(
    ({ touches, text }) => `${touches}: ${text}`,
  );
}

it("tells of changes to a measure's window, to the inverse, and to limits on several groupings", () => {
  const edition = (days: number, inverse: boolean | undefined, limits: object): Edition => {
    const weighting = [
      { step: "proportional", to: { volatility: { days } }, inverse },
      { step: "limits", ...limits },
    ];
    const index = indexOf({ weighting });
    return { index, version: index.versions[0] };
  };
  const sectors = { by: { fact: "sector" }, max: "30%" };
  const issuers = { by: { fact: "issuer" }, max: "10%", above: "5%", aboveTotal: "40%" };
  const [before, after] = [
    edition(60, undefined, { groups: sectors }),
    edition(90, true, { largest: ["30%", "20%"], groups: [issuers, { ...sectors, max: "25%" }] }),
  ];
  expect(describeDifferences(before, after).map(({ text }) => text)).toMatchInlineSnapshot(`
    [
      "The measure in the proportional step changes from 60-day volatility to 90-day volatility.",
      "Weights now follow 1 over the measure.",
      "The list of caps by rank in the limits step is set to 30% and 20%.",
      "The grouping “issuer” in the limits step is added: grouping (the fact issuer), cap 10%, threshold of a large group 5%, cap on the large groups together 40%, limits of single groups (with no settings).",
      "The cap for the grouping “sector” in the limits step falls from 30% to 25%.",
    ]
  `);
});

describe("the difference, in sentences", () => {
  it.each<[string, string | RegExp, string, ...string[]]>([
    ["MVDA10", "max: 30%", "max: 25%", "composition: The cap falls from 30% to 25%."],
    ["MVDA10", "max: 30%", "max: 30.00%"],
    [
      "MVDA25",
      "ifImpossible: equal",
      "ifImpossible: stop",
      "composition: The answer to bounds that cannot hold in the two-tier-cap step changes from equal weights to stopping the review.",
    ],
    [
      "MVDA10",
      "    weighting:",
      "    assume: { free_float: 100% }\n    weighting:",
      "composition: The value assumed is new: free_float 100%.",
    ],
    [
      "MVDA10",
      "divisor: 6, ",
      "",
      "calculation: The number of decimal places of a divisor changes from 6 to 6, or more where needed.",
    ],
    ["MVDA10", 'version: "1.28"\n    effective: 2019-07-12', 'version: "2"\n    effective: 2030-01-01'],
    [
      "MVDA10",
      "currentAdtv: 600_000",
      "currentAdtv: 600000.5",
      "composition: The ADTV needed to stay in the selection-list step rises from USD 600,000 to USD 600,000.5.",
    ],
    [
      "MVDA10",
      "businessDays: -4",
      "businessDays: -5",
      "composition: The announcement moves from “4 business days before the first day of the next month” to “5 business days before the first day of the next month”.",
    ],
    [
      "MVDA10",
      "calendar: frankfurt-banks",
      "calendar: frankfurt-banks\n      months: [June, December]",
      "composition: The list of review months changes from every month to June and December.",
    ],
    ["MVDA10", "replace: true", "replace: false", "composition: A deleted constituent is no longer replaced."],
    ["MVDA10", "level: 2", "level: 4", "calculation: The number of decimal places of a level rises from 2 to 4."],
    [
      "MVDA10",
      "noticeDays: 60",
      "noticeDays: 5",
      "policy: The notice period in days for a change of methodology falls from 60 to 5.",
    ],
    [
      "MVDA10",
      'cap, cites: "3.1", max',
      'cap, cites: "3.2", max',
      "wording: The section cited in the cap step changes from “3.1” to “3.2”.",
    ],
    [
      "MVDA10",
      /( +- \{ step: market-cap.*\n)(.*\n)/,
      "$2$1",
      "composition: The market-cap step moves from position 1 to 2.",
    ],
    [
      "MVDA10",
      "fact: fiat_backed",
      "fact: pegged",
      "composition: A step is added at position 3: An asset marked “pegged” is left out.",
      "composition: The step at position 3 is removed: An asset marked “fiat_backed” is left out.",
    ],
    [
      "SOSCRYEP",
      "miner: 2",
      "miner: 1",
      "composition: The number of places for miner in the quota step falls from 2 to 1.",
    ],
    [
      "SOSCRYEP",
      "AT, AU, ",
      "AU, ",
      "composition: The list of values allowed in the one-of step at position 2 loses AT.",
    ],
  ])("%s: %s → %s", (ticker, from, to, ...expected) => expect(edited(ticker, from, to)).toEqual(expected));
});

/** The path of every value inside `value`. */
function pathsIn(value: unknown, path: Path): Path[] {
  const inner = Array.isArray(value) ? [...value.entries()] : isGroup(value) ? Object.entries(value) : [];
  return [path, ...inner.flatMap(([key, one]) => pathsIn(one, [...path, key]))];
}

function changedAt(value: unknown, [key, ...rest]: Path, change: (value: unknown) => unknown): unknown {
  if (key === undefined) return change(value);
  if (Array.isArray(value)) return value.with(key as number, changedAt(value[key as number], rest, change));
  return { ...(value as object), [key]: changedAt((value as Record<string, unknown>)[key], rest, change) };
}

// A measure that does not exist has no name, so each changes into another.
const MEASURES = new Map(Object.entries({ "market-cap": "adtv", adtv: "price", price: "score", score: "market-cap" }));
const reworded = (word: string): string => MEASURES.get(word) ?? `${word}x`;

const CHANGES: ((value: unknown) => unknown)[] = [
  (value) => (Decimal.isDecimal(value) ? value.plus("1e-30") : typeof value === "number" ? value + 1 : value),
  (value) => (typeof value === "string" ? reworded(value) : typeof value === "boolean" ? !value : value),
  (value) => (Array.isArray(value) ? value.toReversed() : value),
  (value) => (Array.isArray(value) ? value.slice(1) : value),
  (value) => (Array.isArray(value) ? [...value, ...value.slice(0, 1)] : value),
];

const parsed = ({ index, version }: Edition) => ({
  index: { ...index, source: "", versions: [] },
  version: { ...version, version: "", effective: "", summary: "" },
});

/** What is left when all that only explains is taken out. */
function operative(edition: Edition): unknown {
  const { index, version } = parsed(edition);
  const rest = { ...index, name: "", summary: "", aliases: [], identifiers: {}, guide: "", ...version, rulings: [] };
  return JSON.parse(JSON.stringify(rest, (key, value) => (key === "cites" || key === "label" ? undefined : value)));
}

function expectComplete(before: Edition, after: Edition) {
  const differences = describeDifferences(before, after);
  expect(differences.length === 0).toBe(isDeepStrictEqual(parsed(before), parsed(after)));
  const isWording = differences.every(({ touches }) => touches === "wording");
  expect(isWording).toBe(isDeepStrictEqual(operative(before), operative(after)));
  for (const { text } of differences) expect(text).not.toMatch(/\[object|\{\}/);
}

describe("the difference is complete, and calls nothing wording that is more", () => {
  const edits = (edition: Edition) =>
    pathsIn(parsed(edition), []).filter(
      // A kind that does not exist has no sentence.
      (path) => path.length > 1 && !["step", "kind", "method", "treatment", "source"].includes(String(path.at(-1))),
    );

  it("for each single value of documents that use every kind of rule", () => {
    const varied = ["MVDA10", "MVDA25", "MOON", "SOSCRYEP", "MVLEADV", "MVBTCO", ...examples.map((one) => one.ticker)];
    for (const before of varied.map((ticker) => editionOf(ticker))) {
      for (const path of edits(before)) {
        for (const change of CHANGES) {
          let isChanged = false;
          const after = changedAt(before, path, (value) => {
            isChanged = change(value) !== value;
            return change(value);
          });
          if (isChanged) expectComplete(before, after as Edition);
        }
      }
    }
  });

  it("for any two editions, and for several changes at once", () => {
    const any = fc.constantFrom(...editions);
    const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...CHANGES)), { maxLength: 30 });
    const property = fc.property(any, fc.option(any, { freq: 2 }), changes, (before, other, picks) => {
      const after = picks.reduce((edition, [pick, change]) => {
        const paths = edits(edition);
        return changedAt(edition, paths[pick % paths.length]!, change) as Edition;
      }, other ?? before);
      expectComplete(before, after);
    });
    fc.assert(property, { seed: 27, numRuns: 200 });
  });
});
