import { Refusal, type RefusalCode } from "../../engine/errors";
import type { Actor } from "../accounts/roles";
import type { Context } from "../context";

/** A use case that a thread is asked to run. */
export interface Call {
  /** Its source's path in the checkout, and the name under which that exports it. */
  readonly file: string;
  readonly name: string;
  readonly actor?: Actor;
  readonly args: readonly unknown[];
}

export type Answer =
  | { readonly value: unknown }
  | { readonly refusal: { readonly code: RefusalCode; readonly message: string } }
  | { readonly failure: { readonly message: string; readonly stack?: string; readonly code?: string } };

// The app's bundle has its own copy of this module, and of Refusal.
export const threads = globalThis as { plumblineThreads?: (call: Call) => Promise<Answer> };

/**
 * Marks a use case that can keep a core busy. A server runs it in another thread, for the same person, and goes on
 * answering. Anywhere else it is a plain call. Its arguments and its result must be data: no function, stream or
 * instance of a class. `file` must export it as `name`.
 */
export function offThread<Args extends unknown[], Result>(
  file: string,
  name: string,
  work: (context: Context, ...args: Args) => Promise<Result>,
): (context: Context, ...args: Args) => Promise<Result> {
  return async (context, ...args) => {
    if (!threads.plumblineThreads) return work(context, ...args);
    const answer = await threads.plumblineThreads({ file, name, actor: context.actor, args });
    if ("value" in answer) return answer.value as Result;
    if ("refusal" in answer)
      throw Object.assign(new Refusal(answer.refusal.code, answer.refusal.message), answer.refusal);
    throw Object.assign(new Error(answer.failure.message), answer.failure);
  };
}
