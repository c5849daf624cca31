import { groupBy } from "../core/collections";
import type { Day } from "../core/time/day";
import { fromJson, type Queries } from "../platform/database/client";

/** What of an entry in the licence register decides who reads what. */
export interface LicenceTerms {
  readonly id: string;
  readonly contact: string;
  readonly indices: readonly string[];
  readonly from: Day;
  readonly due?: Day | null;
}

/** Ending a licence holds at once. Its last day is the last on which it holds. */
export async function licencesInForce(db: Queries, day: Day): Promise<LicenceTerms[]> {
  const steps = await db.registerStep.findMany({ where: { register: "licences" }, orderBy: { number: "asc" } });
  return [...groupBy(steps, ({ entry }) => entry)]
    .filter(([, own]) => own.at(-1)!.step !== "end")
    .map(([id, own]): LicenceTerms => Object.assign({ id }, ...own.map(({ values }) => fromJson<object>(values))))
    .filter(({ from, due }) => from <= day && (!due || day <= due));
}
