import type { ReactNode } from "react";
import type { JsonSchema } from "@/app/api/v1/_api/openapi";
import { plural } from "@/lib/core/numbers/format";
import { Prose } from "./parts";
import { fieldSetsOf, typeOf, valuesOf, type Field } from "./schema";

const MOST_IN_SIGHT = 8;

/** In a request the required fields are marked, and in an answer those that may be absent. */
type Side = "request" | "answer";

function notesOn(schema: JsonSchema): string {
  const values = valuesOf(schema).map((value) => `\`${String(value)}\``);
  const usual = typeof schema.default === "object" ? undefined : schema.default;
  return [
    schema.description,
    values.length > 0 && `${values.length > 1 ? "One of" : "Value:"} ${values.join(", ")}.`,
    usual !== undefined && usual !== "" && `By default \`${String(usual)}\`.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function FieldList({
  fields,
  side,
  depth = 0,
}: {
  fields: readonly Field[];
  side: Side;
  depth?: number;
}): ReactNode {
  return (
    <ul className="divide-y">
      {fields.map(({ name, schema, isRequired }) => {
        const [notes, sets] = [notesOn(schema), fieldSetsOf(schema)];
        const count = sets.flat().length;
        return (
          <li key={name} className="py-1.5">
            <p className="flex flex-wrap items-baseline gap-x-2 text-xs">
              <code className="font-semibold wrap-anywhere">{name}</code>
              <span className="text-muted">
                {typeOf(schema)}
                {side === "answer" && !isRequired && ", if any"}
              </span>
              {side === "request" && isRequired && <span className="text-warn">required</span>}
            </p>
            {notes && (
              <p className="mt-0.5 text-muted wrap-anywhere">
                <Prose text={notes} />
              </p>
            )}
            {count > 0 && (
              <details open={depth === 0 && count <= MOST_IN_SIGHT}>
                <summary className="w-fit py-1 text-xs text-muted hover:text-ink">
                  {sets.length > 1 ? plural(sets.length, "form") : plural(count, "field")}
                </summary>
                <div className="ml-1 border-l pl-3">
                  <Shape schema={schema} side={side} depth={depth + 1} />
                </div>
              </details>
            )}
          </li>
        );
      })}
    </ul>
  );
}

export function Shape({ schema, side, depth }: { schema: JsonSchema; side: Side; depth?: number }): ReactNode {
  return fieldSetsOf(schema).map((fields, at, all) => (
    <div key={at}>
      {all.length > 1 && <p className="pt-2 text-xs font-medium">{at === 0 ? "Either" : "Or"}</p>}
      <FieldList fields={fields} side={side} depth={depth} />
    </div>
  ));
}
