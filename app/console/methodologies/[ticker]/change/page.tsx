import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { ChangeForm } from "@/components/changes/change-form";
import { readFreshDraft, startDrafting } from "@/lib/governance/methodology/read-draft";
import { amendingOf, DraftHeader } from "../../draft-page";
import { findMainIndex, mainIndices } from "@/lib/methodology/series";

export const metadata = { title: "Change a methodology" };

export default async function ChangePage({ params, searchParams }: RouteProps<"ticker">): Promise<ReactNode> {
  const [name, query] = [(await params).ticker, await searchParams];
  return pageFor(async (context) => {
    const indices = await startDrafting(context);
    const [index, amending] = [findMainIndex(indices, name), await amendingOf(context, "change", query)];
    const fresh = { ...(await readFreshDraft(context, name)), reason: "" };
    const { ticker, base } = fresh;
    return (
      <>
        <DraftHeader title={`Change ${ticker}`} amending={amending}>
          {index.name}, from version {base}. Nothing is public until it is approved.
        </DraftHeader>
        <ChangeForm
          draft={amending?.content ?? fresh}
          amends={amending && { id: amending.id, hash: amending.hash }}
          tickers={mainIndices(indices)
            .filter((one) => one !== index && !one.cessation)
            .map((one) => one.ticker)}
        />
      </>
    );
  });
}
