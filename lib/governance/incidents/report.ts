import { z } from "zod";
import { record } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput } from "../../platform/input";
import { line, materiality, prose, someIndices, tickersOf } from "./input";
import { interrupt } from "./missed-closes";
import { INCIDENT_KINDS, INCIDENT_SOURCES, type IncidentKind, type IncidentSource } from "./terms";

export const incidentReport = z.object({
  kind: z.enum(Object.keys(INCIDENT_KINDS) as IncidentKind[], "Say whether it is an error or a disruption."),
  title: line("The title"),
  description: prose("What happened"),
  tickers: someIndices,
  source: z.enum(Object.keys(INCIDENT_SOURCES) as IncidentSource[], "Say who reported it."),
  sourceDetail: line("Who exactly reported it"),
  material: materiality,
});
export type IncidentReport = z.input<typeof incidentReport>;

/** Opens an incident and returns its id. It tells clients nothing, and changes no index. */
export async function reportIncident(context: Context, input: IncidentReport): Promise<string> {
  authorise(context, "report an incident");
  const given = parseInput(incidentReport, input);
  return writing(context, async (scope) => {
    const { db, now } = scope;
    const facts = { ...given, tickers: await tickersOf(db, given.tickers) };
    const id = `INC-${String((await db.incident.count()) + 1).padStart(4, "0")}`;
    await db.incident.create({ data: { id, ...facts, reportedAt: new Date(now) } });
    await interrupt(scope, id, facts.tickers);
    await record(scope, "incident.reported", id, facts);
    return id;
  });
}
