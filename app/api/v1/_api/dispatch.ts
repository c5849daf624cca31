import { Refusal } from "@/lib/core/errors";
import { SIGN_IN_STEPS } from "@/lib/access/sign-in/sessions";
import { findInstallation, type Installation } from "@/lib/platform/installation";
import { outageOf } from "@/lib/platform/outage";
import { meterFor } from "@/lib/platform/rate-limit";
import { log } from "@/lib/platform/watch/log";
import { identify, isWrite, type Caller, type Host } from "./caller";
import { once } from "./idempotency";
import type { Call, Operation } from "./operation";
import { readRequest } from "./read-request";
import { Problem, problemResponse } from "./respond";
import { routerOf } from "./router";
import { writeReply } from "./write-reply";

const PROBE: Caller = { address: "", name: "" };

export async function orProblem(work: () => Promise<Response>): Promise<Response> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal || error instanceof Problem) return problemResponse(error);
    const outage = outageOf(error);
    if (outage) return problemResponse(new Problem(503, outage.message, { "retry-after": "5" }));
    console.error(error);
    return problemResponse(new Problem(500, "Plumbline failed to answer. The server's log has the cause."));
  }
}

/** The one handler of every route under /api/v1, so that no route can be missing from its description. */
export function createApi(operations: readonly Operation[], host: Host): (request: Request) => Promise<Response> {
  const { visitor, origins } = host;
  const [route, meter] = [routerOf(operations), meterFor(visitor.db)];
  let installation: Installation | undefined;

  async function answer(
    request: Request,
    operation: Operation,
    params: Record<string, string>,
    caller: Caller,
  ): Promise<Response> {
    const { actor, address, problem, needs, hasJustSignedIn } = caller;
    if (problem) throw problem;
    if (needs && !operation.isOpen)
      throw new Problem(401, `To finish signing in, open /sign-in and ${SIGN_IN_STEPS[needs]}.`);
    if (!actor && !operation.isOpen)
      throw new Problem(401, "Sign in first, or send Authorization: Bearer with an API key.");
    if (!operation.isProbe) installation ??= await findInstallation(visitor.db);
    const call: Call = {
      ...(await readRequest(operation, request, params)),
      context: { ...visitor, actor, hasJustSignedIn },
      simulated: installation?.simulated ?? false,
      origin: origins[0]!,
      address,
      keyring: host.keyring,
      request,
      async refresh() {
        const now = await identify(host, request);
        if (now.actor?.id !== actor?.id) throw new Problem(401, "The key or the session has ended.");
        return { ...visitor, actor: now.actor };
      },
    };
    const run = (): Promise<Response> =>
      orProblem(async () => writeReply(operation, call, await operation.handle(call)));
    return isWrite(request) ? once(host, caller, call, run) : run();
  }

  return (request) =>
    orProblem(async () => {
      const { operation, params } = route(request);
      if (operation.isProbe) return answer(request, operation, params, PROBE);
      const caller = await identify(host, request);
      const { headers: standing, refusal } = await meter(caller);
      if (refusal) throw new Problem(429, refusal, standing);
      const response = await orProblem(() => answer(request, operation, params, caller));
      if ([401, 403].includes(response.status)) {
        log.info({ account: caller.actor?.id, sender: caller.address, operation: operation.id }, "refused");
      }
      for (const [name, value] of Object.entries(standing)) response.headers.set(name, value);
      return response;
    });
}
