import type { ReactNode } from "react";
import { segmentsStyle, segmentStyle } from "@/components/ui/button-style";
import { DayPicker } from "@/components/ui/day-picker";
import { DownloadLink } from "@/components/ui/download";
import { Figure } from "@/components/ui/figure";
import { Empty, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Refusal } from "@/lib/core/errors";
import { Decimal } from "@/lib/core/numbers/decimal";
import { plural } from "@/lib/core/numbers/format";
import type { Methodology } from "@/lib/methodology/schema";
import type { Characteristics } from "@/lib/publication/analysis/characteristics";
import type { Constituent, OpenedClose } from "@/lib/publication/constituents";
import type { Headline } from "@/lib/publication/levels";
import { ConstituentTable } from "./constituent-table";
import { KnownLink } from "./point-in-time";

/** Which prices a close was calculated on. */
export function priceNote(rows: readonly Constituent[]): string {
  const traded = rows.filter(({ pricing }) => pricing).length;
  if (traded === rows.length) return "Prices are from trades or quotes: open one to see each source’s part.";
  if (traded > 0)
    return "Underlined prices are from trades or quotes. For the others the day had none, and daily closes stand in.";
  return rows.some(({ standIn }) => standIn)
    ? "The day had no trades or quotes, so daily closes stand in."
    : "Prices are daily closes.";
}

type Query = Record<string, string | string[] | undefined>;

/** With no date asked for, a reader wants what the index holds now. */
export const showsAfterClose = ({ afterClose }: OpenedClose, query: Query): boolean =>
  afterClose !== undefined && (query.timing ? query.timing === "after-close" : !query.date);

/** Thousands of 50-digit figures would be most of the page. The close's own page, and the file, have them. */
const shortened = <Row extends Constituent>(row: Row): Row => ({
  ...row,
  weight: new Decimal(row.weight).toFixed(10),
  value: "",
});

interface ConstituentsPanelProps {
  readonly index: Methodology;
  readonly headline: Headline;
  readonly close: OpenedClose | Refusal;
  readonly held: Characteristics["constituents"];
  readonly query: Query;
}

export function ConstituentsPanel({
  index: { ticker },
  headline,
  close,
  held: rows,
  query,
}: ConstituentsPanelProps): ReactNode {
  const picker = (
    <DayPicker
      label="Constituents on"
      day={close instanceof Refusal ? undefined : close.day}
      min={headline.firstDay}
      max={headline.date}
    />
  );
  if (close instanceof Refusal)
    return (
      <Panel flush title="Constituents" actions={picker}>
        <Empty>{close.message}</Empty>
      </Panel>
    );

  const isAfter = showsAfterClose(close, query);
  const timings = [
    ["close", "At the close", !isAfter],
    ["after-close", "After the close", isAfter],
  ] as const;
  return (
    <Panel
      flush
      title="Constituents"
      note={`${plural(rows.length, "asset")} ${isAfter ? "after" : "at"} the close of ${close.day}.`}
      actions={
        <>
          {close.afterClose && (
            <span className={segmentsStyle}>
              {timings.map(([timing, label, isOn]) => (
                <Link
                  key={timing}
                  scroll={false}
                  href={{ query: { ...query, timing } }}
                  aria-current={isOn || undefined}
                  className={segmentStyle(isOn)}
                >
                  {label}
                </Link>
              ))}
            </span>
          )}
          {picker}
        </>
      }
    >
      <ConstituentTable day={close.day} rows={rows.map(shortened)} ticker={ticker} />
      <div className="flex items-center justify-between gap-4 border-t px-4 py-2 text-xs text-muted">
        <p>
          {priceNote(rows)}{" "}
          <KnownLink className="link text-ink" href={`/indices/${ticker}/closes/${close.day}`}>
            How <Figure value={close.level} /> came about
          </KnownLink>
        </p>
        <span className="text-ink">
          <DownloadLink
            label="Constituents"
            href={`/api/v1/indices/${ticker}/constituents?date=${close.day}&timing=${isAfter ? "after-close" : "close"}&columns=all&format=csv`}
          />
        </span>
      </div>
    </Panel>
  );
}
