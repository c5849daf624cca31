import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { formatValue, type Form, type Values } from "@/lib/governance/registers/form";

/** In the form's order. `pages` gives the page of whatever a reference names. */
export function EntryValues({
  fields,
  values,
  pages,
}: {
  fields: Form;
  values: Values;
  pages: ReadonlyMap<string, string>;
}): ReactNode {
  const filled = Object.entries(fields).filter(([name]) => values[name] !== undefined);
  return (
    <dl className="grid gap-x-4 sm:grid-cols-[10rem_minmax(0,1fr)] sm:gap-y-2">
      {filled.map(([name, { label, kind }]) => {
        const text = formatValue(values[name]);
        const page = kind === "reference" && pages.get(text);
        return (
          <div key={name} className="contents">
            <dt className="text-muted max-sm:text-xs">{label}</dt>
            <dd className="whitespace-pre-wrap wrap-anywhere max-sm:mb-2">
              {page ? (
                <Link className="link" href={page}>
                  {text}
                </Link>
              ) : (
                text
              )}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
