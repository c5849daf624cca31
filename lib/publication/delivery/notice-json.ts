import type { CorporateAction } from "../../engine/market/records";
import type { Day } from "../../core/time/day";
import { isoInstant } from "../../core/time/instant";
import type { AnnouncedWeight, Notice, RestatedLevel } from "../notices";

export interface NoticeJson extends Pick<
  Notice,
  "id" | "kind" | "reference" | "title" | "text" | "tickers" | "isWithdrawn"
> {
  readonly publishedAt: string;
  readonly effective?: Day;
  readonly consultation?: string;
  readonly weights?: readonly AnnouncedWeight[];
  readonly event?: CorporateAction;
  readonly levels?: readonly RestatedLevel[];
  readonly isRestated?: boolean;
}

/** A notice as programs get it, alike from the API and from a webhook. */
export function noticeJson(notice: Notice): NoticeJson {
  const { id, kind, reference, title, text, tickers, publishedAt, isWithdrawn } = notice;
  return {
    ...{ id, kind, reference, title, text, tickers, isWithdrawn },
    publishedAt: isoInstant(publishedAt),
    ...("effective" in notice && { effective: notice.effective }),
    ...("consultation" in notice && { consultation: notice.consultation }),
    ...(notice.kind === "review" && { weights: notice.weights }),
    ...(notice.kind === "event" && { event: notice.event }),
    ...(notice.kind === "correction" && { levels: notice.levels, isRestated: notice.isRestated }),
  };
}
