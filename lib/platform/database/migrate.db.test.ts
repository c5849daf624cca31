import { describe, expect, it } from "vitest";
import { freshDatabase } from "../../testing/database";
import { Prisma } from "./client";
import { migrate } from "./migrate";

describe("migrations", () => {
  it("run once when two servers start together, and give the columns of the Prisma schema", async () => {
    const { db, url } = await freshDatabase({ bare: true });
    await Promise.all([migrate(url), migrate(url)]);
    const found = await db.$queryRaw<{ name: string }[]>`
      SELECT table_name || '.' || column_name AS name FROM information_schema.columns
      WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'`;
    const declared = Object.values(Prisma.ModelName).flatMap((model) =>
      Object.keys(Prisma[`${model}ScalarFieldEnum`]).map((field) => `${model}.${field}`),
    );
    expect(found.map(({ name }) => name).sort()).toEqual(declared.sort());
  });

  it("refuse a database from a newer release, or with an altered migration, and leave it untouched", async () => {
    const { db, url } = await freshDatabase();
    // One migration is pending, and must not be applied.
    await db.$executeRaw`DROP TABLE "RegisterStep"`;
    await db.$executeRaw`UPDATE _prisma_migrations SET migration_name = '9999_later' WHERE migration_name LIKE '0004%'`;
    await expect(migrate(url)).rejects.toThrow("from a newer release: it has a migration, 9999_later, that");
    await db.$executeRaw`DELETE FROM _prisma_migrations WHERE migration_name = '9999_later'`;
    await db.$executeRaw`UPDATE _prisma_migrations SET checksum = 'x' WHERE migration_name LIKE '0002%'`;
    await expect(migrate(url)).rejects.toThrow("The migration 0002_discretion has been altered");
    expect(await db.$queryRaw`SELECT 1 FROM pg_tables WHERE tablename = 'RegisterStep'`).toEqual([]);
  });

  it("give a live database no clock to move", async () => {
    const { db } = await freshDatabase();
    await db.installation.create({ data: { kind: "live", simulated: false, createdAt: new Date() } });
    await expect(db.sandboxClock.create({ data: { now: new Date() } })).rejects.toThrow("only a sandbox");
  });
});
