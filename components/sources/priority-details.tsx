import type { ReactNode } from "react";
import { CorrectionNote } from "@/components/corrections/correction-note";
import { Move, placesFor } from "@/components/ui/figure";
import { Facts, Panel, type Fact } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { PriorityView } from "@/lib/governance/sources/read-priority";
import { OrderList } from "./order-list";

export function PriorityDetails({
  view: { order, replaces, reason, trial, correction },
}: {
  view: PriorityView;
}): ReactNode {
  return (
    <>
      <CorrectionNote id={correction} />
      {trial?.reachesPublished && (
        <Callout tone="warn">
          It starts on a day that is published. Approving it rewrites nothing: if a level would differ, it opens a
          correction.
        </Callout>
      )}
      {trial?.unheard.map((name) => (
        <Callout key={name} tone="warn">
          Nothing has ever come from “{name}”. Check the name.
        </Callout>
      ))}
      <Panel title="The change" note="The new order and its reason are published on approval.">
        <div className="grid gap-4 sm:grid-cols-2">
          {Object.entries({ "Old order": replaces, "New order": order }).map(([title, names]) => (
            <div key={title} className="space-y-1">
              <h3 className="text-xs font-medium text-muted">{title}</h3>
              <OrderList order={names} />
            </div>
          ))}
        </div>
        <p className="border-t pt-3 whitespace-pre-wrap wrap-anywhere">{reason}</p>
      </Panel>
      {trial && (
        <Panel title="Effect on the data" note={`Had it held from ${trial.from} to ${trial.through}.`}>
          <p>
            {trial.changed === 0
              ? "No price or supply would differ."
              : `${plural(trial.changed, "value")} would differ. The furthest:`}
          </p>
          {trial.changed > 0 && (
            <Facts
              facts={trial.largest.map((one): Fact => [
                `The ${one.field} of ${one.asset} on ${one.day}, from ${one.source}`,
                <Move
                  key=""
                  from={one.old}
                  to={one.new}
                  places={one.field === "price" ? placesFor([one.new], 4, 18) : 0}
                />,
              ])}
            />
          )}
        </Panel>
      )}
    </>
  );
}
