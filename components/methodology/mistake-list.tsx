import type { ReactNode } from "react";
import { Callout } from "@/components/ui/status";

const MOST_SHOWN = 4;

/** Stays in sight at the foot of the window. Each mistake leads to its place. */
export function MistakeList({ id, items }: { id?: string; items: { text: string; show: () => void }[] }): ReactNode {
  if (items.length === 0) return undefined;
  return (
    <div id={id} className="sticky bottom-3 rounded-md bg-surface shadow-md">
      <Callout tone="bad">
        <ul aria-label="Mistakes">
          {items.slice(0, MOST_SHOWN).map(({ text, show }, at) => (
            <li key={at}>
              <button type="button" onClick={show} className="min-h-6 text-left hover:underline">
                {text}
              </button>
            </li>
          ))}
          {items.length > MOST_SHOWN && <li className="text-muted">And {items.length - MOST_SHOWN} more.</li>}
        </ul>
      </Callout>
    </div>
  );
}
