import { z } from "zod";
import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import { checkChain } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { dayInput, parseInput } from "../../platform/input";
import { findInstallation } from "../../platform/installation";
import { incidentSection, proposalSections } from "./decision-sections";
import { correctionSection, discretionSection } from "./discretion-sections";
import { checkSize, type Pack } from "./pack";
import { registerSections } from "./register-sections";

const periodInput = z
  .object({ from: dayInput("The first day"), through: dayInput("The last day") }, "The period is missing.")
  .refine(({ from, through }) => from <= through, "The last day is before the first.");

/** What the oversight function needs in front of it for a meeting about a period. */
export async function readPack(context: Context, input: unknown): Promise<Pack> {
  const actor = authorise(context, "read unpublished work");
  const period = parseInput(periodInput, input);
  const { db, now } = await reading(context);
  if (period.through > utcDay(now)) {
    throw new Refusal("invalid-input", `The last day cannot be after today, ${utcDay(now)}.`);
  }
  const sections = [
    await discretionSection(context, period),
    await correctionSection(context, period),
    await incidentSection(db, period),
    ...(await proposalSections(db, period)),
    ...(await registerSections(db, period)),
  ];
  checkSize(sections);
  const { kind, simulated } = (await findInstallation(db))!;
  return {
    ...period,
    madeAt: now,
    madeBy: actor.name,
    labels: [...(kind === "sandbox" ? ["Sandbox"] : []), ...(simulated ? ["Simulated data"] : [])],
    sections,
    chain: await checkChain(db),
  };
}
