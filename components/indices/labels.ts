import type { ChangeCause } from "@/lib/engine/models/holdings/holdings";
import { formatMonth, type Month } from "@/lib/core/time/day";
import { utcDay, type Instant } from "@/lib/core/time/instant";
import { isOfList } from "@/lib/engine/schedule/dates";
import { RETURN_TYPES } from "@/lib/methodology/guide/particulars";
import type { Methodology } from "@/lib/methodology/schema";
import type { Found } from "@/lib/publication/search";

/** What tells a series from the others of its document, which may all have one name. */
export const seriesLabel = ({ returnType, currency }: Methodology): string =>
  `${RETURN_TYPES[returnType]}, ${currency}`;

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
