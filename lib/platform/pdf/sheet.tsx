import { Page, StyleSheet, Text } from "@react-pdf/renderer";
import type { ReactNode } from "react";
import { FAMILIES } from "./typeface";

export const [INK, MUTED, LINE] = ["#1a1b1e", "#5e6168", "#d9d9d5"];

const styles = StyleSheet.create({
  page: { fontFamily: FAMILIES, fontSize: 9, color: INK, paddingTop: 64, paddingBottom: 60, paddingHorizontal: 52 },
  running: { position: "absolute", left: 52, right: 52, fontSize: 7.5, color: MUTED },
  label: { top: 30, textAlign: "right", color: "#84500a", fontWeight: 600 },
});

/** A4 pages, each with `labels` such as "Simulated data" at its head, and `title` and its number at its foot. */
export function sheet(title: string, labels: readonly string[], content: ReactNode): ReactNode {
  return (
    <Page size="A4" style={styles.page}>
      <Text fixed style={[styles.running, styles.label]}>
        {labels.join(" · ")}
      </Text>
      <Text
        fixed
        style={[styles.running, { bottom: 30 }]}
        render={({ pageNumber }) => `${title} · Page ${pageNumber}`}
      />
      {content}
    </Page>
  );
}
