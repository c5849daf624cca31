import type { ChangeCause } from "@/lib/engine/models/holdings/holdings";
import { formatMonth, type Month } from "@/lib/core/time/day";
import { utcDay, type Instant } from "@/lib/core/time/instant";
import { isOfList } from "@/lib/engine/schedule/dates";
import type { Methodology } from "@/lib/methodology/schema";
import type { Found } from "@/lib/publication/search";

/** "stock-dividend" as "Stock dividend". */
export const sentenceCase = (name: string): string =>
  name.replace(/[-_]/g, " ").replace(/^./, (first) => first.toUpperCase());

export const isReviewed = (cause: ChangeCause): boolean => cause === "base" || cause === "rebalance";

export const hasCeased = ({ cessation }: Methodology, at?: Instant): boolean =>
  cessation !== undefined && (at === undefined || cessation.lastDay < utcDay(at));

export const reviewTitle = ({ id, month }: { id: string; month: Month }): string =>
  isOfList({ id })
    ? id.slice(0, 10)
    : `${formatMonth(month)}${id === month ? "" : id.endsWith("-base") ? " base" : " extraordinary"}`;

export const assetPath = (asset: string): string => `/assets/${encodeURIComponent(asset)}`;

export const pathOfFound = ({ kind, id }: Found): string => (kind === "index" ? `/indices/${id}` : assetPath(id));
