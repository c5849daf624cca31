import { Refusal } from "../../core/errors";
import type { Queries } from "../../platform/database/client";
import type { User } from "../../platform/database/generated/client";
import { parseInput, typedText } from "../../platform/input";
import { z } from "zod";

export const emailInput = typedText("The e-mail address", 254)
  .toLowerCase()
  .pipe(z.email("Give an e-mail address, such as name@example.com."));

export const subjectOf = ({ id }: { readonly id: string }): string => `account:${id}`;

export async function loadUser(db: Queries, id: unknown): Promise<User> {
  const user = await db.user.findUnique({ where: { id: parseInput(typedText("The account", 100), id) } });
  if (!user) throw new Refusal("not-found", "There is no such account.");
  return user;
}

export async function loadEnabledUser(db: Queries, id: unknown): Promise<User> {
  const user = await loadUser(db, id);
  if (user.disabled) throw new Refusal("conflict", `The account ${user.email} is disabled.`);
  return user;
}
