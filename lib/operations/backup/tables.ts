import pg from "pg";
import { readMigrations } from "../../platform/database/migrate";
import type { Table } from "./format";

const { escapeIdentifier: quoted } = pg;

/** Times and numbers must be written and read alike whatever the server's settings are, and may take their time. */
export const PLAIN_SETTINGS = `SET LOCAL TimeZone = 'UTC'; SET LOCAL DateStyle = 'ISO'; SET LOCAL IntervalStyle = 'postgres';
  SET LOCAL extra_float_digits = 3; SET LOCAL client_encoding = 'UTF8'; SET LOCAL statement_timeout = 0;
  SET LOCAL idle_in_transaction_session_timeout = 0`;

export const columnsOf = ({ name, columns }: Table): string => `${quoted(name)} (${columns.map(quoted).join(", ")})`;
export const namesOf = (tables: readonly Table[]): string => tables.map(({ name }) => quoted(name)).join(", ");

export interface FoundTable extends Table {
  /** Someone else may keep tables of their own in the database. */
  readonly isOurs: boolean;
  /** PostgreSQL itself empties it after a crash. */
  readonly isUnlogged: boolean;
}

/** From the database's own catalogue, so that a new table needs no change here. */
export async function findTables(client: pg.Client): Promise<FoundTable[]> {
  const { rows } = await client.query<Omit<FoundTable, "isOurs">>(`
    SELECT relname::text AS name, relpersistence = 'u' AS "isUnlogged", ARRAY(
      SELECT attname::text FROM pg_attribute
      WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns
    FROM pg_class t
    WHERE relkind = 'r' AND relnamespace = to_regnamespace(quote_ident(current_schema())) AND relname <> '_prisma_migrations'
    ORDER BY 1`);
  const sql = [...readMigrations().values()].join();
  return rows.map((table) => ({ ...table, isOurs: sql.includes(quoted(table.name)) }));
}
