import type { ReactNode } from "react";

/** Text in which no line breaks inside a date. */
export function WholeDates({ children }: { children: ReactNode }): ReactNode {
  if (typeof children !== "string") return children;
  return children.split(/(\d{4}-\d\d-\d\d)/).map((part, at) =>
    at % 2 ? (
      <span key={at} className="whitespace-nowrap">
        {part}
      </span>
    ) : (
      part
    ),
  );
}
