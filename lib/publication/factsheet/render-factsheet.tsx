import { Document, renderToBuffer, StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactNode } from "react";
import type { DecimalText } from "../../core/numbers/decimal";
import { formatNumber, formatPercent, plural } from "../../core/numbers/format";
import { formatMonth } from "../../core/time/day";
import { LINE, MUTED, sheet } from "../../platform/pdf/sheet";
import { loadTypeface } from "../../platform/pdf/typeface";
import type { ReviewResult } from "../review-results";
import type { Factsheet } from "./factsheet";
import { levelGraph } from "./level-graph";

const MOST_NAMED = 15;

const styles = StyleSheet.create({
  columns: { flexDirection: "row", gap: 16 },
  title: { fontSize: 16, fontWeight: 600 },
  heading: { fontSize: 9.5, fontWeight: 600, marginTop: 11, marginBottom: 4 },
  row: { flexDirection: "row", gap: 6, borderTopWidth: 0.5, borderColor: LINE, paddingVertical: 2, fontSize: 7.5 },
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

function reviewText({ month, effective, added, removed }: ReviewResult): string {
  const named = (assets: readonly string[]): string =>
    (assets.slice(0, MOST_NAMED).join(", ") || "none") +
    (assets.length > MOST_NAMED ? ` and ${assets.length - MOST_NAMED} more` : "");
  return `${formatMonth(month)}, effective after the close of ${effective}. Added: ${named(added)}. Deleted: ${named(removed)}.`;
}

export async function renderFactsheet(factsheet: Factsheet): Promise<Buffer> {
  const { ticker, name, summary, day, level, launch, levels, periods, largest, assets, review } = factsheet;
  const spell = await loadTypeface();
  const title = `${ticker} factsheet, ${day}`;
  const heading = (text: string): ReactNode => <Text style={styles.heading}>{text}</Text>;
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
          {heading("Levels, on a logarithmic scale")}
          {levelGraph(levels, launch)}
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
        ["Period", "From the close of", "Return", "Annualised", "Volatility", "Maximum drawdown"],
        periods.map((one) => [
          marked(one),
          one.from,
          ...[one.return, one.annualised, one.volatility, one.drawdown?.depth].map(percent),
        ]),
        72,
      )}
      <View style={styles.columns} wrap={false}>
        <View style={{ width: 330 }}>
          {heading(assets > largest.length ? `Top ${largest.length} of ${assets} assets` : plural(assets, "asset"))}
          {table(
            ["Asset", "Weight at the close"],
            largest.map(({ asset, name, weight }) => [
              spell(name === asset ? asset : `${name} (${asset})`),
              percent(weight),
            ]),
            80,
          )}
          {factsheet.changesAfterClose && (
            <Text style={[styles.small, { marginTop: 3 }]}>
              The constituents or their weights changed after this close.
            </Text>
          )}
        </View>
        <View style={{ flex: 1 }}>
          {heading("Calendar years")}
          {table(
            ["Year", "Return"],
            factsheet.years.map((year) => [marked(year), percent(year.return)]),
            70,
          )}
        </View>
      </View>
      {review && heading("Latest review")}
      {review && <Text style={{ fontSize: 7.5 }}>{spell(reviewText(review))}</Text>}
      <Text style={[styles.small, { marginTop: 10 }]}>
        {levels[0]!.date < launch
          ? `* Levels before the launch on ${launch}, shaded in the graph, are back-tested: the rules were applied afterwards. `
          : ""}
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
