import { workOutBackTest } from "../governance/methodology/impact/work-out";
import { proposeChange, type ChangeInput } from "../governance/methodology/propose-change";
import { readFreshDraft } from "../governance/methodology/read-draft";
import { addEntry } from "../governance/registers/keep";
import { loadIndex } from "../calculation/indices";
import type { sandboxOf } from "./sandbox";

type Box = Awaited<ReturnType<typeof sandboxOf>>;
type Edit = readonly [from: string | RegExp, to: string];

export const capAt = (max: string): Edit => [/max: \d+%/, `max: ${max}`];
export const renamed = (name: string): Edit => [/^name: .*$/m, `name: ${name}`];

/** What a sandbox's sample accounts do to methodologies. */
export function changesOf(box: Box) {
  const { db, as, act, proposal } = box;
  return {
    /** Drafts a change as the operator, and does the worker's back-test. */
    async draft(ticker: string, [from, to]: Edit, more: Partial<ChangeInput> = {}) {
      const fresh = await readFreshDraft(as("operator"), ticker);
      const source = fresh.source.replace(from, to);
      const id = await proposeChange(as("operator"), { ...fresh, source, reason: "To spread the risk.", ...more });
      await workOutBackTest(box.visitor, id);
      return id;
    },
    /** Submits it, and gives this many of its approvals: by default all. */
    async sign(id: string, count = Infinity) {
      await act("operator", "submit", [id]);
      for (const role of (await proposal(id)).approvers.slice(0, count)) await act(role, "approve", [id]);
    },
    amending: async (id: string) => ({ amends: { id, hash: (await proposal(id)).hash } }),
    versions: async (ticker: string) =>
      (await loadIndex(db, ticker)).versions.map(({ version, effective }) => `${version} ${effective}`),
    license: (indices: string[], from = "2021-01-01") =>
      addEntry(as("compliance"), "licences", {
        licensee: "A fund",
        product: "a note",
        contact: "fund@example.com",
        owner: as("compliance").actor!.id,
        from,
        due: "",
        indices,
      }),
  };
}
