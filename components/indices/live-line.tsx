"use client";

import { useEffect, useState, type ReactNode } from "react";
import type { LiveLevel } from "@/lib/publication/real-time-levels";
import { Figure } from "@/components/ui/figure";
import { Badge, type Tone } from "@/components/ui/status";
import { Decimal, type DecimalText } from "@/lib/core/numbers/decimal";
import { formatPercent } from "@/lib/core/numbers/format";

// The server speaks at least every 17 seconds.
const SILENCE_MS = 40_000;

const LOOKS: Record<string, readonly [Tone, string]> = {
  live: ["good", "Live"],
  stale: ["warn", "Stale"],
  closed: ["neutral", "Outside its hours"],
};

type LiveLevelJson = Pick<LiveLevel, "status" | "level" | "coverage"> & {
  time?: string;
  pricedAt?: string;
  simulated?: boolean;
};
type Heard = Partial<LiveLevelJson> & { readonly isCutOff?: boolean };

/** Listens only while the tab is in view, because a browser allows few connections to one server. */
function useLiveLevel(ticker: string): Heard {
  const [latest, setLatest] = useState<Heard>({});
  useEffect(() => {
    let [source, silence]: [EventSource?, ReturnType<typeof setTimeout>?] = [];
    const stop = (): void => {
      source?.close();
      clearTimeout(silence);
    };
    const expectMore = (): void => {
      clearTimeout(silence);
      silence = setTimeout(() => {
        setLatest((last) => ({ ...last, isCutOff: true }));
        // EventSource gives up for good on an error reply, such as that of a server that is starting.
        listen();
      }, SILENCE_MS);
    };
    const listen = (): void => {
      stop();
      if (document.hidden) return;
      source = new EventSource(`/api/v1/indices/${encodeURIComponent(ticker)}/live`);
      source.addEventListener("level", ({ data }: MessageEvent<string>) => {
        setLatest(JSON.parse(data) as LiveLevelJson);
        expectMore();
      });
      expectMore();
    };
    listen();
    document.addEventListener("visibilitychange", listen);
    return () => {
      document.removeEventListener("visibilitychange", listen);
      stop();
    };
  }, [ticker]);
  return latest;
}

function Time({ at, withDay }: { at: string; withDay: boolean }): ReactNode {
  return (
    <time dateTime={at} className="whitespace-nowrap tabular-nums">
      {at.slice(withDay ? 0 : 11, 19).replace("T", " ")} UTC
    </time>
  );
}

function Strip({ children }: { children: ReactNode }): ReactNode {
  return (
    <section
      aria-label="Real-time level"
      className="flex min-h-12.5 flex-wrap items-center gap-x-3 gap-y-0.5 rounded-lg border bg-surface px-4 py-2.5 max-sm:min-h-17"
    >
      {children}
    </section>
  );
}

export function LiveLine({
  ticker,
  close,
  isExpected,
}: {
  ticker: string;
  close: DecimalText;
  isExpected: boolean;
}): ReactNode {
  const { level, time, pricedAt, coverage = "0", simulated, isCutOff, ...latest } = useLiveLevel(ticker);
  if (!latest.status && isExpected)
    return (
      <Strip>
        <span className="text-muted">Connecting to the real-time level…</span>
      </Strip>
    );
  if (!latest.status || !level || !time) return null;
  const status = isCutOff && latest.status === "live" ? "stale" : latest.status;
  const [tone, label] = LOOKS[status]!;
  const share = new Decimal(coverage);
  const change = new Decimal(close).isZero() ? undefined : new Decimal(level).dividedBy(close).minus(1).toFixed();
  return (
    <Strip>
      <span aria-live="polite">
        <Badge tone={tone}>{label}</Badge>
      </span>
      <Figure value={level} className={`text-lg font-semibold ${status === "live" ? "" : "text-muted"}`} />
      <span>
        <Figure value={change} percent signed className="font-medium" />{" "}
        <span className="text-muted">since the close</span>
      </span>
      <span className="text-xs text-muted sm:ml-auto">
        Indicative{simulated && ", simulated"} ·{" "}
        {share.isZero() && pricedAt ? (
          <>
            No price since <Time at={pricedAt} withDay />
          </>
        ) : (
          <>
            <Time at={time} withDay={status !== "live"} />
            {share.lessThan("0.995") && ` · ${formatPercent(share, 0)} of the index has a fresh price`}
          </>
        )}
        {isCutOff && " · Reconnecting"}
      </span>
    </Strip>
  );
}
