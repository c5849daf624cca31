import { addDays } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import type { Scope } from "../../platform/context";
import { queueMail } from "../../platform/mail/outbox";
import { requireIndependence } from "../independence/independence";
import { formatValue, type ValuesOf } from "./form";
import type { Register, RegisterEntry } from "./register";

export const DAYS_TO_ANSWER = 30;

const RECEIVED = {
  name: { kind: "line", label: "Name", confidential: true },
  email: { kind: "email", label: "E-mail address", hint: "The outcome is mailed here.", confidential: true },
  complaint: {
    kind: "text",
    label: "Complaint",
    hint: "What happened, on which days, and what should have happened.",
    confidential: true,
  },
  indices: { kind: "indices", label: "Indices concerned", optional: true },
} as const;
const ASSIGNMENT = {
  owner: { kind: "person", label: "Investigator" },
  due: { kind: "day", label: "Answer by", when: "future" },
  about: {
    kind: "reference",
    label: "Decision complained of",
    hint: "The id of a proposal or an incident, or a ticker that the complaint left out.",
    optional: true,
  },
} as const;
const OUTCOME = {
  outcome: { kind: "choice", label: "Outcome", choices: ["Upheld", "Partly upheld", "Not upheld"] },
  findings: { kind: "text", label: "Findings", hint: "For the record. They are not sent.", confidential: true },
  answer: { kind: "text", label: "Answer", hint: "Mailed to the complainant as it stands.", confidential: true },
} as const;
const SILENCE = {
  reason: {
    kind: "text",
    label: "Why no answer is sent",
    hint: "For what is not a complaint, or where the law forbids telling the outcome.",
    confidential: true,
  },
} as const;

type Complaint = ValuesOf<typeof RECEIVED> & Partial<ValuesOf<typeof ASSIGNMENT & typeof OUTCOME>>;

/** Whatever was once named still counts, or clearing it would let anyone investigate. */
function checkInvestigator(scope: Scope, { values, history }: RegisterEntry<Complaint>): Promise<void> {
  const subjects = history.map((step) => formatValue(step.values.about)).filter(Boolean);
  return requireIndependence(scope, values.owner!, [...(values.indices ?? []), ...subjects]);
}

async function answer(scope: Scope, complaint: RegisterEntry<Complaint>): Promise<void> {
  await checkInvestigator(scope, complaint);
  const { id, openedAt, values } = complaint;
  const finding = `Your complaint of ${utcDay(openedAt)}, ${id}, has been investigated. Outcome: ${values.outcome!.toLowerCase()}.`;
  await queueMail(scope, {
    to: values.email,
    subject: `The outcome of your complaint ${id}`,
    text: `${finding}\n\n${values.answer!}`,
    about: id,
  });
}

export const COMPLAINTS: Register<Complaint> = {
  name: "complaints",
  label: "Complaints",
  purpose: "Each is investigated by someone who was not involved, and the outcome is mailed to the complainant.",
  prefix: "CP",
  fields: { ...RECEIVED, ...ASSIGNMENT, ...OUTCOME, ...SILENCE },
  columns: ["outcome"],
  title: ({ indices }) => (indices ? `Complaint about ${formatValue(indices)}` : "General complaint"),
  duty: ({ indices }) => `Investigate a complaint${indices ? ` about ${formatValue(indices)}` : ""}`,
  status: ({ owner, due }, today) => (due! < today ? undefined : owner ? "Investigating" : "Unassigned"),
  judgesIndices: true,
  opening: {
    label: "Log a complaint",
    did: "received a complaint",
    form: RECEIVED,
    sets: ({ now }) => ({ due: addDays(utcDay(now), DAYS_TO_ANSWER) }),
  },
  steps: {
    resolve: {
      label: "Send the outcome",
      did: "answered the complaint",
      by: "owner",
      form: OUTCOME,
      closes: "Answered",
      follow: answer,
    },
    assign: {
      label: "Assign",
      did: "assigned the complaint",
      by: "register owner",
      form: ASSIGNMENT,
      amends: true,
      follow: checkInvestigator,
    },
    dismiss: {
      label: "Close with no answer",
      did: "closed the complaint with no answer",
      by: "owner",
      form: SILENCE,
      closes: "Not answered",
      follow: checkInvestigator,
    },
  },
};
