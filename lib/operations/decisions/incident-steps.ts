import { z } from "zod";
import { Refusal } from "../../core/errors";
import { utcDay } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { authorise, may } from "../../access/roles";
import { writing, type Context, type Scope } from "../../platform/context";
import { dayInput, parseInput, typedText } from "../../platform/input";
import { offThread } from "../../platform/threads/off-thread";
import { requireNoConflict } from "../../governance/independence/independence";
import { checklistOf } from "../../governance/incidents/checklist";
import { anyIndices, line, materiality, prose, tickersOf } from "../../governance/incidents/input";
import { interrupt } from "../../governance/incidents/missed-closes";
import { announce, PUBLICATION_STEPS } from "./publication-steps";
import { step, type Step } from "../../governance/incidents/step";
import { loadIncident } from "../../governance/incidents/store";
import { isOpenTo, STEP_PERMISSIONS, type StepName } from "../../governance/incidents/terms";

/** A step that only goes on record. */
const note = (
  type: `incident.${"commented" | "agent-informed" | "no-agent" | "investigated" | "legally-reviewed"}`,
  what: string,
): Step => step(z.object({ comment: prose(what) }), (scope, { id }, data) => record(scope, type, id, data));

async function end(
  scope: Scope,
  id: string,
  type: "incident.closed" | "incident.dismissed",
  comment: string,
): Promise<void> {
  await scope.db.incident.update({ where: { id }, data: { closedAt: new Date(scope.now) } });
  await record(scope, type, id, { comment });
}

const STEPS: Record<StepName, Step> = {
  ...PUBLICATION_STEPS,
  comment: note("incident.commented", "The comment"),
  "inform-agent": note("incident.agent-informed", "Who was told"),
  "no-agent": note("incident.no-agent", "The reason"),
  investigate: note("incident.investigated", "The finding"),
  "review-legally": note("incident.legally-reviewed", "The finding"),

  reassess: step(
    z.object({ tickers: anyIndices.default([]), material: materiality, comment: prose("The reason") }),
    async (scope, incident, { material, comment, ...input }) => {
      const { id } = incident;
      if (incident.material && !material && !may(scope.actor, "record legal findings")) {
        throw new Refusal("forbidden", "Only compliance may find that it is not material after all.");
      }
      const tickers = await tickersOf(scope.db, [...incident.tickers, ...input.tickers]);
      const added = tickers.filter((ticker) => !incident.tickers.includes(ticker));
      if (added.length === 0 && material === incident.material) {
        throw new Refusal("invalid-input", "Nothing would change. Add an index, or change whether it is material.");
      }
      await scope.db.incident.update({ where: { id }, data: { tickers, material } });
      await interrupt(scope, id, added);
      await record(scope, "incident.reassessed", id, { tickers, material, comment });
    },
  ),

  "link-correction": step(
    z.object({ correction: line("The correction").toUpperCase() }),
    async (scope, { id }, { correction }) => {
      if (!correction.startsWith("COR-") || !(await scope.db.proposal.findUnique({ where: { id: correction } }))) {
        throw new Refusal("invalid-input", `There is no correction "${correction}". Give its id, such as COR-0001.`);
      }
      await scope.db.incident.update({ where: { id }, data: { correction } });
      await record(scope, "incident.linked", id, { correction });
    },
  ),

  "tell-regulator": step(
    z.object({
      authority: line("The authority"),
      day: dayInput("The day of the report"),
      reference: typedText("The reference", 200).default(""),
      comment: prose("What was reported"),
    }),
    async (scope, { id }, report) => {
      if (report.day > utcDay(scope.now)) {
        throw new Refusal("invalid-input", `${report.day} is still to come. Record a report once it has been made.`);
      }
      await record(scope, "incident.regulator-told", id, report);
    },
  ),

  close: step(z.object({ comment: prose("The outcome") }), async (scope, incident, { comment }) => {
    const { due } = await checklistOf(scope, incident);
    if (due.length > 0) throw new Refusal("conflict", `It cannot be closed yet. Still to do: ${due.join("; ")}.`);
    await end(scope, incident.id, "incident.closed", comment);
    await announce(scope, incident, "Solved", [comment]);
  }),

  dismiss: step(z.object({ comment: prose("The reason") }), async (scope, incident, { comment }) => {
    if (!(await checklistOf(scope, incident)).isDismissible) {
      throw new Refusal(
        "conflict",
        "It is material, has a correction, or clients have heard of it, so its steps must be seen through.",
      );
    }
    await end(scope, incident.id, "incident.dismissed", comment);
  }),
};

const stepName = z.enum(Object.keys(STEPS) as StepName[], "There is no such step.");
export const schemaOfStep = (name: StepName): z.ZodType => STEPS[name].schema;

export const takeIncidentStep = offThread(
  "lib/operations/decisions/incident-steps.ts",
  "takeIncidentStep",
  takeIncidentStepHere,
);

async function takeIncidentStepHere(context: Context, id: string, name: StepName, input: unknown): Promise<void> {
  authorise(context, "report an incident");
  authorise(context, STEP_PERMISSIONS[parseInput(stepName, name)]);
  const work = STEPS[name].read(input);
  await writing(context, async (scope) => {
    const incident = await loadIncident(scope.db, id);
    if (!isOpenTo(incident, name))
      throw new Refusal("conflict", `${id} is closed. If the fault is back, report it anew.`);
    if (name !== "comment") await requireNoConflict(scope, { tickers: incident.tickers });
    await work(scope, incident);
  });
}
