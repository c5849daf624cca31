import type { ReactNode } from "react";
import { addEntryAction } from "@/components/registers/actions";
import { Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { ACTIONS } from "@/lib/governance/registers/actions";
import { formatValue } from "@/lib/governance/registers/form";
import { formOptions, readRegister } from "@/lib/governance/registers/read-registers";
import { may } from "@/lib/access/roles";
import type { Context } from "@/lib/platform/context";
import { EntryStatus } from "./entry-status";
import { offersOn } from "./offers";
import { StepButtons } from "./step-form";

/** What has been asked to be done about one thing. It is left out when there is nothing to see or do. */
export async function ActionsPanel({ context, about }: { context: Context; about: string }): Promise<ReactNode> {
  const actions = (await readRegister(context, ACTIONS.name)).filter(({ values }) => values.about === about);
  const mayAdd = may(context.actor, "keep the registers");
  if (!actions.length && !mayAdd) return null;
  const options = await formOptions(context);
  const form = Object.fromEntries(Object.entries(ACTIONS.opening.form).filter(([name]) => name !== "about"));
  const send = addEntryAction.bind(null, ACTIONS.name, { about });
  return (
    <Panel title="Actions" note={actions.length ? undefined : "Nothing has been asked for."}>
      <ul className="space-y-3 empty:hidden">
        {actions.map((action) => (
          <li key={action.id} className="space-y-2 border-t pt-3">
            <div className="flex items-start justify-between gap-3">
              <div className="min-w-0 wrap-anywhere">
                <Link className="link font-medium" href={action.href}>
                  {action.title}
                </Link>
                <p className="mt-0.5 text-xs text-muted">
                  {action.values.owner?.name}, by {action.values.due}
                </p>
              </div>
              <EntryStatus entry={action} />
            </div>
            {action.closed && (
              <p className="whitespace-pre-wrap text-muted wrap-anywhere">
                {formatValue(action.values.done ?? action.values.reason)}
              </p>
            )}
            <StepButtons
              small
              offers={offersOn(
                ACTIONS,
                { ...action, steps: action.steps.filter((step) => step === "complete") },
                options,
              )}
            />
          </li>
        ))}
      </ul>
      {mayAdd && <StepButtons small offers={[{ label: ACTIONS.opening.label, form, options, send }]} />}
    </Panel>
  );
}
