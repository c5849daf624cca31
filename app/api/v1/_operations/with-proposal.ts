import { proposalOfKind } from "@/lib/governance/proposals/list-proposals";
import type { Proposal } from "@/lib/governance/proposals/proposal";
import type { Context } from "@/lib/platform/context";
import type { Call } from "../_api/operation";

/** Answers with the proposal that the path names, and with what `read` says of it. */
export function withProposal<View>(
  kind: Proposal["kind"],
  read: (context: Context, proposal: Proposal) => Promise<View>,
): (call: Call<{ id: string }>) => Promise<View & { proposal: Proposal }> {
  return async ({ context, params }) => {
    const proposal = await proposalOfKind(context, kind, params.id);
    return { ...(await read(context, proposal)), proposal };
  };
}
