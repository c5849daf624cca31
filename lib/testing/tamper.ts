import { expect } from "vitest";
import type { Database, Queries } from "../platform/database/client";
import { discrepanciesIn } from "./proof";

/** What a superuser would do first. */
export const UNGUARD = `DO $$ DECLARE name regclass; BEGIN
  FOR name IN SELECT tgrelid FROM pg_trigger WHERE tgname = 'append_only' LOOP
    EXECUTE format('ALTER TABLE %s DISABLE TRIGGER append_only', name);
  END LOOP; END $$`;

/** The audit of a database after some tampering, which is then undone. */
export async function discrepanciesAfter(
  db: Database,
  tamper: string | ((db: Queries) => Promise<void>),
  options = {},
) {
  let exceptions: string[] = [];
  const undo = new Error("Undone.");
  const work = async (inside: Queries) => {
    await (typeof tamper === "string" ? inside.$executeRawUnsafe(tamper) : tamper(inside));
    exceptions = await discrepanciesIn(
      { $transaction: (audit: (db: Queries) => unknown) => audit(inside) } as Database,
      options,
    );
    throw undo;
  };
  await expect(db.$transaction(work, { timeout: 120_000 })).rejects.toBe(undo);
  return exceptions.join("\n");
}
