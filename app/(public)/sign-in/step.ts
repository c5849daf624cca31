import { redirect } from "next/navigation";
import { currentVisit } from "@/components/request/context";
import { textParam, type RouteProps } from "@/app/_server/params";
import { nextPath, withNext } from "@/components/request/visit";
import { homeOf } from "@/components/shell/destinations";
import type { SignInStep, Visit } from "@/lib/access/sign-in/sessions";

const PAGES: Record<SignInStep, string> = {
  code: "/sign-in/code",
  password: "/sign-in/own-password",
  "second-factor": "/sign-in/second-factor",
  confirmation: "/sign-in/confirmation",
};

/** For the page of one step. Whoever needs another, or none, is sent on. `onward` leads to whatever follows it. */
export async function atStep(
  { searchParams }: RouteProps,
  ...steps: (SignInStep | undefined)[]
): Promise<{ visit: Visit; onward: string }> {
  const visit = await currentVisit();
  if (!visit) redirect("/sign-in");
  const next = nextPath(textParam((await searchParams).next)) ?? homeOf(visit.actor.role);
  if (!steps.includes(visit.needs)) redirect(visit.needs ? withNext(PAGES[visit.needs], next) : next);
  return { visit, onward: withNext(PAGES.code, next) };
}
