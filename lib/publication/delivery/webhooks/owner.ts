import type { Role } from "../../../platform/actor";
import type { Scope } from "../../../platform/context";
import { audienceOf, type Audience } from "../../audience";

/** What a webhook may be sent now: what its owner may read. Nothing, while the owner is deactivated. */
export async function audienceOfOwner(
  { db, now }: Scope,
  { ownerId }: { ownerId: string },
): Promise<Audience | undefined> {
  const user = await db.user.findUnique({ where: { id: ownerId, disabled: false } });
  return user ? audienceOf({ db, now, actor: { id: user.id, name: user.name, role: user.role as Role } }) : undefined;
}
