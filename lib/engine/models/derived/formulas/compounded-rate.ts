import * as field from "../../../fields";
import { equations } from "../../guide-text";
import { financing, formulaKind, settingsOf } from "../formula";
import { financingTerms, LEVEL, rateInWords } from "../wording";

export const compoundedRate = formulaKind({
  schema: settingsOf("compounded-rate", { ...financing, rate: field.text }),
  label: "Compounded rate",
  close: (_, { interest }) => ({ terms: { financing: interest } }),
  describe: (rule) => `The index is a deposit that earns ${rateInWords(rule)}, compounded at each close.`,
  equations: (rule) =>
    equations("The level", [{ left: "I_{t}", right: "I_{s} × (1 + r × y)" }], LEVEL, ...financingTerms(rule)),
});
