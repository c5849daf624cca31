import { isMap, isNode, isScalar, LineCounter, type Document } from "yaml";
import type { z } from "zod";
import { Refusal } from "../core/errors";
import { methodologySchema, type Methodology } from "./schema";
import { documentOf, settingsOf } from "./yaml";
import { excessIn } from "./yaml-limits";

export const MAX_METHODOLOGY_BYTES = 1_000_000;
const MAX_MISTAKES_SHOWN = 10;

export interface Mistake {
  /** Absent if it is of the whole file. */
  readonly line?: number;
  readonly path: readonly PropertyKey[];
  /** With the setting's name and what was found there. */
  readonly text: string;
  /** Only what was expected, to stand beside the setting. */
  readonly message: string;
}
type Located = Omit<Mistake, "line"> & { readonly offset: number };

export interface Reading {
  readonly methodology?: Methodology;
  readonly mistakes: readonly Mistake[];
  /** The settings as they were typed, if the source is YAML at all. */
  readonly data?: unknown;
}

/** Reads a methodology, or refuses with the line of each mistake and what was expected there. */
export function parseMethodology(source: string, fileName: string): Methodology {
  if (source.length > MAX_METHODOLOGY_BYTES) {
    throw new Refusal("invalid-input", `${fileName} is larger than 1 MB, the limit for a methodology.`);
  }
  const { methodology, mistakes } = readMethodology(source);
  if (methodology) return methodology;
  const lines = mistakes
    .slice(0, MAX_MISTAKES_SHOWN)
    .map(({ line, text }) => `${fileName}${line ? `, line ${line}` : ""}: ${text}`);
  throw new Refusal("invalid-input", lines.join("\n"));
}

/** Reads a methodology, or lists its mistakes. `check` may find more in one that is otherwise right. */
export function readMethodology(
  source: string,
  check?: (methodology: Methodology) => { path: PropertyKey[]; message: string }[],
): Reading {
  const unread = (text: string): Reading => ({ mistakes: [{ path: [], text, message: text }] });
  if (source.length > MAX_METHODOLOGY_BYTES) return unread("It is larger than 1 MB, the limit for a methodology.");
  const excess = excessIn(source);
  if (excess) return unread(`It has ${excess}, the limit for a methodology.`);
  const lineCounter = new LineCounter();
  const document = documentOf(source, lineCounter);
  const byLine = (mistakes: readonly Located[]): Mistake[] =>
    mistakes
      .toSorted((a, b) => a.offset - b.offset)
      .map(({ offset, ...mistake }) => ({ ...mistake, line: Math.max(1, lineCounter.linePos(offset).line) }));
  const [syntax] = document.errors;
  if (syntax) {
    const text = `this is not valid YAML. ${syntax.message}.`;
    return { mistakes: byLine([{ offset: syntax.pos[0], path: [], text, message: text }]) };
  }

  let data: unknown;
  try {
    data = settingsOf(document);
  } catch (error) {
    return unread(`${(error as Error).message}.`);
  }

  const result = methodologySchema.safeParse(data, { error: expectation });
  const methodology = result.data && { ...result.data, source };
  const issues = result.error?.issues ?? check?.(methodology!).map((issue) => ({ ...issue, code: "custom" as const }));
  if (!issues?.length) return { methodology, mistakes: [], data };
  return { mistakes: byLine(issues.flatMap(inIntendedForm).flatMap((issue) => locate(document, issue))), data };
}

const SHAPES: Record<string, string> = { object: "a group of settings", array: "a list" };

function expectation(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "invalid_value") return `expected ${oneOf(issue.values)}`;
  if (issue.code === "invalid_type") return `expected ${SHAPES[issue.expected] ?? issue.expected}`;
  if (issue.code === "invalid_union" && Array.isArray(issue.options)) return `expected ${oneOf(issue.options)}`;
  if (issue.code === "invalid_key") return `its name is wrong: ${issue.issues[0]?.message}`;
  if (issue.code === "unrecognized_keys") {
    return `expected ${oneOf(Object.keys((issue.inst as z.ZodObject).shape))}`;
  }
  return undefined;
}

const oneOf = (values: readonly unknown[]): string => `${values.length > 1 ? "one of " : ""}${values.join(", ")}`;

/** Where a setting has several forms and is plainly written in one, the mistakes inside that one. */
function inIntendedForm(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== "invalid_union") return [issue];
  // Where a word is one of the forms, the others are told apart by their one key.
  const isKeyed = issue.errors.some(([first]) => first?.code === "invalid_value" && first.path.length === 0);
  const isOfAnotherForm = ({ path, code }: z.core.$ZodIssue): boolean =>
    path.length === 0 &&
    (code === "invalid_type" || code === "invalid_value" || (isKeyed && code === "unrecognized_keys"));
  const [intended, other] = issue.errors.filter((issues) => !issues.some(isOfAnotherForm));
  if (!intended || other) return [issue];
  return intended.flatMap((inner) => inIntendedForm({ ...inner, path: [...issue.path, ...inner.path] }));
}

function locate(document: Document, issue: z.core.$ZodIssue): Located[] {
  // A version's mistakes are those of the model that knows its kind of formula.
  if (issue.code === "invalid_union" && issue.path.length === 2 && issue.path[0] === "versions") {
    const own = issue.errors.find((all) => !all.some(({ path }) => path.join() === "formula,kind")) ?? issue.errors[0]!;
    const inner = own.flatMap((one) => inIntendedForm({ ...one, path: [...issue.path, ...one.path] }));
    return inner.flatMap((one) => locate(document, one));
  }
  const name = (path: readonly PropertyKey[]): string =>
    path
      .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
      .join("")
      .slice(1) || "the document";
  const nearest = (path: readonly PropertyKey[]): number => {
    const node = document.getIn(path, true);
    return isNode(node) ? (node.range?.[0] ?? 0) : path.length > 0 ? nearest(path.slice(0, -1)) : 0;
  };
  const node = document.getIn(issue.path, true);

  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => {
      const written = isMap(node)
        ? node.items.find((pair) => isScalar(pair.key) && pair.key.value === key)?.key
        : undefined;
      const offset = (isNode(written) ? written.range?.[0] : undefined) ?? nearest(issue.path);
      const path = [...issue.path, key];
      return {
        offset,
        path,
        text: `${name(path)} is not a setting; ${issue.message}.`,
        message: "this is not a setting",
      };
    });
  }
  const value: unknown = isScalar(node) ? node.value : node;
  const found = value == null ? " is missing; " : isScalar(node) ? ` is ${JSON.stringify(value).slice(0, 80)}; ` : ": ";
  const { path, message } = issue;
  return [{ offset: nearest(path), path, text: `${name(path)}${found}${message}.`, message }];
}
