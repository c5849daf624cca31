import type { ReactNode } from "react";
import { AssetLabel } from "@/components/ui/asset";
import { Figure, Moment, Move } from "@/components/ui/figure";
import { Link } from "@/components/ui/link";
import { Badge, MoveBadge } from "@/components/ui/status";
import type { AnnouncedWeight, Notice } from "@/lib/publication/notices";
import { KnownLink } from "./point-in-time";

function Weights({ weights }: { weights: readonly AnnouncedWeight[] }): ReactNode {
  return (
    <ul className="max-w-lg space-y-1">
      {weights.map(({ asset, name, change, weight }) => (
        <li key={asset} className="flex items-center gap-2">
          <AssetLabel asset={asset} name={name} />
          <MoveBadge change={change} />
          {change !== "removed" && (
            <span className="ml-auto whitespace-nowrap">
              <span className="text-xs text-muted">weight</span> <Figure value={weight} percent />
            </span>
          )}
        </li>
      ))}
    </ul>
  );
}

export function NoticeList({ notices }: { notices: readonly Notice[] }): ReactNode {
  return (
    <ul className="divide-y">
      {notices.map((notice) => {
        const { id, title, text, tickers, publishedAt, isWithdrawn } = notice;
        const weights = notice.kind === "review" ? notice.weights : [];
        const moves = weights.filter(({ change }) => change !== "kept");
        return (
          <li key={id} className="space-y-2 px-4 py-3">
            <div className="flex flex-wrap items-baseline justify-between gap-x-4">
              <h3 className="font-medium wrap-anywhere">
                {notice.kind === "review" ? (
                  <KnownLink className="link" href={`/indices/${tickers[0]}`}>
                    {title}
                  </KnownLink>
                ) : (
                  title
                )}{" "}
                {isWithdrawn && <Badge tone="warn">Withdrawn</Badge>}
              </h3>
              <span className="text-xs text-muted">
                <Moment at={publishedAt} />
              </span>
            </div>
            <p className="whitespace-pre-line text-muted wrap-anywhere">{text}</p>
            {notice.kind === "correction" && (
              <ul className="max-w-lg space-y-1">
                {notice.levels.map(({ ticker, days, day, old, new: revised }) => (
                  <li key={ticker} className="flex flex-wrap justify-between gap-x-4">
                    <span>
                      <KnownLink className="link" href={`/indices/${ticker}/closes/${day}`}>
                        {ticker} on {day}
                      </KnownLink>
                      {days > 1 && <span className="text-muted">, the largest of {days}</span>}
                    </span>
                    {notice.isRestated ? (
                      <span>
                        <Move from={old} to={revised} />
                      </span>
                    ) : (
                      <span>
                        <Figure value={old} />{" "}
                        <span className="text-muted">
                          stands, and not <Figure value={revised} />
                        </span>
                      </span>
                    )}
                  </li>
                ))}
              </ul>
            )}
            {moves.length > 0 && <Weights weights={moves} />}
            {weights.length > 1 && (
              <details>
                <summary className="w-fit py-1 text-xs text-muted hover:text-ink">All new weights</summary>
                <Weights weights={weights.filter(({ change }) => change !== "removed")} />
              </details>
            )}
            {notice.kind !== "review" && (
              <p className="flex flex-wrap gap-x-3 text-xs">
                {"consultation" in notice && (
                  <Link className="link py-1 font-medium" href={`/consultations/${notice.consultation}`}>
                    In full
                  </Link>
                )}
                {tickers.map((ticker) => (
                  <KnownLink key={ticker} className="link py-1" href={`/indices/${ticker}`}>
                    {ticker}
                  </KnownLink>
                ))}
              </p>
            )}
          </li>
        );
      })}
    </ul>
  );
}
