import { Document, Link, renderToBuffer, StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactNode } from "react";
import { formatNumber, plural } from "../../core/numbers/format";
import { formatInstant } from "../../core/time/instant";
import { INK, LINE, MUTED, sheet } from "../../platform/pdf/sheet";
import { loadTypeface } from "../../platform/pdf/typeface";
import type { Item, Pack, Section } from "./pack";

/** An item up to this size is kept on one page. */
const SHORT = { characters: 1500, lines: 15 };

const styles = StyleSheet.create({
  title: { fontSize: 24, fontWeight: 600, marginTop: 36 },
  period: { fontSize: 14, marginTop: 6, marginBottom: 10 },
  heading: { fontSize: 13, fontWeight: 600, marginTop: 22, marginBottom: 3 },
  note: { color: MUTED, marginBottom: 7 },
  row: { flexDirection: "row", gap: 10, borderTopWidth: 0.5, borderColor: LINE, paddingTop: 6, paddingBottom: 2 },
  id: { width: 96, color: MUTED },
  name: { flex: 1, fontWeight: 600 },
  status: { width: 84, textAlign: "right" },
  lines: { marginLeft: 106, marginBottom: 6, fontSize: 8.5, lineHeight: 1.45, color: "#3c3e44" },
});

type Spell = (text: string) => string;

function itemRows({ id, title, status, lines }: Item, spell: Spell, heading?: ReactNode): ReactNode[] {
  const text = spell(lines.join("\n"));
  const isShort = text.length <= SHORT.characters && text.split("\n").length <= SHORT.lines;
  const body = (
    <Text key={`${id} ${title} body`} style={styles.lines}>
      {text}
    </Text>
  );
  return [
    <View key={`${id} ${title}`} wrap={false} minPresenceAhead={isShort ? 0 : 40}>
      {heading}
      <View style={styles.row}>
        <Text style={styles.id}>{spell(id)}</Text>
        <Text style={styles.name}>{spell(title)}</Text>
        <Text style={styles.status}>{status}</Text>
      </View>
      {isShort && body}
    </View>,
    !isShort && body,
  ];
}

const anchorOf = ({ title }: Section): string => title.replaceAll(" ", "-");

function sectionRows(section: Section, number: number, spell: Spell): ReactNode {
  const { title, note, items } = section;
  const heading = (
    <View key={title} wrap={false} id={anchorOf(section)}>
      <Text style={styles.heading}>{`${number}. ${title}`}</Text>
      <Text style={styles.note}>{note}</Text>
      {!items.length && <Text>None.</Text>}
    </View>
  );
  // The heading goes with the first item, so that it never ends a page.
  return items.length ? items.map((item, at) => itemRows(item, spell, !at && heading)) : heading;
}

function cover({ from, through, madeAt, madeBy, sections, chain }: Pack, spell: Spell): ReactNode {
  return (
    <>
      <Text style={styles.title}>Oversight meeting pack</Text>
      <Text style={styles.period}>{`${from} to ${through}`}</Text>
      <Text style={styles.note}>
        {spell(`Made for ${madeBy} at ${formatInstant(madeAt)}. `)}Days are in UTC. Statuses and verdicts are as of
        then, and the registers as of the period’s end.
      </Text>
      <Text style={[styles.heading, { marginBottom: 8 }]}>Contents</Text>
      {sections.map((section, at) => (
        <Link
          key={section.title}
          src={`#${anchorOf(section)}`}
          style={[styles.row, { paddingBottom: 6, color: INK, textDecoration: "none" }]}
        >
          <Text style={{ flex: 1 }}>{`${at + 1}. ${section.title}`}</Text>
          <Text style={styles.status}>
            {section.items.length ? (section.count ?? plural(section.items.length, "item")) : "None"}
          </Text>
        </Link>
      ))}
      <Text style={styles.heading}>The ledger</Text>
      <Text style={styles.note}>
        {chain.brokenAt
          ? `The chain is BROKEN at entry ${chain.brokenAt}. The last hash that holds is:`
          : `All ${formatNumber(String(chain.entries))} entries were checked, and the chain holds. Keep this pack: while the ledger is unaltered, entry ${chain.entries} has this hash.`}
      </Text>
      <Text>{chain.head}</Text>
    </>
  );
}

export async function renderPack(pack: Pack): Promise<Buffer> {
  const spell = await loadTypeface();
  const title = `Oversight meeting pack, ${pack.from} to ${pack.through}`;
  const page = (content: ReactNode): ReactNode => sheet(title, pack.labels, content);
  return renderToBuffer(
    <Document title={title} creator="Plumbline" language="en" creationDate={new Date(pack.madeAt)}>
      {page(cover(pack, spell))}
      {page(pack.sections.map((section, at) => sectionRows(section, at + 1, spell)))}
    </Document>,
  );
}
