import type { Scope } from "../../platform/context";
import { OPEN, type Proposal } from "../proposals/proposal";
import { findProposals, withStatus } from "../proposals/store";
import { LIFECYCLE_KINDS } from "./terms";

/** The open proposals for which a cessation leaves no day. */
export async function leftoversOf({ db }: Scope, cessation: Proposal): Promise<Proposal[]> {
  const ticker = cessation.tickers[0]!;
  const open = await findProposals(db, {
    ...withStatus(OPEN),
    tickers: { has: ticker },
    OR: [{ kind: "review", expiresAt: { gte: new Date(cessation.expiresAt) } }, { kind: { in: [...LIFECYCLE_KINDS] } }],
  });
  return open.filter(({ id, tickers }) => id !== cessation.id && tickers[0] === ticker);
}
