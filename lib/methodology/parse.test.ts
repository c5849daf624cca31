import { describe, expect, it } from "vitest";
import { Refusal } from "../core/errors";
import { indexOf } from "../engine/testing/methodology";
import { MAX_METHODOLOGY_BYTES, parseMethodology } from "./parse";

const SOURCE = `format: 1
ticker: TOP5
name: Top five
currency: USD
base: { date: 2021-01-31, value: 100.10 }
launch: 2021-01-31

versions:
  - version: 1.10
    effective: 2021-01-01
    schedule:
      calendar: frankfurt-banks
      dataDate: { from: announcement, days: -1 }
      announcement: { from: next-month, businessDays: -4, time: "23:00", zone: Europe/Berlin }
      rebalance: { from: month-end }
    close: { time: "17:00", zone: UTC }
    universe: { class: crypto }
    selection:
      - { step: rank, by: market-cap }
      - step: buffer
        count: 5
        top: 3
        keepTo: 7
    weighting:
      - { step: market-cap }
      - { step: cap, max: 35% }
    forks: { treatment: ignore }
    deletions: { replace: true }
    formula:
      kind: laspeyres
      rounding: { level: 2, divisor: 6, price: 18, fx: 18, capFactor: 18 }
`;

/** The lines of the refusal. */
function mistakesIn(source) {
  try {
    parseMethodology(source, "top5.yaml");
  } catch (error) {
    expect(error).toBeInstanceOf(Refusal);
    return error.message.split("\n");
  }
  return expect.unreachable("the document was accepted");
}

describe("a methodology", () => {
  it("keeps numbers as they were typed", () => {
    const { base, versions } = parseMethodology(SOURCE.replace("100.10", "100.12345678901234567891"), "top5.yaml");
    expect([base.value.toFixed(), versions[0].version]).toEqual(["100.12345678901234567891", "1.10"]);
  });

  it("reads the same with a byte-order mark and Windows line ends", () => {
    const saved = parseMethodology(`\uFEFF${SOURCE.replaceAll("\n", "\r\n")}`, "top5.yaml");
    expect({ ...saved, source: SOURCE }).toEqual(parseMethodology(SOURCE, "top5.yaml"));
  });
});

describe("a mistake names its line and what was expected", () => {
  it.each([
    ["a later format", "format: 1", "format: 2", 1, /format is "2"; expected 1/],
    ["a currency in words", "USD", "dollars", 4, /currency is "dollars"; expected a currency code/],
    ["a base value of zero", "100.10", "0", 5, /base\.value is "0"; expected a value above zero/],
    ["a day that does not exist", "launch: 2021-01-31", "launch: 2021-02-30", 6, /launch .* expected a date/],
    ["dates in a circle", "from: next-month", "from: dataDate", 13, /expected a date that leads back to the month/],
    ["an unknown zone", "Europe/Berlin", "Europe/Frankfurt", 14, /zone .* expected a time zone/],
    ["a time past midnight", "17:00", "25:00", 16, /close\.time is "25:00"; expected a time of day/],
    ["an unknown step", "step: rank,", "step: sort,", 19, /step is "sort"; expected one of .*rank-sum/],
    ["a missing setting", "        count: 5\n", "", 20, /count is missing; expected a whole number/],
    ["a count in words", "count: 5", "count: five", 21, /count is "five"; expected a whole number/],
    ["more sure places than places", "top: 3", "top: 6", 22, /top is "6"; expected no more than count/],
    [
      "a misspelt setting",
      "keepTo: 7",
      "keepTo: 7\n        keepto: 8",
      24,
      /keepto is not a setting; expected .*keepTo/,
    ],
    ["a cap as a fraction", "35%", "0.35", 26, /max is "0.35"; expected a percentage .* such as 30%/],
    ["a cap above 100%", "35%", "135%", 26, /expected a percentage from 0% to 100%/],
    ["yes for true", "replace: true", "replace: yes", 28, /replace is "yes"; expected true or false/],
    ["a setting given twice", "top: 3", "count: 3", 22, /not valid YAML.*unique/],
    ["a tab for an indent", "    close:", "\tclose:", 16, /not valid YAML/],
  ])("%s", (_, right, wrong, line, expected) => {
    const mistakes = mistakesIn(SOURCE.replace(right, wrong));
    expect(mistakes).toEqual([expect.stringMatching(expected)]);
    expect(mistakes[0]).toMatch(`top5.yaml, line ${line}: `);
  });

  it("for each of several, in the order of the file", () => {
    const mistakes = mistakesIn(SOURCE.replace("35%", "much").replace("TOP5", "top 5"));
    expect(mistakes).toEqual([expect.stringContaining("line 2: ticker"), expect.stringContaining("line 26: ")]);
  });

  it("for a rule that cites no section, once the document names a guide", () => {
    const mistakes = mistakesIn(`${SOURCE}guide: A guide\n`);
    expect(mistakes).toContainEqual(expect.stringMatching(/line 26: .*cites is missing; expected the section/));
  });

  it("for versions out of order, or of one name", () => {
    expect(() => indexOf({}, {}, { version: "2" })).toThrow(/line \d+: .*expected a date after 2021-01-01/);
    expect(() => indexOf({}, {}, { effective: "2021-06-01" })).toThrow(/line \d+: .*no earlier version has/);
  });

  it.each(["", "date,asset,price\n"])("for %j, which is no methodology at all", (source) => {
    expect(mistakesIn(source)).toEqual([expect.stringMatching(/line 1: the document .*expected a group of settings/)]);
  });
});

describe("a document past the limits is refused", () => {
  it("by its size", () => {
    expect(mistakesIn("#".repeat(MAX_METHODOLOGY_BYTES + 1))).toEqual([expect.stringContaining("larger than 1 MB")]);
  });

  it.each([
    ["40,000 words and marks", Array.from({ length: 20_000 }, (_, at) => `k${at}: 1`).join("\n")],
    ["1,000 aliases", `a: &a 1\nb: [${"*a,".repeat(1001)}]`],
    ["50 brackets inside each other", `a: ${"[".repeat(51)}`],
  ])("by more than %s", (limit, text) => {
    expect(mistakesIn(text)).toEqual([expect.stringContaining(`It has more than ${limit}, the limit`)]);
  });

  it("by aliases that multiply", () => {
    const levels = [..."bcdefgh"].map((name, at) => `${name}: &${name} [${Array(9).fill(`*${"abcdefg"[at]}`)}]`);
    expect(mistakesIn(["a: &a [1]", ...levels].join("\n"))).toEqual([expect.stringMatching(/^top5\.yaml: .*alias/)]);
  });
});
