import { Refusal } from "../../core/errors";
import { noRecords } from "../../engine/market/kinds";
import { Market } from "../../engine/market/market";
import { Gathering } from "../../market/read/gathering";
import { fileOf } from "../../market/read/input";
import { assetsIn } from "../../market/read/lookalikes";
import { openTable } from "../../market/read/open-table";
import { Unsettled } from "../../market/read/problems";
import { loadKnown } from "../../market/store/load-known";
import { authorise } from "../../access/roles";
import { reading, writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { offThread } from "../../platform/threads/off-thread";
import { recordMarket } from "../../market/store/record-market";
import { dailyRun } from "../daily-run";
import { openImported } from "../../governance/corporate-actions/open-imported";
import { named } from "../../governance/corporate-actions/propose";
import { sortImported, type Refuse } from "../../governance/corporate-actions/sort-imported";
import { MAX_EVENT_FILE_BYTES, tooLarge } from "../../governance/corporate-actions/terms";

export interface ImportedEvents {
  readonly opened: readonly string[];
  /** How many went on record as market data, with no approval. */
  readonly recorded: number;
  /** Those that were already on record, proposed or withdrawn, with the same terms. */
  readonly known: number;
}

/** Takes in an events file, as in a market folder: all of it or none. It can be repeated without effect. */
async function importAll(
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
  if (events.length === 0) throw new Refusal("invalid-input", `${source} has a header, but no corporate actions.`);
  try {
    gathering.requireOneSpelling([], assetsIn(records));
  } catch (error) {
    // This form takes no options.
    if (!(error instanceof Unsettled)) throw error;
    throw new Refusal(
      "invalid-input",
      `${error.question.text} Correct the id, or import the file under Data, which asks.`,
    );
  }
  const refuse: Refuse = (event, cause) => table.mistake({ line: lines[events.indexOf(event)]! }, cause);
  const { opened, recorded } = await writing(context, async (scope) => {
    const { history, taken, drafts } = await sortImported(scope, new Market(new Map(), { events }), refuse);
    if (history[0])
      throw refuse(
        history[0],
        `${named(history[0])} is of a day that has closed. Import it under Data, which opens a correction`,
      );
    const saved = await recordMarket(scope, new Market(new Map(), { events: taken }), { source, file: source });
    const ids = await openImported(scope, { taken, drafts }, { source, refuse });
    if (saved) await dailyRun(scope);
    return { opened: ids, recorded: taken.length };
  });
  const rows = [...table.rows()].filter((row) => !table.isRemark(row));
  return { opened, recorded, known: rows.length - opened.length - recorded, warnings };
}

export const importCorporateActions = offThread(
  "lib/operations/imports/import-corporate-actions.ts",
  "importCorporateActions",
  importAll,
);
