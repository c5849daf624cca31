import { z } from "zod";
import { Refusal } from "@/lib/core/errors";

const LARGEST_PAGE = 10_000;
const LIMIT = `limit must be a whole number from 1 to ${LARGEST_PAGE}.`;

/** Spread it into a query. */
export const pageQuery = {
  limit: z.coerce
    .number({ error: LIMIT })
    .int(LIMIT)
    .min(1, LIMIT)
    .max(LARGEST_PAGE, LIMIT)
    .optional()
    .describe("The most items in one page. Without it, all come at once."),
  cursor: z
    .string()
    .max(500, "cursor must be the `next` of an earlier page.")
    .optional()
    .describe("The `next` of the page before."),
};

/** For a list that runs from the highest number down, in pages of a fixed size. */
export const numberCursor = z
  .string()
  .regex(/^[1-9]\d{0,8}$/, "cursor must be the `next` of an earlier page.")
  .transform(Number)
  .optional()
  .describe("The `next` of the page before.");

/** Put it in a reply, and the answer gets a Link header too. */
export const next = z.string().optional().describe("The cursor of the next page, unless this is the last.");

/** A cursor names the item that its page starts with, so items that are added meanwhile shift nothing. */
export function pageOf<Item>(
  all: readonly Item[],
  { limit = Infinity, cursor }: { readonly limit?: number; readonly cursor?: string },
  keyOf: (item: Item) => string | number,
): { items: Item[]; next?: string } {
  const start = cursor === undefined ? 0 : all.findIndex((item) => String(keyOf(item)) === cursor);
  if (start < 0) throw new Refusal("invalid-input", "The cursor names nothing in this list. Start again without it.");
  const following = all[start + limit];
  return {
    items: all.slice(start, start + limit),
    next: following === undefined ? undefined : String(keyOf(following)),
  };
}

/** A page of things with ids, as the reply that lists them under `name`. */
export function pageById<Name extends string, Item extends { readonly id: string }>(
  name: Name,
  all: readonly Item[],
  query: Parameters<typeof pageOf>[1],
): Record<Name, Item[]> & { next?: string } {
  const { items, next } = pageOf(all, query, ({ id }) => id);
  return { ...({ [name]: items } as Record<Name, Item[]>), next };
}
