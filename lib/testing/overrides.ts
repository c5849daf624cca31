import type { OverrideInput } from "../governance/overrides/entry";
import { proposeOverride } from "../governance/overrides/propose-override";
import { readOverride } from "../governance/overrides/read-override";
import { levelsOf } from "../publication/levels";
import { sandboxOf } from "./sandbox";

export const JUSTIFICATION = {
  scope: ["MVDA", "MVDA5"],
  category: "wrong-data",
  reason: "The feed is wrong.",
  plausibility: "Two other sources agree.",
  clause: "5.6",
} satisfies Partial<OverrideInput>;
type Given = Pick<OverrideInput, "subject"> & Partial<OverrideInput>;

/** A sandbox, with the steps of an override. */
export async function deskOf(options?: Parameters<typeof sandboxOf>[0]) {
  const box = await sandboxOf(options);
  const propose = (given: Given) => proposeOverride(box.as("operator"), { ...JUSTIFICATION, ...given });
  const signOff = async (id: string) => {
    await box.act("operator", "submit", [id]);
    for (const role of (await box.proposal(id)).approvers) await box.act(role, "approve", [id]);
    return id;
  };
  return {
    ...box,
    propose,
    signOff,
    apply: async (given: Given) => signOff(await propose(given)),
    view: async (id: string) => readOverride(box.as("auditor"), await box.proposal(id)),
    level: async (ticker: string, day: string, known = {}) =>
      (await levelsOf(box.db, ticker, known)).find(({ date }) => date === day)?.level,
  };
}
