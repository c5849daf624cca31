import { utcDay } from "../core/time/instant";
import { loadPriorities, type DecidedPriority } from "../market/store/priorities";
import { reading, type Context } from "../platform/context";

export type SourceOrder = DecidedPriority & { readonly standing: "coming" | "present" | "past" };

/** Every order of sources that was decided, latest first. Anyone may read them. */
export async function listSourceOrders(context: Context): Promise<SourceOrder[]> {
  const { db, now } = await reading(context);
  const orders = (await loadPriorities(db)).reverse();
  const present = orders.find(({ from }) => from <= utcDay(now));
  return orders.map((order) => ({
    ...order,
    standing: order === present ? "present" : order.from > utcDay(now) ? "coming" : "past",
  }));
}
