import { z } from "zod";
import { printFactsheet, readFactsheet } from "@/lib/publication/factsheet/factsheet";
import { readIndexFile } from "@/lib/publication/files/index-file";
import { FILE_KINDS, FILES } from "@/lib/publication/files/terms";
import { dayQuery, FileReply, knownAtQuery, routesOf, simulated, tickerParams } from "../_api";
import { remembered } from "../_api/remembered";
import { tableFiles, tableFormatQuery, tableReply } from "../_api/table-reply";

const route = routesOf("Files", { isOpen: true });
const closeQuery = dayQuery("date", "By default the latest close. A day with no close gives the one before.");

const file = route(
  "GET /indices/{ticker}/files/{file}",
  {
    id: "indexFile",
    summary: "One of the files of an index's close.",
    description: FILE_KINDS.map((kind) => `${kind}: ${FILES[kind].summary}`).join(" "),
    params: tickerParams.extend({
      file: z.enum(FILE_KINDS, `The files are ${FILE_KINDS.join(", ")}.`).meta({ example: "closing" }),
    }),
    query: z.object({
      date: closeQuery,
      from: dayQuery("from", "The first day of the levels. The other files have one day."),
      knownAt: knownAtQuery,
      format: tableFormatQuery,
    }),
    reply: z.object({
      simulated,
      columns: z.array(z.string()),
      rows: z
        .array(z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional()))
        .describe("By column. Decimals are strings, and an empty cell is left out."),
    }),
    files: tableFiles("The columns of that file."),
  },
  async ({ context, params, query: { date, from, knownAt: at, format }, simulated }) => {
    const table = await readIndexFile(context, params.ticker, params.file, { date, from, at });
    if (format !== "json") return tableReply(table, format, simulated);
    return { simulated, columns: Object.keys(table.columns), rows: table.rows };
  },
);

const factsheet = route(
  "GET /indices/{ticker}/factsheet",
  {
    id: "factsheet",
    summary: "An index's factsheet, as of any close.",
    params: tickerParams,
    query: z.object({ date: closeQuery, knownAt: knownAtQuery }),
    files: { "application/pdf": "One page: levels, performance, risk, the largest assets and the latest review." },
  },
  async ({ context, params, query, simulated }) => {
    const content = await readFactsheet(context, params.ticker, query.date, query.knownAt);
    const name = `${content.ticker}-factsheet-${content.day}${simulated ? "-simulated" : ""}.pdf`;
    return new FileReply({ name, type: "application/pdf", body: await printFactsheet(content) });
  },
);

export const INDEX_FILES = [file, factsheet].map(remembered);
