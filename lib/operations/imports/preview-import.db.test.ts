import { describe, expect, it } from "vitest";
import { writing } from "../../platform/context";
import type { Database } from "../../platform/database/client";
import { rehearse } from "../../platform/rehearse";
import { apiOf } from "../../testing/api";
import { importDesk, nextDay } from "../../testing/import-desk";
import { readImport } from "./list-imports";

/** A digest of every row of every table, the queue's too. */
const everything = (db: Database) => db.$queryRaw`
  SELECT tablename::text, md5(query_to_xml(format('SELECT t::text FROM %I.%I t ORDER BY 1', schemaname, tablename), false, false, '')::text)
  FROM pg_tables WHERE schemaname IN ('public', 'graphile_worker') ORDER BY 1`;

describe("an import's preview", () => {
  it("says what is held, published and corrected, as the import then does, and writes nothing", async () => {
    const desk = await importDesk("crypto");
    const both = async (rows: string[]) => {
      const before = await everything(desk.db);
      const { outcome } = await desk.preview(rows);
      expect(await everything(desk.db)).toEqual(before);
      const result = await desk.take(rows);
      const told = ({ held, published }: Pick<typeof result, "held" | "published">) => [
        published,
        held.map(({ ticker, day, status, reason }) => ({ ticker, day, status, reason })),
      ];
      expect(told(outcome!)).toEqual(told(result));
      return { outcome: outcome!, result };
    };

    const spoiled = await both(nextDay(1370, 101));
    expect(spoiled.outcome).toMatchObject({
      published: [],
      held: [
        { ticker: "TEST", day: "2021-02-10", status: "held", reason: expect.stringContaining("A"), link: undefined },
      ],
    });
    const { link } = spoiled.result.held[0]!;
    expect(link).toMatch(/^\/console\/data\/findings\/.+/);
    expect((await readImport(desk.as("auditor"), spoiled.result.id!)).held).toMatchObject([{ link }]);
    expect((await both(nextDay(1370, 101))).outcome).toMatchObject({ isNew: false, held: [{ link }] });

    expect((await both(nextDay(101, 101))).outcome).toMatchObject({
      published: [{ ticker: "TEST", from: "2021-02-10", through: "2021-02-10" }],
      held: [],
    });

    const late = await both(["date,asset,price", "2021-02-08,A,104"]);
    expect(late.outcome.correction).toMatchObject({
      id: undefined,
      levels: [{ ticker: "TEST", day: "2021-02-08", old: "100.00", new: "102.00" }],
    });
    expect(late.result.correction).toBe("COR-0001");
  });

  it("says the same through the API, also of a close that half a day's rows do not make", async () => {
    const send = apiOf(await importDesk("crypto"));
    const half = nextDay(95).slice(0, 2).join("\n");
    const held = [{ ticker: "TEST", day: "2021-02-10", reason: expect.stringContaining("B") }];
    expect((await send("operator", "POST /imports/previews", half)).json.outcome).toMatchObject({
      published: [],
      held,
    });
    expect((await send("operator", "POST /imports", half)).json).toMatchObject({ published: [], held });
  });

  it("gives way to a writer that waits", async () => {
    const { db, visitor } = await importDesk("crypto");
    const batches = await db.batch.count();
    let written: Promise<number> | undefined;
    const result = await rehearse(
      visitor,
      async (scope) => {
        await scope.db.batch.create({ data: { id: batches + 1, source: "a rehearsal", recordedAt: new Date() } });
        written = writing(visitor, (real) => real.db.batch.count());
        // It would wait for ever if the rehearsal kept the lock.
        await written;
        return scope.db.batch.count();
      },
      10,
    );
    expect([result, await written, await db.batch.count()]).toEqual([undefined, batches, batches]);
  });
});
