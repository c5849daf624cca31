import { PrismaPg } from "@prisma/adapter-pg";
import { utcDay, instantOf } from "../../core/time/instant";
import type { Day } from "../../core/time/day";
import { CopyingClient } from "./copy";
import { Prisma, PrismaClient } from "./generated/client";
import { withOurSettings } from "./session-settings";

export { Prisma };
export type Database = PrismaClient;
/** The database, or a transaction on it. */
export type Queries = Prisma.TransactionClient;

export function connect(url: string, connections = 10): Database {
  return new PrismaClient({
    adapter: new PrismaPg({
      connectionString: withOurSettings(url),
      max: connections,
      Client: CopyingClient,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    }),
  });
}

export const toDate = (day: Day): Date => new Date(day);
export const toDay = (date: Date): Day => utcDay(instantOf(date));

/** Marks plain JSON, whose readonly types Prisma does not accept. */
export const toJson = (value: object): Prisma.InputJsonValue => value as Prisma.InputJsonValue;

/** Reads back what `toJson` stored. */
export const fromJson = <Value>(json: Prisma.JsonValue): Value => json as Value;
