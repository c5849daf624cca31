import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { valueAt } from "@/lib/methodology/draft";
import { isGroup, type Path } from "@/lib/methodology/shape";
import { stepName } from "@/lib/methodology/terms";

const VERSION = ["versions", 0];

/** Each kind of step once, at its first place. */
function stepsIn(data: unknown, list: string): [string, Path][] {
  const steps = [valueAt(data, [...VERSION, list])].flat();
  const kinds = steps.map((step) => (isGroup(step) && typeof step.step === "string" ? step.step : undefined));
  return kinds.flatMap((kind, at): [string, Path][] =>
    kind && kinds.indexOf(kind) === at ? [[stepName(kind), [...VERSION, list, at]]] : [],
  );
}

/** The form is long, and most changes are to one step or to the schedule. */
export function Shortcuts({ data, onChoose }: { data: unknown; onChoose: (path: Path) => void }): ReactNode {
  const places: [string, Path][] = [
    ["Schedule", [...VERSION, "schedule"]],
    ...stepsIn(data, "selection"),
    ...stepsIn(data, "weighting"),
  ];
  return (
    <div role="group" aria-label="Go to" className="flex flex-wrap items-center gap-1.5">
      <span aria-hidden className="mr-1 text-xs text-muted">
        Go to
      </span>
      {places.map(([label, path]) => (
        <Button key={path.join()} small onClick={() => onChoose(path)}>
          {label}
        </Button>
      ))}
    </div>
  );
}
