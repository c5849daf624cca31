import { instantOf, type Instant } from "../core/time/instant";
import type { Queries } from "./database/client";

export type Clock = (db: Queries) => Promise<Instant>;

export const systemClock: Clock = async () => instantOf(new Date());

/** Read through the caller's own transaction, so it cannot move in the middle of a decision. */
export const sandboxClock: Clock = async (db) => instantOf((await db.sandboxClock.findFirstOrThrow()).now);
