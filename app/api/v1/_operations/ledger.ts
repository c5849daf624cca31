import { z } from "zod";
import { BY_RULE, readLedger, readLedgerEntry } from "@/lib/assurance/ledger-entries";
import { dayQuery, next, numberCursor, optionalText, routesOf } from "../_api";
import { ledgerEntry } from "./shapes";

const route = routesOf("Ledger");

export const LEDGER = [
  route(
    "GET /ledger/entries",
    {
      id: "searchLedger",
      summary: "The entries that match, newest first and 50 to a page, with a check of the whole chain.",
      query: z.object({
        text: optionalText("Words that it must hold."),
        person: optionalText(`An account's id, or ${BY_RULE} for what was done by rule.`),
        type: optionalText("A type, or the family before its dot."),
        subject: optionalText(
          "The id of what it is about. An index's ticker also finds its proposals, incidents, data exceptions, notices and register entries.",
        ),
        from: dayQuery("from", "The first day."),
        through: dayQuery("through", "The last day."),
        cursor: numberCursor,
      }),
      reply: z.object({
        entries: z.array(ledgerEntry),
        chain: z.object({
          entries: z.int(),
          head: z.string(),
          brokenAt: z.int().optional().describe("The first entry that does not follow from those before it."),
        }),
        next,
      }),
    },
    async ({ context, query: { cursor, ...search } }) => {
      const page = await readLedger(context, { ...search, before: cursor });
      return { ...page, next: page.older?.toString() };
    },
  ),
  route(
    "GET /ledger/entries/{sequence}",
    {
      id: "readLedgerEntry",
      summary: "One entry, with all that its hash covers.",
      params: z.object({ sequence: z.string().meta({ example: "1" }) }),
      reply: ledgerEntry.extend({ data: z.unknown(), previous: z.string() }),
    },
    ({ context, params }) => readLedgerEntry(context, Number(params.sequence)),
  ),
];
