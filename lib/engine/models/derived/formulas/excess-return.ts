import * as field from "../../../fields";
import { equations } from "../../guide-text";
import { financing, formulaKind, settingsOf } from "../formula";
import { financingTerms, growthTerm, LEVEL, rateInWords } from "../wording";

export const excessReturn = formulaKind({
  schema: settingsOf("excess-return", { of: field.text, ...financing }),
  label: "Excess return",
  close: ({ of }, { growthOf, interest }) => ({
    terms: { underlying: growthOf(of).minus(1), financing: interest.negated() },
  }),
  describe: (rule) => `The index makes the return of ${rule.of}, less ${rateInWords(rule)}.`,
  equations: (rule) =>
    equations(
      "The level",
      [{ left: "I_{t}", right: "I_{s} × (R − r × y)" }],
      LEVEL,
      growthTerm(rule.of),
      ...financingTerms(rule),
    ),
});
