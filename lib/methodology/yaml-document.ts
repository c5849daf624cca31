import { isAlias, isMap, isScalar, isSeq, Pair, parseDocument, type Document, type Node, type YAMLMap } from "yaml";

/**
 * A document to edit and write back. It knows no numbers, so each keeps the digits that were typed, and it has no
 * anchors, so an edit changes one place. The source must be one that the parser can read: that bounds its aliases.
 */
export function openDocument(source: string): Document {
  const document: Document = parseDocument(source, {
    merge: true,
    customTags: (tags) => tags.filter((tag) => typeof tag === "string" || !/:(int|float)$/.test(tag.tag)),
  });
  const expand = (node: unknown): unknown => {
    if (isAlias(node)) return expand(node.resolve(document));
    if (!isScalar(node) && !isMap(node) && !isSeq(node)) return node;
    const copy = node.clone() as Node;
    delete copy.anchor;
    if (isSeq(node) && isSeq(copy)) copy.items = node.items.map(expand);
    if (isMap(node) && isMap(copy)) {
      copy.items = merged(node.items.map(({ key, value }) => new Pair(expand(key), expand(value))));
    }
    return copy;
  };
  document.contents = expand(document.contents) as Node | null;
  return document;
}

const keyOf = ({ key }: Pair): unknown => (isScalar(key) ? key.value : key);
const isMerge = (pair: Pair): boolean => typeof keyOf(pair) === "symbol";

/** Writes out what "<<" brings in. A map's own keys come first, and then the earlier source's. */
function merged(pairs: Pair[]): Pair[] {
  const seen = new Set(pairs.map(keyOf));
  return pairs.flatMap((pair) => {
    if (!isMerge(pair)) return [pair];
    const sources = (isSeq(pair.value) ? pair.value.items : [pair.value]) as YAMLMap[];
    return sources.flatMap(({ items }) => items).filter((one) => !seen.has(keyOf(one)) && seen.add(keyOf(one)));
  });
}

/** Lists are written [a, b] and maps { a: b }, as in the catalogue, where that changes nothing else. */
export function writeDocument(document: Document): string {
  const padded = document.toString({ lineWidth: 120 });
  const tight = padded.replace(/\[ ([^[\]\n]*) \]/g, "[$1]");
  const read = (text: string): string => JSON.stringify(parseDocument(text, { schema: "failsafe" }).toJS());
  return read(tight) === read(padded) ? tight : padded;
}
