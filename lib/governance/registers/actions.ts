import { OWNER, REASON, type ValuesOf } from "./form";
import type { Register } from "./register";

const TASK = {
  title: { kind: "line", label: "What is to be done" },
  owner: OWNER,
  due: { kind: "day", label: "Due", when: "future" },
} as const;
const ASKED = {
  ...TASK,
  about: {
    kind: "reference",
    label: "About",
    hint: "The id of a proposal, an incident or a register’s entry, or a ticker.",
    optional: true,
  },
} as const;
const DONE = { done: { kind: "text", label: "What was done" } } as const;

type Action = ValuesOf<typeof ASKED> & Partial<ValuesOf<typeof DONE>>;

export const ACTIONS: Register<Action> = {
  name: "actions",
  label: "Actions",
  purpose: "What oversight or compliance has asked to be done, tracked to its end.",
  prefix: "AC",
  fields: { ...ASKED, ...DONE, ...REASON },
  columns: ["about"],
  title: ({ title }) => title,
  duty: ({ title }) => title,
  opening: { label: "Add an action", did: "asked for an action", form: ASKED },
  steps: {
    complete: { label: "Complete", did: "completed the action", by: "owner", form: DONE, closes: "Done" },
    amend: { label: "Amend", did: "amended the action", by: "register owner", form: TASK, amends: true },
    // Or an owner could be rid of an action without doing it.
    cancel: { label: "Drop", did: "dropped the action", by: "another register owner", form: REASON, closes: "Dropped" },
  },
};
