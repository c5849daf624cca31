import type { Queries } from "../database/client";
import { findInstallation } from "../installation";

/** What goes with anything that leaves a sandbox, such as a "message". Elsewhere there is none. */
export async function sandboxWarning(db: Queries, what: string): Promise<string | undefined> {
  const { kind, simulated } = (await findInstallation(db)) ?? {};
  if (kind !== "sandbox") return undefined;
  const warning = `This ${what} is from a Plumbline sandbox: do not act on it.`;
  return simulated ? `${warning} All assets, prices and levels are simulated.` : warning;
}
