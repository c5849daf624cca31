import type { ReactNode } from "react";
import { textParams, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { OverrideForm } from "@/components/overrides/override-form";
import { PageHeader } from "@/components/ui/layout";
import { readHolders } from "@/lib/governance/corporate-actions/read";
import { readOverrideChoices } from "@/lib/governance/overrides/read-override";

export const metadata = { title: "Propose an override" };

export default async function NewOverridePage({ searchParams }: RouteProps): Promise<ReactNode> {
  const given = textParams(await searchParams);
  return pageFor(async (context) => {
    const choices = await readOverrideChoices(context);
    const { subject, asset, from = "" } = given;
    // An event belongs to no index, so its link names none.
    const holders = subject === "event" && asset && !given.scope ? await readHolders(context, asset, from) : [];
    const scope =
      choices.indices.flatMap(({ ticker }) => (holders.includes(ticker) ? ticker : [])).join() || given.scope;
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <PageHeader title="Propose an override" trail={[["Discretion", "/console/discretion"]]}>
          It is saved as a draft. You then see its effect, its class and earlier decisions like it, and can attach
          evidence.
        </PageHeader>
        <OverrideForm key={JSON.stringify(given)} {...choices} given={{ ...given, scope }} />
      </div>
    );
  });
}
