import type { Instant } from "../core/time/instant";
import { addAccount } from "../access/accounts/accounts";
import { createInstallation } from "../operations/installation";
import type { Methodology } from "../methodology/schema";
import type { Actor, Role } from "../platform/actor";
import { writing, type Context } from "../platform/context";
import { freshDatabase } from "./database";

/** An empty live installation, with an account for some roles, whose clock the test sets. */
export async function liveOf(indices: readonly Methodology[], start: string) {
  const { db } = await freshDatabase();
  let now = Date.parse(start) as Instant;
  const visitor: Context = { db, clock: async () => now };
  const actors = new Map<string, Actor>();
  await writing(visitor, async (scope) => {
    await createInstallation(scope, { kind: "live", simulated: false, fingerprint: null }, indices);
    for (const role of ["operator", "supervisor", "oversight", "client"] satisfies Role[]) {
      actors.set(role, await addAccount(scope, { email: `${role}@example.com`, name: role, role }));
    }
  });
  return {
    db,
    visitor,
    as: (role: string): Context => ({ ...visitor, actor: actors.get(role)! }),
    now: () => now,
    setClock: (time: string | number) => void (now = new Date(time).getTime() as Instant),
  };
}
