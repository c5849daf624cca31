import { describe, expect, it } from "vitest";
import type { Day } from "../../core/time/day";
import { readCatalogue } from "../catalogue";
import { describeVersion } from "../describe";
import { findIndex } from "../lookup";
import { parseMethodology } from "../parse";
import type { Methodology } from "../schema";
import { TEMPLATES } from "../templates";
import { writeGuide } from "./index-guide";
import { splitSubscripts, type Paper } from "./paper";
import { writeStatement } from "./statement";

const catalogue = readCatalogue();
const DAY = "2025-01-01" as Day;

const editionsOf = (index: Methodology) => index.versions.map((version) => ({ index, version }));
const guideOf = (index: Methodology, count = index.versions.length) =>
  writeGuide({ editions: editionsOf(index).slice(0, count), standing: "In force.", reviews: [] });
const statementOf = (index: Methodology, declared = {}) =>
  writeStatement({ edition: editionsOf(index).at(-1)!, standing: "", declared, published: DAY, updated: DAY });

const stringsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(stringsIn);
const wordsOf = ({ sections }: Paper, title?: string) =>
  stringsIn(sections.filter((section) => !title || section.title === title)).join("\n");

function expectWhole(paper: Paper) {
  const blocks = paper.sections.flatMap((section) => section.blocks);
  expect(paper.sections.filter((section) => section.blocks.length === 0)).toEqual([]);
  expect(blocks.filter((block) => stringsIn(block).filter(Boolean).length < 2)).toEqual([]);
  expect(wordsOf(paper)).not.toMatch(/undefined|NaN|\[object/);
  for (const block of blocks.filter((one) => one.kind === "formula")) {
    const lettersIn = (texts: string[]) =>
      texts.flatMap(
        (text) =>
          splitSubscripts(text)
            .filter((_, at) => at % 2 === 0)
            .join(" ")
            .match(/[a-z]+/gi) ?? [],
      );
    const explained = [
      "max",
      ...lettersIn([...block.symbols.map(([symbol]) => symbol), ...block.equations.map(({ left }) => left)]),
    ];
    expect(lettersIn(stringsIn(block.equations)).filter((letter) => !explained.includes(letter))).toEqual([]);
  }
}

describe.each(catalogue)("$ticker", (index) => {
  it("has a complete guide of each version", () => {
    for (const [at, version] of index.versions.entries()) {
      const guide = guideOf(index, at + 1);
      expectWhole(guide);
      const rules = describeVersion(version, index.currency, index.returnType).flatMap((part) => part.rules);
      for (const { text } of [...rules, ...version.rulings]) expect(wordsOf(guide)).toContain(text);
      for (const code of Object.values(index.identifiers)) expect(wordsOf(guide, "The index")).toContain(code);
      expect(version.rulings.length).toBeGreaterThan(1);
      expect(wordsOf(guide, "Table of changes")).toContain(version.summary);

      const read = JSON.stringify({ ...version, definitions: [], corporateActions: undefined });
      const facts = [...read.matchAll(/"(?:fact|onlyIf|marketCapOn)":"(\w+)"/g)].map(([, fact]) => fact);
      expect(version.definitions?.map(({ fact }) => fact) ?? []).toEqual(expect.arrayContaining(facts));
    }
  });

  it("has a statement that answers each point of Article 27", () => {
    const statement = statementOf(index);
    expectWhole(statement);
    const answered = statement.sections.map(({ basis }) => basis).join(" ");
    for (const point of ["(1)(a)", "(1)(b)", "(1)(c) and (d)", ...[..."abcdefg"].map((one) => `(2)(${one})`), "(2a)"]) {
      expect(answered).toContain(point);
    }
  });
});

it("writes both for a document with no source, rulings or identifiers", () => {
  for (const { source } of TEMPLATES) {
    const index = parseMethodology(source, "template");
    [guideOf(index), statementOf(index)].forEach(expectWhole);
    expect(wordsOf(guideOf(index))).not.toContain("§");
  }
});

it("tells how MOON 2.0 differs from 1.2, and only in the later guide", () => {
  const moon = findIndex(catalogue, "MOON");
  expect(wordsOf(guideOf(moon), "Table of changes")).toMatch(/2\.0 differs as follows from 1\.2.*at least 6 months/s);
  expect(wordsOf(guideOf(moon, 1), "Table of changes")).not.toContain("2.0");
});

it("gives each index the formulas of its own rules", () => {
  const formulas = (ticker: string) => wordsOf(guideOf(findIndex(catalogue, ticker)), "Formulas");
  expect(formulas("MVDA10")).toMatch(/cap factors.*data date.*divisor.*last trade/s);
  expect(formulas("MOON")).toContain("at the rebalance close");
  expect(formulas("MVBTCO")).not.toContain("divisor");
  expect(formulas("SOSCRYEN")).toContain("p − d × (1 − r)");
  expect(formulas("SOSCRYET")).not.toContain("tax");
});

it("claims no discretion that a methodology forbids, and nothing that the administrator has not declared", () => {
  const index = findIndex(catalogue, "SOSCRYEP");
  const [allowed] = /By an override.*/.exec(wordsOf(statementOf(index)))!;
  expect(allowed).toContain("exclude a source");
  expect(allowed).not.toContain("weight");
  const esg = "Environmental, social and governance factors";
  expect(wordsOf(statementOf(index), esg).match(/not yet stated/g)).toHaveLength(3);
  expect(wordsOf(guideOf(index), esg)).toMatch(/13\(1\)\(d\).*not yet stated/s);
  expect(wordsOf(statementOf(index, { esg: "None is reflected." }), esg)).toContain("None is reflected.");
});
