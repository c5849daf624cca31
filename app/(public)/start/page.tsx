import { redirect } from "next/navigation";
import { currentContext } from "@/components/request/context";
import { destinationsFor } from "@/components/shell/destinations";

/** Where signing in leads: to the page on which that role's day begins. */
export default async function StartPage(): Promise<never> {
  redirect(destinationsFor((await currentContext()).actor)[0]!.href);
}
