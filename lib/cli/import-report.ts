import { plural } from "../core/numbers/format";
import { byCause, describeCorrection, describeDelay, describePublished } from "../operations/imports/describe-closes";
import type { ImportPreview } from "../operations/imports/preview-import";
import type { FilesTaken } from "../operations/imports/take-files";
import { warn } from "./output";
import { say } from "../platform/terminal";

/** `origin` is the installation's address, if it is known. */
function sayHeld(verb: string, { held, delayed }: Pick<FilesTaken, "held" | "delayed">, origin: string): void {
  const see = (link?: string): string => (link ? ` See ${origin.replace(/\/$/, "")}${link}` : "");
  for (const { closes, status, reason, link } of byCause(held))
    say(`${status === "held" ? verb : "Still to come:"} ${closes}. ${reason}${see(link)}`);
  for (const one of delayed) say(`${describeDelay(one)} ${one.reason}${see(one.link)}`);
}

export function reportImport(
  { saved, correction, adopted, published, drafts, ...waiting }: FilesTaken,
  origin = "",
): void {
  if (saved) say(`Recorded ${plural(saved.rows, "daily row")} and ${plural(saved.records, "other record")}.`);
  else if (drafts.length === 0) say("Nothing in it was new.");
  if (adopted.length > 0) say(`Back-filled the history of ${adopted.join(", ")}.`);
  for (const closes of describePublished(published)) say(`Published ${closes}.`);
  if (saved && adopted.length + published.length === 0) say("No close was published.");
  sayHeld("Held", waiting, origin);
  if (drafts.length > 0) say(`Corporate actions to come await approval, as ${drafts.join(", ")}.`);
  if (correction)
    warn(`Published levels no longer follow from their inputs. They stand until ${correction} is decided.`);
}

export function reportPreview(
  { isNew, correction, adopted, published, draftCount, ...waiting }: ImportPreview,
  origin = "",
): void {
  say(`This is a preview, and nothing was stored.${isNew ? "" : " Nothing in it is new."}`);
  if (adopted.length > 0) say(`It would back-fill the history of ${adopted.join(", ")}.`);
  for (const closes of describePublished(published)) say(`It would publish ${closes}.`);
  if (adopted.length + published.length === 0) say("It would publish no close.");
  sayHeld("It would hold", waiting, origin);
  if (draftCount > 0) say(`It would propose ${plural(draftCount, "corporate action")} for approval.`);
  if (correction) say(describeCorrection(correction));
}
