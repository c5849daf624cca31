import { randomUUID } from "node:crypto";
import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import type { Prisma } from "./generated/client";

// Prisma has no COPY, and does not hand out a transaction's connection. So a statement is announced here,
// sent through Prisma, and recognised by the connection that it reaches.

// Next loads this module more than once, and all of them share one pool.
const shared = globalThis as { plumblineCopies?: Map<string | undefined, AsyncIterable<string>> };
const announced = (shared.plumblineCopies ??= new Map());

export class CopyingClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    const query = this.query.bind(this) as (...given: unknown[]) => unknown;
    const copy = async (statement: string, text: AsyncIterable<string>): Promise<unknown> => {
      const stream = copyFrom(statement);
      query(stream);
      await pipeline(text, stream);
      return { rowCount: stream.rowCount, rows: [], fields: [] };
    };
    const queryOrCopy = (config: { text?: string }, ...rest: unknown[]): unknown => {
      const text = announced.get(config.text);
      return text ? copy(config.text!, text) : query(config, ...rest);
    };
    this.query = queryOrCopy as typeof this.query;
  }
}

/** Streams rows in COPY's text format into a table, inside a transaction, and returns their count. */
export async function copyInto(
  transaction: Prisma.TransactionClient,
  target: string,
  text: AsyncIterable<string>,
): Promise<number> {
  // Prisma would wrap a refusal in an error of its own.
  const failures: unknown[] = [];
  async function* untilFailure(): AsyncGenerator<string> {
    try {
      yield* text;
    } catch (error) {
      failures.push(error);
    }
  }
  const statement = `COPY ${target} FROM STDIN /* ${randomUUID()} */`;
  announced.set(statement, untilFailure());
  const count = await transaction.$executeRawUnsafe(statement).finally(() => announced.delete(statement));
  if (failures.length > 0) throw failures[0];
  return count;
}
