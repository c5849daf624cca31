import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { LaunchForm } from "@/components/changes/launch-form";
import { startDrafting } from "@/lib/governance/methodology/read-draft";
import { copyOf } from "@/lib/governance/methodology/starting-points";
import { mainIndices } from "@/lib/methodology/series";
import { TEMPLATES } from "@/lib/methodology/templates";
import { amendingOf, DraftHeader } from "../draft-page";

export const metadata = { title: "Launch an index" };

export default async function LaunchPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams;
  return pageFor(async (context) => {
    const [indices, amending] = [await startDrafting(context), await amendingOf(context, "launch", query)];
    return (
      <>
        <DraftHeader title="Launch an index" amending={amending}>
          It is back-tested, and then operations, oversight and the board approve in turn. Until then clients see
          nothing.
        </DraftHeader>
        <LaunchForm
          draft={amending?.content}
          amends={amending && { id: amending.id, hash: amending.hash }}
          templates={TEMPLATES}
          copies={indices.map((index) => ({ ticker: index.ticker, name: index.name, source: copyOf(index) }))}
          tickers={mainIndices(indices)
            .filter(({ cessation }) => !cessation)
            .map(({ ticker }) => ticker)}
        />
      </>
    );
  });
}
