import type { ReactNode } from "react";
import { Options } from "./field";

/** An asset's id, or what opens it, with its name beside it. */
export function AssetLabel({
  asset,
  name,
  children,
}: {
  asset: string;
  name?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <span className="flex min-w-0 items-baseline gap-x-2 max-sm:flex-col">
      <span className="font-medium whitespace-nowrap">{children ?? asset}</span>
      {name !== asset && (
        <span title={name} className="max-w-36 truncate text-xs text-muted sm:max-w-48">
          {name}
        </span>
      )}
    </span>
  );
}

/** Suggestions for any input whose `list` is "assets". */
export function AssetList({ assets }: { assets: readonly { asset: string; name: string }[] }): ReactNode {
  return (
    <datalist id="assets">
      <Options of={assets.map(({ asset, name }) => [asset, name])} />
    </datalist>
  );
}
