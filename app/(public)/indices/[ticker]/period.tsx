import type { ReactNode } from "react";
import { dayParam, textParam } from "@/app/_server/params";
import { orRefusal } from "@/components/request/refusals";
import { PeriodPicker } from "@/components/analysis/period-picker";
import { Callout } from "@/components/ui/status";
import { Refusal } from "@/lib/core/errors";
import { levelsOver } from "@/lib/publication/analysis/performance";
import type { Level } from "@/lib/publication/levels";
import { RANGES } from "@/lib/calculation/periods";
import type { Shown } from "./frame";

/** The part of a page that is about the period in its address, under the means of choosing another. */
export async function overPeriod(
  { index: { ticker }, query }: Shown,
  page: string,
  history: readonly Level[],
  render: (levels: readonly Level[], span: string) => Promise<ReactNode>,
): Promise<ReactNode> {
  const range = RANGES.find((one) => one === query.range) ?? "1Y";
  const shown = await orRefusal(async () => {
    const levels = levelsOver(history, { range, from: dayParam(query.from), to: dayParam(query.to) });
    const [from, to] = [levels[0]!.date, levels.at(-1)!.date];
    if (from === to) throw new Refusal("not-found", `That period has only the close of ${to}. It needs two.`);
    return { from, to, content: await render(levels, `from=${from}&to=${to}`) };
  });
  const isRefused = shown instanceof Refusal;
  return (
    <>
      <PeriodPicker
        path={`/indices/${ticker}/${page}`}
        range={query.from || query.to ? undefined : range}
        from={isRefused ? undefined : shown.from}
        to={isRefused ? undefined : shown.to}
        min={history[0]!.date}
        max={history.at(-1)!.date}
        knownAt={textParam(query.knownAt)}
      />
      {isRefused ? <Callout tone="warn">{shown.message}</Callout> : shown.content}
    </>
  );
}
