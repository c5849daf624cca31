import { Refusal } from "../../engine/errors";
import type { MarketEvent } from "../../engine/market/records";
import { Gathering, noRecords } from "../../market/read/gathering";
import { fileOf } from "../../market/read/input";
import { openTable } from "../../market/read/open-table";
import { loadKnown } from "../../market/store/load-known";
import { subjectOf } from "../../market/store/subjects";
import { authorise } from "../../platform/accounts/roles";
import { reading, writing, type Context, type Scope } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { duplicate, named, openEvent, twinFinder } from "./propose-event";
import { MAX_EVENT_FILE_BYTES, tooLarge } from "./terms";
import { loadSurroundings } from "./work-out";

const MAX_NEW_EVENTS = 200;

export interface ImportedEvents {
  readonly opened: readonly string[];
  /** Those that were already on record or proposed, with the same terms. */
  readonly known: number;
}

export const haveSameTerms = (a: MarketEvent, b: MarketEvent): boolean =>
  a.ratio === b.ratio && a.amount === b.amount && !a.successor === !b.successor;

/** Opens a draft for each event that is new. `refuse` adds to a cause the place of the event at that position. */
export async function openDrafts(
  scope: Scope,
  events: readonly MarketEvent[],
  { source, refuse }: { source: string; refuse: (at: number, cause: string) => Refusal },
): Promise<ImportedEvents> {
  const around = await loadSurroundings(scope);
  const twinOf = await twinFinder(scope, around);
  const seen = new Map<string, MarketEvent>();
  const opened: string[] = [];
  for (const [at, event] of events.entries()) {
    try {
      const [above, twin] = [seen.get(subjectOf("events", event)), twinOf(event)];
      if (above && !haveSameTerms(above, event))
        throw new Refusal("conflict", `${named(event)} has other terms further up.`);
      if (twin && !haveSameTerms(twin.event, event))
        throw new Refusal("conflict", `${duplicate(twin).message} Its terms differ there.`);
      if (above || twin) continue;
      if (opened.length === MAX_NEW_EVENTS)
        throw new Refusal("invalid-input", `One import may bring at most ${MAX_NEW_EVENTS} new events.`);
      seen.set(subjectOf("events", event), event);
      opened.push(await openEvent(scope, { event, reason: `Imported from ${source}.` }, around));
    } catch (error) {
      throw error instanceof Refusal ? refuse(at, error.message.replace(/\.$/, "")) : error;
    }
  }
  return { opened, known: events.length - opened.length };
}

/** Reads an events file, as in a market folder, into drafts: all of it or none. It can be repeated without effect. */
export async function importEvents(
  context: Context,
  file: { name: string; bytes: Buffer },
): Promise<ImportedEvents & { warnings: string[] }> {
  authorise(context, "make proposals");
  const source = parseInput(typedText("The file's name", 255), file.name);
  if (file.bytes.length > MAX_EVENT_FILE_BYTES) throw new Refusal("invalid-input", tooLarge(source));
  const warnings: string[] = [];
  const table = openTable(fileOf(source, file.bytes), { kind: "events" }, (text) => void warnings.push(text));
  const [records, lines] = [noRecords(), [] as number[]];
  const gathering = new Gathering(await loadKnown(await reading(context)));
  Array.from(gathering.read(table, { prices: () => undefined, records, onRecord: (line) => lines.push(line) }));
  const { events } = records;
  if (events.length === 0) throw new Refusal("invalid-input", `${source} has a header, but no events.`);
  const result = await writing(context, (scope) =>
    openDrafts(scope, events, { source, refuse: (at, cause) => table.mistake({ line: lines[at]! }, cause) }),
  );
  const rows = [...table.rows()].filter((row) => !table.isRemark(row));
  return { ...result, known: rows.length - result.opened.length, warnings };
}
