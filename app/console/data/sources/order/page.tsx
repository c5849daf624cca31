import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { PriorityForm } from "@/components/sources/priority-form";
import { PageHeader } from "@/components/ui/layout";
import { addDays } from "@/lib/core/time/day";
import { utcDay } from "@/lib/core/time/instant";
import { readSources } from "@/lib/governance/sources/read-sources";
import { authorise } from "@/lib/access/roles";
import { reading } from "@/lib/platform/context";

export const metadata = { title: "Change the order of sources" };

export default function OrderPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    authorise(context, "make proposals");
    const [{ scorecards }, { now }] = [await readSources(context), await reading(context)];
    const ranked = scorecards.filter(({ place }) => place);
    const start = ranked.length > 0 ? ranked : scorecards.filter(({ prices, rates }) => prices + rates > 0);
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <PageHeader title="Change the order of sources" trail={[["Sources", "/console/data/sources"]]}>
          Best first. Sources that you leave out come last, and among them the latest value stands. It is saved as a
          draft, and a supervisor who did not write it approves it.
        </PageHeader>
        <PriorityForm
          known={scorecards.map(({ name }) => name)}
          start={start.map(({ name }) => name)}
          from={addDays(utcDay(now), 1)}
        />
      </div>
    );
  });
}
