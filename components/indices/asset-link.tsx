import type { ReactNode } from "react";
import { AssetLabel } from "@/components/ui/asset";
import { KnownLink } from "./point-in-time";
import { assetPath } from "./labels";

/** An asset's id and name, which lead to its public page. */
export function AssetLink({ asset, name }: { asset: string; name?: string }): ReactNode {
  return (
    <AssetLabel asset={asset} name={name}>
      <KnownLink className="hover:underline" href={assetPath(asset)}>
        {asset}
      </KnownLink>
    </AssetLabel>
  );
}
