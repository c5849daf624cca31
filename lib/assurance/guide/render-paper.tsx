import { Document, Link, renderToBuffer, StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactNode } from "react";
import type { Equation } from "../../engine/models/guide-text";
import { clausesBefore, splitSubscripts, type Block, type Paper, type Section } from "../../methodology/guide/paper";
import { INK, LINE, MUTED, sheet } from "../../platform/pdf/sheet";
import { loadTypeface } from "../../platform/pdf/typeface";

/** A row up to this many characters is kept on one page. */
const SHORT = 1200;
const INDENT = 30;

const styles = StyleSheet.create({
  kind: { fontSize: 13, color: MUTED, marginTop: 96 },
  name: { fontSize: 26, fontWeight: 600, marginTop: 8, marginBottom: 14 },
  version: { fontSize: 13, marginBottom: 5 },
  entry: { flexDirection: "row", borderTopWidth: 0.5, borderColor: LINE, paddingVertical: 6, color: INK },
  heading: { flexDirection: "row", alignItems: "flex-end", marginTop: 18, marginBottom: 8 },
  title: { fontSize: 13, fontWeight: 600 },
  prose: { fontSize: 9, lineHeight: 1.5 },
  aside: { width: 84, paddingLeft: 10, paddingTop: 1.5, fontSize: 7.5, color: MUTED, textAlign: "right" },
  row: {
    flexDirection: "row",
    gap: 10,
    marginLeft: INDENT,
    borderTopWidth: 0.5,
    borderColor: LINE,
    paddingTop: 3.5,
    paddingBottom: 2,
  },
  equations: {
    flexDirection: "row",
    flexWrap: "wrap",
    alignItems: "center",
    justifyContent: "center",
    columnGap: 30,
    rowGap: 8,
    marginLeft: INDENT,
    marginBottom: 5,
    padding: 10,
    fontSize: 10,
    backgroundColor: "#f4f4f2",
  },
});

const notation = (source: string): ReactNode =>
  splitSubscripts(source).map((part, at) => (
    <Text key={at} style={at % 2 ? { fontSize: 6.5, verticalAlign: "sub" } : {}}>
      {part}
    </Text>
  ));

function equation({ left, right, over }: Equation, at: number): ReactNode {
  return (
    <View key={at} style={{ flexDirection: "row", alignItems: "center", gap: 4 }}>
      <Text>{notation(`${left} =`)}</Text>
      <View style={{ alignItems: "center", gap: 3 }}>
        <Text>{notation(right)}</Text>
        {over && <View style={{ alignSelf: "stretch", borderTopWidth: 0.6, borderColor: INK }} />}
        {over && <Text>{notation(over)}</Text>}
      </View>
    </View>
  );
}

/** What is set as one, and whether it is too long to keep on one page. */
interface Piece {
  readonly node: ReactNode;
  readonly isLong?: boolean;
}

const piece = (text: string, node: ReactNode): Piece => ({
  node,
  isLong: text.length > SHORT || text.split("\n").length > 20,
});

const termRow = (term: ReactNode, meaning: string, key?: number): ReactNode => (
  <View key={key} style={styles.row}>
    <Text style={[styles.prose, { width: 124, color: MUTED }]}>{term}</Text>
    <Text style={[styles.prose, { flex: 1 }]}>{meaning}</Text>
  </View>
);

const tableRow = (cells: readonly string[], isHead = false): ReactNode => (
  <View style={styles.row}>
    {cells.map((cell, at) => (
      <Text
        key={at}
        style={[styles.prose, at < cells.length - 1 ? { width: 100 } : { flex: 1 }, isHead ? { fontWeight: 600 } : {}]}
      >
        {cell}
      </Text>
    ))}
  </View>
);

function piecesOf(block: Block, numberOf: (clause: number) => string, hasAside: boolean): Piece[] {
  switch (block.kind) {
    case "text":
      return [piece(block.text, <Text style={[styles.prose, { marginLeft: INDENT }]}>{block.text}</Text>)];
    case "clauses":
      return block.clauses.map(({ text, cites }, at) =>
        piece(
          text,
          <View style={{ flexDirection: "row", marginBottom: at < block.clauses.length - 1 ? 5 : 0 }}>
            <Text style={[styles.prose, { width: INDENT, color: MUTED }]}>{numberOf(at)}</Text>
            <Text style={[styles.prose, { flex: 1 }]}>{text}</Text>
            {hasAside && <Text style={styles.aside}>{cites && `§ ${cites}`}</Text>}
          </View>,
        ),
      );
    case "terms":
      return block.terms.map(([term, meaning]) => piece(meaning, termRow(term, meaning)));
    case "table":
      return block.rows.map((row, at) =>
        piece(
          row.join(""),
          <>
            {at === 0 && tableRow(block.columns, true)}
            {tableRow(row)}
          </>,
        ),
      );
    case "formula": {
      const node = (
        <>
          <Text style={{ marginLeft: INDENT, marginBottom: 5, fontWeight: 600 }}>{block.caption}</Text>
          <View style={styles.equations}>{block.equations.map(equation)}</View>
          {block.symbols.map(([symbol, meaning], at) => termRow(notation(symbol), meaning, at))}
        </>
      );
      return [{ node }];
    }
  }
}

function sectionRows(section: Section, number: number): ReactNode {
  const { title, basis, blocks } = section;
  const hasAside = blocks.some((block) => block.kind === "clauses" && block.clauses.some(({ cites }) => cites));
  const heading = (
    <View id={`section-${number}`} style={styles.heading}>
      <Text style={[styles.title, { width: INDENT }]}>{number}</Text>
      <Text style={[styles.title, { flex: 1 }]}>{title}</Text>
      {basis && <Text style={[styles.aside, { width: 110, paddingBottom: 1.5 }]}>{basis}</Text>}
    </View>
  );
  return blocks.flatMap((block, place) =>
    piecesOf(block, (at) => `${number}.${clausesBefore(section, place) + at + 1}`, hasAside).map(
      ({ node, isLong = false }, at) => (
        <View
          key={`${number} ${place} ${at}`}
          wrap={isLong}
          // A lead-in must not end a page, and the heading goes with what follows it.
          minPresenceAhead={block.kind === "text" && place < blocks.length - 1 ? 50 : 0}
          style={{ marginTop: at === 0 && place > 0 ? 8 : 0 }}
        >
          {place === 0 && at === 0 && heading}
          {node}
        </View>
      ),
    ),
  );
}

function cover({ title, name, ticker, version, standing, sections }: Paper): ReactNode {
  return (
    <>
      <Text style={styles.kind}>{title}</Text>
      <Text style={styles.name}>{name}</Text>
      <Text style={styles.version}>{`${ticker} · Methodology version ${version}`}</Text>
      <Text style={{ fontSize: 10 }}>{standing}</Text>
      <Text style={[styles.title, { marginTop: 64, marginBottom: 8 }]}>Contents</Text>
      {sections.map((section, at) => (
        <Link key={at} src={`#section-${at + 1}`} style={[styles.entry, { textDecoration: "none" }]}>
          <Text style={{ width: INDENT, color: MUTED }}>{at + 1}</Text>
          <Text style={{ flex: 1 }}>{section.title}</Text>
          <Text style={{ color: MUTED }}>{section.basis}</Text>
        </Link>
      ))}
    </>
  );
}

export async function renderPaper(given: { paper: Paper; labels: readonly string[] }): Promise<Buffer> {
  const spell = await loadTypeface();
  const paper = JSON.parse(JSON.stringify(given.paper), (_, value: unknown) =>
    typeof value === "string" ? spell(value) : value,
  ) as Paper;
  const title = `${paper.title} · ${paper.ticker} · Version ${paper.version}`;
  return renderToBuffer(
    <Document title={title} creator="Plumbline" language="en">
      {sheet(title, given.labels, cover(paper))}
      {sheet(
        title,
        given.labels,
        paper.sections.map((section, at) => sectionRows(section, at + 1)),
      )}
    </Document>,
  );
}
