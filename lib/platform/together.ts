export type Together<Value> = () => Promise<{ value: Value; callersAfter: number }>;

/**
 * One `work` at a time. Those who ask while it runs share the next, which is told how many they are. So nobody is
 * given a result from before they asked, and a crowd costs the database no more than one caller does.
 */
export function together<Value>(work: (callers: number) => Promise<Value>, onIdle?: () => void): Together<Value> {
  let running: Promise<unknown> = Promise.resolve();
  let next: { callers: number; result: Promise<Value> } | undefined;
  const start = (): Promise<Value> => {
    const result = work(next!.callers);
    next = undefined;
    running = result.catch(() => {}).then(() => next ?? onIdle?.());
    return result;
  };
  return async () => {
    const group = (next ??= { callers: 0, result: running.then(start) });
    const place = ++group.callers;
    return { value: await group.result, callersAfter: group.callers - place };
  };
}
