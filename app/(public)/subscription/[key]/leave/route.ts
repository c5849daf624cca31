import { currentContext } from "@/components/request/context";
import type { RouteProps } from "@/app/_server/params";
import { orRefusal } from "@/components/request/refusals";
import { Refusal } from "@/lib/core/errors";
import { leaveSubscription } from "@/lib/publication/delivery/subscriptions/manage";

type Route = Pick<RouteProps<"key">, "params">;

const toPage = (key: string, query = ""): Response =>
  new Response(null, { status: 303, headers: { location: `/subscription/${encodeURIComponent(key)}${query}` } });

/** Mail filters fetch every link, so this changes nothing. */
export async function GET(_: Request, { params }: Route): Promise<Response> {
  return toPage((await params).key, "?leave=now");
}

/** A mail program's one click (RFC 8058), which must not be redirected, or the page's own form. */
export async function POST({ url }: Request, { params }: Route): Promise<Response> {
  const { key } = await params;
  const refusal = await orRefusal(async () => leaveSubscription(await currentContext(), key));
  if (new URL(url).searchParams.has("page")) return toPage(key);
  if (refusal instanceof Refusal) return new Response(`${refusal.message}\n`, { status: 404 });
  return new Response("You have left. No more notices are sent to this subscription.\n");
}
