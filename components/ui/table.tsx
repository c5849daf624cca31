import clsx from "clsx";
import type { ReactNode } from "react";
import { Scroller } from "./layout";

/** A column's heading, or null where it has none. */
type Heading = string | null | { readonly text: ReactNode; readonly className?: string };

export const numeric = (text: string): Heading => ({ text, className: "text-right" });

interface TableProps {
  readonly label: string;
  readonly head: readonly Heading[];
  readonly className?: string;
  /** The rows. */
  readonly children: ReactNode;
}

/** A table that needs no script. One that sorts is a `DataTable`. */
export function Table({ label, head, className, children }: TableProps): ReactNode {
  return (
    <Scroller label={label}>
      <table className={clsx("grid-table", className)}>
        <thead>
          <tr>
            {head.map((heading, at) => {
              if (heading === null) return <td key={at} />;
              const { text, className } = typeof heading === "string" ? { text: heading } : heading;
              return (
                <th key={at} scope="col" className={className}>
                  {text}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </Scroller>
  );
}
