import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { AssetTable } from "@/components/assets/asset-table";
import { PageHeader } from "@/components/ui/layout";
import { listAssets } from "@/lib/governance/assets/list-assets";

export const metadata = { title: "Assets" };

export default function AssetsPage(): Promise<ReactNode> {
  return pageFor(async (context) => (
    <>
      <PageHeader title="Assets">Everything in the market data, whether or not an index holds it.</PageHeader>
      <AssetTable assets={await listAssets(context)} />
    </>
  ));
}
