import { z } from "zod";
import { Refusal } from "../../core/errors";
import { authorise, may, type Permission } from "../../access/roles";
import { ROLE_NAMES, type Actor } from "../../platform/actor";
import { writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { requireNoConflict } from "../independence/independence";
import { CONFLICTS } from "./conflicts";
import { OWNING_ROLES } from "./read-form";
import type { LaterStep, Register, RegisterEntry, Taker } from "./register";
import { registerNamed } from "./registers";
import { addStep, loadEntry, openEntry } from "./store";

export const permissionToAdd = (register: Register): Permission =>
  register === CONFLICTS ? "declare their own conflicts" : "keep the registers";

/** Returns the new entry's id. A conflict is always the actor's own. */
export async function addEntry(context: Context, registerName: string, values: unknown): Promise<string> {
  const register = registerNamed(registerName);
  authorise(context, permissionToAdd(register));
  return writing(context, (scope) => openEntry(scope, register, values));
}

/** Why this person cannot take this step. A use case throws it, and a page leaves the step out. */
export function obstacleToStep({ by }: LaterStep, entry: RegisterEntry, actor: Actor): Refusal | undefined {
  const { id, closed, values } = entry;
  if (closed) return new Refusal("conflict", `${id} is closed, as ${closed.as.toLowerCase()}.`);
  const ownsRegisters = may(actor, "keep the registers");
  const isOwner = values.owner?.id === actor.id && OWNING_ROLES.includes(actor.role);
  const owner = values.owner?.name ?? "its owner, once it has one,";
  const rules: Record<Taker, [boolean, string]> = {
    "register owner": [ownsRegisters, "compliance or oversight"],
    owner: [isOwner, owner],
    "either owner": [isOwner || ownsRegisters, `${owner}, compliance or oversight`],
    "another register owner": [ownsRegisters && !isOwner, `someone in compliance or oversight other than ${owner}`],
  };
  const [isAllowed, who] = rules[by];
  return isAllowed ? undefined : new Refusal("forbidden", `Only ${who} may take this step on ${id}.`);
}

const stepInput = z.object(
  {
    register: typedText("The register", 60),
    id: typedText("The entry", 60),
    step: typedText("The step", 60),
    /** How many steps the entry had on the actor's screen. */
    seen: z.int("The version that you saw is missing."),
    values: z.unknown(),
  },
  "The step is missing.",
);
export type StepInput = z.input<typeof stepInput>;

export async function takeStep(context: Context, input: unknown): Promise<void> {
  const actor = authorise(context, "read unpublished work");
  if (!OWNING_ROLES.includes(actor.role)) {
    throw new Refusal("forbidden", `Someone in the role ${ROLE_NAMES[actor.role]} may not change a register.`);
  }
  const { id, step, seen, values, ...named } = parseInput(stepInput, input);
  const register = registerNamed(named.register);
  if (!Object.hasOwn(register.steps, step)) throw new Refusal("invalid-input", `${id} has no step "${step}".`);
  await writing(context, async (scope) => {
    const entry = await loadEntry(scope.db, register, id);
    const obstacle = obstacleToStep(register.steps[step]!, entry, actor);
    if (obstacle) throw obstacle;
    if (entry.history.length !== seen) {
      throw new Refusal("conflict", `${id} has changed since you opened it. Read its history, and try again.`);
    }
    if (register.judgesIndices)
      await requireNoConflict(scope, { tickers: (entry.values.indices as string[] | undefined) ?? [] });
    await addStep(scope, register, entry, step, values);
  });
}
