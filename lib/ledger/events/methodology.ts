import { comment, event, text } from "./event";

export const METHODOLOGY_EVENTS = {
  "change.declared-material": event({ hash: text, comment }, () => "declared it material, so it is a draft again"),
  "change.back-tested": event({ through: text, hash: text }, ({ through }) => `back-tested it through ${through}`),
  "proposal.held": event({ problem: text }, ({ problem }) => `could not go on with it: ${problem}`),
  "change.dated": event({ day: text, comment: text.optional() }, ({ day }) => `set its date, ${day}`),
  "consultation.extended": event(
    { until: text, comment },
    ({ until }) => `extended the consultation to the end of ${until}`,
  ),
  // The hash stands for a comment or a response, which can be confidential and so is never here.
  "consultation.commented": event({ hash: text }, () => "received a comment"),
  "consultation.responded": event({ hash: text }, () => "responded to a comment"),
  "consultation.answered": event({}, () => "ended the consultation, with every comment dealt with"),
};
