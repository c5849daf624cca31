import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { CessationForm } from "@/components/changes/cessation-form";
import { listLifecycleProposals } from "@/lib/governance/methodology/read-proposals";
import { findIndex } from "@/lib/methodology/lookup";
import { authorise } from "@/lib/access/roles";
import { amendingOf, DraftHeader } from "../../draft-page";

export const metadata = { title: "Cease an index" };

export default async function CeasePage({ params, searchParams }: RouteProps<"ticker">): Promise<ReactNode> {
  const [name, query] = [(await params).ticker, await searchParams];
  return pageFor(async (context) => {
    authorise(context, "make proposals");
    const { indices } = await listLifecycleProposals(context);
    const [index, amending] = [findIndex(indices, name), await amendingOf(context, "cessation", query)];
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <DraftHeader title={`Cease ${index.ticker}`} amending={amending}>
          Clients are consulted first. Then oversight decides, and the notice runs. The history of {index.name} stays
          readable.
        </DraftHeader>
        <CessationForm
          draft={amending?.content ?? { ticker: index.ticker, reason: "" }}
          amends={amending && { id: amending.id, hash: amending.hash }}
          successors={indices
            .filter((one) => one !== index && !one.cessation)
            .map(({ ticker, name }) => ({ ticker, name }))}
        />
      </div>
    );
  });
}
