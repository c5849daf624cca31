import { isCollection, isScalar, isSeq, Scalar, type Document, type Node } from "yaml";
import { isGroup, settingsOf, type Path, type Shape } from "./shape";
import { openDocument, writeDocument } from "./yaml-document";

/** Sets what is at `path`, takes it out (with no value), or moves it within its list. */
export type Edit = { readonly path: Path } & ({ readonly value: unknown } | { readonly moveTo: number });

/** An editor of YAML would take these for numbers. */
const QUOTED: readonly unknown[] = ["cites", "version", "time"];

function nodeOf(document: Document, value: unknown, path: Path): Node {
  const isFlat = Object.values(Object(value)).every((inner) => typeof inner !== "object");
  const isEmptyList = Array.isArray(value) && value.length === 0;
  // The schema's own defaults may be numbers, which the document holds as text.
  const asText = (_: unknown, inner: unknown): unknown => (typeof inner === "number" ? String(inner) : inner);
  const node = document.createNode(value, asText, { flow: isFlat && !isEmptyList, aliasDuplicateObjects: false });
  if (isScalar(node) && QUOTED.includes(path.at(-1))) node.type = Scalar.QUOTE_DOUBLE;
  return node;
}

/** The source after these edits, with its comments and all other digits as they were. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  const document = openDocument(source);
  for (const edit of edits) {
    const { path } = edit;
    const parent = document.getIn(path.slice(0, -1), true);
    if ("moveTo" in edit) {
      if (isSeq(parent)) parent.items.splice(edit.moveTo, 0, ...parent.items.splice(Number(path.at(-1)), 1));
    } else if (edit.value === undefined) {
      if (document.hasIn(path)) document.deleteIn(path);
    } else {
      const { comment, commentBefore } = (document.getIn(path, true) ?? {}) as Partial<Node>;
      if (isCollection(parent) && parent.items.length === 0 && isGroup(edit.value)) parent.flow = false;
      document.setIn(path, Object.assign(nodeOf(document, edit.value, path), { comment, commentBefore }));
    }
  }
  return writeDocument(document);
}

/** The least that a new setting starts from. What only its author can know is left out, to be asked for. */
export function blankOf(shape: Shape): unknown {
  switch (shape.kind) {
    case "text":
      return undefined;
    case "flag":
      return false;
    case "choice":
    case "either":
      return shape.options[0];
    case "map":
      return {};
    case "list":
      return shape.item.kind === "text" ? [] : [blankOf(shape.item)];
    case "variants":
      return asVariant(shape, Object.keys(shape.variants)[0]!);
    case "group":
      return Object.fromEntries(
        Object.entries(shape.settings)
          .filter(([, setting]) => !setting.isOptional && setting.usual === undefined)
          .map(([key, setting]) => [key, blankOf(setting)])
          .filter(([, value]) => value !== undefined),
      );
  }
}

/** `value` as another variant, with those of its settings that the variant has too. */
export function asVariant(shape: Shape & { kind: "variants" }, name: string, value?: unknown): Record<string, unknown> {
  const fitted = (settings: Readonly<Record<string, Shape>>, group: unknown): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(isGroup(group) ? group : {})
        .filter(([key]) => Object.hasOwn(settings, key))
        .map(([key, inner]) => [
          key,
          settings[key]!.kind === "group" ? fitted(settingsOf(settings[key]), inner) : inner,
        ]),
    );
  const variant = shape.variants[name]!;
  return { ...(blankOf(variant) as object), ...fitted(settingsOf(variant), value), [shape.by]: name };
}
