import { factOf, isTrue } from "../../facts";
import * as field from "../../fields";
import { screen, selectionStep } from "../selection";

export const factScreen = selectionStep({
  schema: field.step("fact-screen", { fact: field.fact, mustBe: field.flag }),
  needs: ({ fact }) => ({ facts: [{ fact, as: "flag" }] }),
  needsNoFigures: true,

  apply({ fact, mustBe }, selection, context) {
    const known = (asset: string): ReturnType<typeof factOf> => factOf(context, asset, fact, context.dates.dataDate);
    return screen(
      selection,
      context,
      ({ asset }) => isTrue(known(asset)) === mustBe,
      ({ asset }, passed) => {
        const found = known(asset);
        if (!found?.value) {
          return { text: `It is not marked "${fact}"${passed ? "" : ", and must be"}.` };
        }
        return {
          text: `The fact ${fact} is ${isTrue(found)} ${found.isAssumed ? "by assumption" : `since ${found.date}`}${passed ? "" : `, and must be ${mustBe}`}.`,
        };
      },
    );
  },

  describe: ({ fact, mustBe }) =>
    mustBe ? `An asset must be marked “${fact}”.` : `An asset marked “${fact}” is left out.`,
});
