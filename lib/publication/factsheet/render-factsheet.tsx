import { Document, renderToBuffer, StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactNode } from "react";
import { sum, type DecimalText } from "../../core/numbers/decimal";
import { formatNumber, formatPercent, plural } from "../../core/numbers/format";
import { formatMonth } from "../../core/time/day";
import { LINE, MUTED, sheet } from "../../platform/pdf/sheet";
import { loadTypeface } from "../../platform/pdf/typeface";
import type { Exposure } from "../analysis/exposure";
import type { ReviewResult } from "../review-results";
import type { Factsheet } from "./factsheet";
import { levelGraph } from "./level-graph";

const [MOST_NAMED, MOST_GROUPS] = [15, 11];

const styles = StyleSheet.create({
  columns: { flexDirection: "row", gap: 16 },
  title: { fontSize: 16, fontWeight: 600 },
  heading: { fontSize: 9.5, fontWeight: 600, marginTop: 9, marginBottom: 3 },
  row: { flexDirection: "row", gap: 6, borderTopWidth: 0.5, borderColor: LINE, paddingVertical: 1.3, fontSize: 7.5 },
  small: { fontSize: 7.5, color: MUTED, lineHeight: 1.35 },
});

const percent = (value?: DecimalText): string => (value ? formatPercent(value, 2).replace("-", "−") : "–");
const marked = ({ period, backTested }: { period: string; backTested: boolean }): string =>
  backTested ? `${period} *` : period;

/** The first column takes what the others, each `width` wide, leave. */
function table(header: readonly string[], rows: readonly (readonly string[])[], width: number): ReactNode {
  return [...(header.length > 0 ? [header] : []), ...rows].map((cells, at) => (
    <View key={at} wrap={false} style={[styles.row, cells === header ? { color: MUTED, borderTopWidth: 0 } : {}]}>
      {cells.map((cell, column) => (
        <Text
          key={column}
          style={column === 0 ? { flex: 1, maxLines: 1, textOverflow: "ellipsis" } : { width, textAlign: "right" }}
        >
          {cell}
        </Text>
      ))}
    </View>
  ));
}

/** The smallest are summed in one row, so that the weights still add up. */
function groupRows(groups: readonly Exposure<"weight">[]): [name: string, weight: DecimalText][] {
  const rest = groups.length > MOST_GROUPS ? groups.slice(MOST_GROUPS - 1) : [];
  const rows = groups.slice(0, groups.length - rest.length).map(({ name, weight }): [string, string] => [name, weight]);
  return rest.length > 0 ? [...rows, [`${rest.length} others`, sum(rest.map(({ weight }) => weight)).toFixed()]] : rows;
}

function reviewText({ month, effective, added, removed }: ReviewResult): string {
  const named = (assets: readonly string[]): string =>
    (assets.slice(0, MOST_NAMED).join(", ") || "none") +
    (assets.length > MOST_NAMED ? ` and ${assets.length - MOST_NAMED} more` : "");
  return `${formatMonth(month)}, effective after the close of ${effective}. Added: ${named(added)}. Deleted: ${named(removed)}.`;
}

export async function renderFactsheet(factsheet: Factsheet): Promise<Buffer> {
  const { ticker, name, summary, day, level, launch, levels, periods, largest, assets, years, review, benchmark } =
    factsheet;
  const spell = await loadTypeface();
  const title = `${ticker} factsheet, ${day}`;
  const heading = (text: string): ReactNode => <Text style={styles.heading}>{text}</Text>;
  const compared = <Cell,>(cell: Cell): Cell[] => (benchmark ? [cell] : []);
  const exposures = Object.entries({ Sector: factsheet.sectors, Country: factsheet.countries }).filter(
    ([, groups]) => groups.length > 0,
  );
  const content = (
    <>
      <View style={styles.columns}>
        <View style={{ flex: 1 }}>
          <Text style={styles.title}>{spell(name)}</Text>
          <Text style={{ color: MUTED, marginTop: 3 }}>{`${ticker} · Factsheet`}</Text>
        </View>
        <View style={{ alignItems: "flex-end" }}>
          <Text style={styles.title}>{formatNumber(level, level.split(".")[1]?.length ?? 0)}</Text>
          <Text style={{ color: MUTED, marginTop: 3 }}>{`Close of ${day}`}</Text>
        </View>
      </View>
      {summary ? <Text style={{ marginTop: 8 }}>{spell(summary)}</Text> : null}
      <View style={styles.columns}>
        <View style={{ width: 330 }}>
          {heading(`Levels, on a logarithmic scale${benchmark ? ", with the benchmark in grey" : ""}`)}
          {levelGraph(levels, launch, benchmark?.levels)}
        </View>
        <View style={{ flex: 1 }}>
          {heading("Key facts")}
          {table(
            [],
            factsheet.facts.map(([label, value]) => [label, spell(value)]),
            88,
          )}
        </View>
      </View>
      {heading("Performance and risk")}
      {table(
        [
          "Period",
          "From the close of",
          "Return",
          ...compared("Benchmark"),
          "Annualised",
          "Volatility",
          benchmark ? "Max. drawdown" : "Maximum drawdown",
        ],
        periods.map((one) => [
          marked(one),
          one.from,
          ...[one.return, ...compared(one.benchmarkReturn), one.annualised, one.volatility, one.drawdown?.depth].map(
            percent,
          ),
        ]),
        benchmark ? 62 : 72,
      )}
      {years.length > 0 && heading("Calendar years")}
      {years.length > 0 &&
        table(
          ["Year", ...years.map(marked)],
          [
            ["Return", ...years.map((year) => percent(year.return))],
            ...compared(["Benchmark", ...years.map((year) => percent(year.benchmarkReturn))]),
          ],
          38,
        )}
      <View style={styles.columns} wrap={false}>
        <View style={{ flex: 1.6 }}>
          {heading(
            assets > largest.length ? `Top ${largest.length} of ${plural(assets, "asset")}` : plural(assets, "asset"),
          )}
          {table(
            ["Asset", exposures.length > 0 ? "Weight" : "Weight at the close"],
            largest.map(({ asset, name, weight }) => [
              spell(name === asset ? asset : `${name} (${asset})`),
              percent(weight),
            ]),
            exposures.length > 0 ? 32 : 80,
          )}
          {factsheet.changesAfterClose && (
            <Text style={[styles.small, { marginTop: 3 }]}>
              The constituents or their weights changed after this close.
            </Text>
          )}
        </View>
        {exposures.map(([by, groups]) => (
          <View key={by} style={{ flex: 1 }}>
            {heading(`By ${by.toLowerCase()}`)}
            {table(
              [by, "Weight"],
              groupRows(groups).map(([name, weight]) => [spell(name), percent(weight)]),
              32,
            )}
          </View>
        ))}
      </View>
      {review && heading("Latest review")}
      {review && <Text style={{ fontSize: 7.5 }}>{spell(reviewText(review))}</Text>}
      <Text style={[styles.small, { marginTop: 10 }]}>
        {levels[0]!.date < launch
          ? `* Levels before the launch on ${launch}, shaded in the graph, are back-tested: the rules were applied afterwards. `
          : ""}
        {spell(factsheet.notes.map((note) => `${note} `).join(""))}
        Volatility is annualised from daily closes. The first and last year may be parts of a year. Past performance
        says nothing of the future. An index bears no costs, and cannot be bought. Calculated by Plumbline, which is
        affiliated with no index provider.
      </Text>
    </>
  );
  return renderToBuffer(
    <Document title={title} creator="Plumbline" language="en" creationDate={new Date(day)}>
      {sheet(title, factsheet.labels, content)}
    </Document>,
  );
}
