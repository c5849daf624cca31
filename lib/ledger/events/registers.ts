import { event, text } from "./event";

// The hash stands for what was entered, which can be personal and so stays in the register.
const step = { did: text, title: text, hash: text };
const describe = ({ did, title }: { did: string; title: string }): string => `${did}: ${title}`;

export const REGISTER_EVENTS = {
  "register.opened": event(step, describe),
  "register.changed": event(step, describe),
  "register.closed": event(step, describe),
};
