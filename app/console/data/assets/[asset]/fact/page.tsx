import type { ReactNode } from "react";
import { textParams, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { FactForm } from "@/components/assets/fact-form";
import { assetProfilePath } from "@/components/exceptions/links";
import { PageHeader } from "@/components/ui/layout";
import { utcDay } from "@/lib/core/time/instant";
import { readAssetProfile } from "@/lib/governance/assets/read-profile";
import { authorise } from "@/lib/access/roles";
import { reading } from "@/lib/platform/context";

export const metadata = { title: "Change reference data" };

export default async function FactPage({ params, searchParams }: RouteProps<"asset">): Promise<ReactNode> {
  const [id, given] = [decodeURIComponent((await params).asset), textParams(await searchParams)];
  return pageFor(async (context) => {
    authorise(context, "make proposals");
    const [{ asset, factNames }, { now }] = [await readAssetProfile(context, id), await reading(context)];
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <PageHeader title={`Change reference data of ${asset}`} trail={[[asset, assetProfilePath(asset)]]}>
          It is saved as a draft, and a supervisor who did not write it approves it. The old value stays on record.
        </PageHeader>
        <FactForm asset={asset} names={factNames} given={{ date: utcDay(now), ...given }} />
      </div>
    );
  });
}
