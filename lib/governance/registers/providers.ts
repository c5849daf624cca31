import { OWNER, REASON, type ValuesOf } from "./form";
import type { Register } from "./register";

const PROFILE = {
  name: { kind: "line", label: "Name" },
  kind: { kind: "choice", label: "Kind", choices: ["Contributor", "Data source", "Outsourced provider"] },
  service: { kind: "text", label: "What it supplies or does" },
  owner: OWNER,
  due: { kind: "day", label: "Next assessment", when: "future" },
  indices: { kind: "indices", label: "Indices that rely on it", optional: true },
} as const;
const ASSESSMENT = {
  assessed: { kind: "day", label: "Assessed on", when: "past" },
  result: { kind: "choice", label: "Result", choices: ["Satisfactory", "Needs improvement", "Unsatisfactory"] },
  findings: { kind: "text", label: "Findings" },
} as const;

export const PROVIDERS: Register<ValuesOf<typeof PROFILE> & Partial<ValuesOf<typeof ASSESSMENT>>> = {
  name: "providers",
  label: "Providers",
  purpose: "Contributors, data sources and outsourced providers, each with its assessments.",
  prefix: "PV",
  fields: { ...PROFILE, ...ASSESSMENT, ...REASON },
  columns: ["kind", "result"],
  title: ({ name }) => name,
  duty: ({ name }) => `Assess ${name}`,
  status: ({ due }, today) => (due < today ? undefined : "In use"),
  opening: { label: "Add a provider", did: "recorded a provider", form: PROFILE },
  steps: {
    assess: {
      label: "Record an assessment",
      did: "assessed the provider",
      by: "either owner",
      form: { ...ASSESSMENT, due: PROFILE.due },
    },
    amend: { label: "Amend", did: "amended the provider", by: "register owner", form: PROFILE, amends: true },
    end: { label: "End", did: "ended the use of the provider", by: "register owner", form: REASON, closes: "Ended" },
  },
};
