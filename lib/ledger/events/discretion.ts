import { z } from "zod";
import { plural } from "../../core/numbers/format";
import { comment, event, text } from "./event";
import { RUN_SEAL } from "./proof";

/** The hash that the proposal has from then on. */
const signs = text;

export const DISCRETION_EVENTS = {
  "override.raised": event({ to: text, comment, signs }, ({ to }) => `raised its class to ${to}`),
  "override.evidenced": event({ name: text, hash: text, signs }, ({ name }) => `attached ${name}`),
  "override.revoked": event({ by: text }, ({ by }) => `revoked it, under ${by}`),
  "override.reviewed": event({ comment }, () => "marked it as reviewed"),
  "override.questioned": event({ comment }, () => "questioned it"),
  "override.objected": event({ comment }, () => "objected to it"),
  "override.answered": event({ comment }, () => "answered oversight"),
  "override.outgrown": event(
    { to: text, by: text },
    ({ to, by }) => `found that it has become ${to}, and opened ${by}`,
  ),
  "override.ratified": event({ to: text, by: text }, ({ to, by }) => `kept it in force as ${to}, under ${by}`),
  "proposal.upheld": event(
    { hash: text, revision: text },
    () => "worked it out again on new inputs: the decision is the same, so its signatures stand",
  ),
  "proposal.undone": event(
    { by: z.array(text), loses: text },
    ({ by, loses }) => `undid its ${loses}, because of ${by.join(", ")}`,
  ),
  "proposal.undid": event(
    { others: z.array(text) },
    ({ others }) => `undid, because of it, what was signed or announced of ${others.join(", ")}`,
  ),
  "correction.resolved": event(
    { resolution: text, comment, signs },
    ({ resolution }) => `chose: ${resolution.toLowerCase()}`,
  ),
  "closes.restated": event(
    { from: text, through: text, closes: z.int(), hash: text, correction: text, ...RUN_SEAL },
    ({ from, through, closes, correction }) =>
      `restated ${plural(closes, "close")} from ${from} to ${through}, under ${correction}`,
  ),
};
