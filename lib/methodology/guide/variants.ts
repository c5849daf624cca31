import { baseInWords } from "../../engine/rules";
import type { Edition } from "../difference";
import { seriesOf } from "../series";
import { formulasOf } from "./formulas";
import { clauses, present, text, type Block, type Section } from "./paper";
import { RETURN_TYPES, rulesOn } from "./particulars";

/** Each of a document's series, if it has more than one. */
export function seriesTable({ index }: Edition): Block[] {
  const rows = seriesOf(index).map(({ ticker, name, returnType, currency, identifiers, base, launch }) => [
    identifiers.isin ? `${ticker} (${identifiers.isin})` : ticker,
    name,
    `${RETURN_TYPES[returnType]}, ${currency}`,
    baseInWords(base),
    launch,
  ]);
  return present(rows.length > 1 && { kind: "table", columns: ["Ticker", "Name", "Series", "Base", "Launch"], rows });
}

/** What a return type changes in the rules and the formulas that the guide has given for the main index. */
function differencesOf(main: Edition, returnType: Edition["index"]["returnType"]): Block[] {
  const other = { ...main, index: { ...main.index, returnType } };
  const [rules, formulas] = [rulesOn(main, "Between reviews"), formulasOf(main).map((one) => JSON.stringify(one))];
  const own = rulesOn(other, "Between reviews").filter((rule) => !rules.some((one) => one.text === rule.text));
  const blocks = [
    ...present(own.length > 0 && clauses(...own)),
    ...formulasOf(other).filter((one) => !formulas.includes(JSON.stringify(one))),
  ];
  return blocks.length > 0
    ? [text(`For ${RETURN_TYPES[returnType].toLowerCase()}, this holds instead.`), ...blocks]
    : [];
}

export function variantsSection(edition: Edition): Section | undefined {
  const { ticker, variants = [] } = edition.index;
  if (variants.length === 0) return undefined;
  const returnTypes = new Set(seriesOf(edition.index).map(({ returnType }) => returnType));
  return {
    title: "Variants",
    blocks: [
      ...seriesTable(edition),
      clauses(
        `Only ${ticker} is reviewed, in its own currency. Each variant takes the quantities that a review gives ${ticker}.`,
        "Between reviews a variant follows corporate actions by its own return type, is valued in its own currency, and has a divisor of its own.",
        `An override of ${ticker} applies to every variant. No variant's close is published before that of ${ticker}.`,
      ),
      ...[...returnTypes].flatMap((returnType) => differencesOf(edition, returnType)),
    ],
  };
}
