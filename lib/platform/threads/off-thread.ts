import { Refusal, type RefusalCode } from "../../core/errors";
import type { Context } from "../context";

/** A use case that a thread is asked to run. */
export interface Call {
  /** Its source's path in the checkout, and the name under which that exports it. */
  readonly file: string;
  readonly name: string;
  readonly caller: Omit<Context, "db" | "clock">;
  readonly args: readonly unknown[];
}

export type Answer =
  | { readonly value: unknown }
  | { readonly refusal: { readonly code: RefusalCode; readonly message: string } }
  | { readonly failure: { readonly message: string; readonly stack?: string; readonly code?: string } };

// The app's bundle has its own copy of this module, and of Refusal.
export const threads = globalThis as { plumblineThreads?: (call: Call) => Promise<Answer> };

/** What is left of a value when it is copied to another thread: all but its functions and methods. */
type Copied<Value> = Value extends (...args: never[]) => unknown
  ? never
  : Value extends string | number | boolean | Uint8Array | Date
    ? Value
    : Value extends ReadonlyMap<infer Key, infer Item>
      ? ReadonlyMap<Key, Copied<Item>>
      : Value extends ReadonlySet<infer Item>
        ? ReadonlySet<Copied<Item>>
        : Value extends object
          ? { [Key in keyof Value]: Copied<Value[Key]> }
          : Value;

/** One that takes or gives anything but data cannot be called. */
type OffThread<Args extends unknown[], Result> = [Args, Result] extends [Copied<Args>, Copied<Result>]
  ? (context: Context, ...args: Args) => Promise<Result>
  : "Only data can pass between threads.";

/**
 * Marks a use case that can keep a core busy. A server runs it in another thread, for the same person, and goes on
 * answering. Anywhere else it is a plain call. Its arguments and its result must be data: no function, stream or
 * instance of a class. `file` must export it as `name`.
 */
export function offThread<Args extends unknown[], Result>(
  file: string,
  name: string,
  work: (context: Context, ...args: Args) => Promise<Result>,
): OffThread<Args, Result> {
  const call = async (context: Context, ...args: Args): Promise<Result> => {
    if (!threads.plumblineThreads) return work(context, ...args);
    const { actor, hasJustSignedIn } = context;
    const answer = await threads.plumblineThreads({ file, name, caller: { actor, hasJustSignedIn }, args });
    if ("value" in answer) return answer.value as Result;
    if ("refusal" in answer)
      throw Object.assign(new Refusal(answer.refusal.code, answer.refusal.message), answer.refusal);
    throw Object.assign(new Error(answer.failure.message), answer.failure);
  };
  return call as OffThread<Args, Result>;
}
