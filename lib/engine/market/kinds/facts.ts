import type { TracedKind } from "../data-kind";
import type { Fact } from "../records";
import { ABOUT_AN_ASSET, CURRENCY, DATE, UNIT } from "./headings";

export const facts: TracedKind<Fact, "givenFor"> = {
  label: "Facts",
  columns: { date: "day", asset: "asset", fact: "text", value: "text" },
  key: ["date", "asset", "fact"],
  describe: ({ date, asset, fact }) => `the fact ${fact} of ${asset} on ${date}`,
  supersedes: "by record",
  evidence: "traced",
  headings: {
    date: DATE,
    ...ABOUT_AN_ASSET,
    fact: `fact, fakt, merkmal, fait, attribut, attribute, hecho, dato, atributo`,
    value: `value, wert, valeur, valor`,
    currency: CURRENCY,
    unit: `${UNIT}, units`,
  },
};
