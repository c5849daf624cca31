import clsx from "clsx";
import type { ReactNode } from "react";
import { alignTexts, type Run } from "@/lib/methodology/alignment";

interface SideBySideProps {
  readonly heads: readonly [string, string];
  readonly parts: readonly { title?: string; before: readonly string[]; after: readonly string[] }[];
  readonly isCode?: boolean;
}

/** Two texts in two columns, with the changed words marked. On a phone, the old line stands above the new. */
export function SideBySide({ heads, parts, isCode }: SideBySideProps): ReactNode {
  const cell = clsx("px-4 wrap-anywhere", isCode ? "font-mono text-xs leading-5 whitespace-pre-wrap" : "py-1.5");
  return (
    <div className="border-t pb-2 leading-relaxed">
      <div className="grid grid-cols-2 border-b text-xs font-medium">
        <p className="px-4 py-2 max-md:bg-bad/5">{heads[0]}</p>
        <p className="border-l px-4 py-2 max-md:bg-good/5">{heads[1]}</p>
      </div>
      {parts
        .filter(({ before, after }) => before.length + after.length > 0)
        .map(({ title, before, after }, part) => {
          const rows = alignTexts(before, after);
          const lines = rows.map(({ left, right, isSame }, at) => (
            <div key={at} className="grid md:grid-cols-2">
              <p
                aria-hidden={isSame}
                className={clsx(cell, isSame ? "text-muted" : left && "bg-bad/5", (isSame || !left) && "max-md:hidden")}
              >
                {!isSame && left && <span className="sr-only">{heads[0]}: </span>}
                <Marked runs={left} as="del" />
              </p>
              <p className={clsx(cell, "md:border-l", isSame ? "text-muted" : right ? "bg-good/5" : "max-md:hidden")}>
                {!isSame && right && <span className="sr-only">{heads[1]}: </span>}
                <Marked runs={right} as="ins" />
              </p>
            </div>
          ));
          const band = "bg-wash/60 px-4 py-1.5 text-xs font-medium";
          return title && rows.every(({ isSame }) => isSame) ? (
            <details key={part} className="border-b last:border-b-0">
              <summary className={clsx(band, "text-muted")}>{title}: unchanged</summary>
              {lines}
            </details>
          ) : (
            <div key={part}>
              {title && <h3 className={band}>{title}</h3>}
              {lines}
            </div>
          );
        })}
    </div>
  );
}

function Marked({ runs = [], as: Mark }: { runs?: readonly Run[]; as: "del" | "ins" }): ReactNode {
  const look = Mark === "del" ? "bg-bad/20 decoration-bad/60" : "bg-good/20 no-underline";
  return runs.map(({ text, isChanged }, at) =>
    isChanged ? (
      <Mark key={at} className={clsx("rounded-xs", look)}>
        {text}
      </Mark>
    ) : (
      text || " "
    ),
  );
}
