import { timelineOf, type Entry } from "../../ledger/timeline";
import type { LedgerData, LedgerEventType } from "../../ledger/events";
import type { Scope } from "../../platform/context";
import { fromJson } from "../../platform/database/client";
import { UNDECIDED } from "../proposals/proposal";
import { loadProposal } from "../proposals/store";
import { missedCloses, type MissedCloses } from "./missed-closes";
import type { Incident } from "./store";
import type { StepName } from "./terms";

export interface Item {
  readonly name: "agent" | "cause" | "clients" | "publication" | "closes" | "correction" | "legal" | "regulator";
  readonly title: string;
  /** What must still be done before the incident can close, as an order in lower case. */
  readonly due?: string;
  /** The last thing done about it. */
  readonly latest?: Entry;
  /** What can be done about it now, by whoever has the role. */
  readonly steps: readonly StepName[];
}

export interface Checklist {
  readonly items: readonly Item[];
  /** What stands in the way of closing, in order. */
  readonly due: readonly string[];
  readonly missed: readonly MissedCloses[];
  /** Nothing has come of it yet, so it can be closed as a false alarm. */
  readonly isDismissible: boolean;
  readonly timeline: readonly Entry[];
}

/** The indices whose clients have had no cause and estimate, as when the incident has spread since. */
async function untold({ db }: Scope, { id, tickers }: Incident): Promise<string[]> {
  const notices = await db.ledgerEntry.findMany({ where: { subject: id, type: "incident.clients-told" } });
  const told = notices.flatMap(({ data }) => fromJson<LedgerData<"incident.clients-told">>(data).tickers);
  return tickers.filter((ticker) => !told.includes(ticker));
}

/** The guides' steps, and how far an incident has come through them. */
export async function checklistOf(scope: Scope, incident: Incident): Promise<Checklist> {
  const { id, kind, material, tickers, suspended, correction, closedAt } = incident;
  const [timeline, missed] = [await timelineOf(scope.db, id), await missedCloses(scope, id)];
  const last = (...types: LedgerEventType[]): Entry | undefined =>
    timeline.findLast(({ type }) => types.includes(type));
  const when = <Value>(holds: unknown, value: Value): Value[] => (holds ? [value] : []);
  const owed = (holds: unknown, what: string): string | undefined =>
    holds && closedAt === undefined ? what : undefined;

  const agent = last("incident.agent-informed", "incident.no-agent");
  const [cause, clients] = [last("incident.investigated"), last("incident.clients-told")];
  const [publication, legal] = [last("incident.suspended", "incident.resumed"), last("incident.legally-reviewed")];
  const unaware = await untold(scope, incident);
  const unrecorded = missed.filter(({ isRecorded }) => !isRecorded);
  const isUndecided = correction && UNDECIDED.includes((await loadProposal(scope.db, correction)).status);
  // A review made before the incident was last found material, or wider, did not see what it now is.
  const isReviewed = legal && legal.sequence > (last("incident.reassessed")?.sequence ?? 0);

  const items: Item[] = [
    {
      name: "agent",
      title: "Calculation agent",
      due: owed(!agent, "inform the agent"),
      latest: agent,
      steps: ["inform-agent", ...when(!agent, "no-agent" as const)],
    },
    {
      name: "cause",
      title: "Investigation",
      due: owed(!cause, "record the findings"),
      latest: cause,
      steps: ["investigate"],
    },
    {
      name: "clients",
      title: "Client notice",
      due: owed(unaware.length > 0, clients ? `tell the clients of ${unaware.join(", ")}` : "tell clients"),
      latest: clients,
      steps: ["tell-clients"],
    },
    {
      name: "publication",
      title: "Publication",
      due: owed(suspended.length > 0, "resume publication"),
      latest: publication,
      steps: [
        ...when(suspended.length > 0, "resume" as const),
        ...when(suspended.length < tickers.length, "suspend" as const),
      ],
    },
    {
      name: "closes",
      title: "Missed closes",
      due: owed(unrecorded.length > 0, "recalculate the missed closes"),
      latest: last("incident.recalculated"),
      steps: when(
        unrecorded.some(({ isSuspended }) => !isSuspended),
        "recalculate",
      ),
    },
    {
      name: "correction",
      title: "Correction",
      due: owed(isUndecided, `decide ${correction}`),
      latest: last("incident.linked"),
      steps: ["link-correction"],
    },
    {
      name: "legal",
      title: "Legal review",
      due: owed(
        (material || kind === "disruption") && !isReviewed,
        legal ? "renew the legal review" : "record the legal review",
      ),
      latest: legal,
      steps: ["review-legally"],
    },
    { name: "regulator", title: "Regulator", latest: last("incident.regulator-told"), steps: ["tell-regulator"] },
  ];
  return {
    items,
    due: items.flatMap(({ due }) => due ?? []),
    missed,
    isDismissible: !material && !correction && !last("notice.published"),
    timeline,
  };
}
