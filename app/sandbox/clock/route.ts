import { currentContext, installation } from "@/components/request/context";
import { reading } from "@/lib/platform/context";
import { readClock } from "@/lib/sandbox/clock";
import { nextMilestone } from "@/lib/sandbox/milestones";
import { may } from "@/lib/access/roles";

/** For the sandbox's bar, while the clock moves or its menu is open. It is no part of the API. */
export async function GET(): Promise<Response> {
  const context = await currentContext();
  if ((await installation()).kind !== "sandbox") return new Response(null, { status: 404 });
  const clock = await readClock(context.db);
  // A milestone may be named after an unpublished proposal.
  const next = clock.progress === undefined ? await nextMilestone(await reading(context)) : undefined;
  const text = may(context.actor, "read unpublished work") ? next?.text : undefined;
  return Response.json({ ...clock, next: next && { at: next.at, text } });
}
