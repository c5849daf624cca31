import type { ReactNode } from "react";
import { titledById, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { Deliveries } from "@/components/mail/deliveries";
import { Timeline } from "@/components/proposals/timeline";
import { ActionsPanel } from "@/components/registers/actions-panel";
import { EntryStatus } from "@/components/registers/entry-status";
import { EntryValues } from "@/components/registers/entry-values";
import { offersOn } from "@/components/registers/offers";
import { StepButtons } from "@/components/registers/step-form";
import { PageHeader, Panel } from "@/components/ui/layout";
import { ACTIONS } from "@/lib/governance/registers/actions";
import { describeValues, formatValue } from "@/lib/governance/registers/form";
import { pagesOf } from "@/lib/governance/registers/links";
import { formOptions, readEntry } from "@/lib/governance/registers/read-registers";
import { stepOf, type Register, type TakenStep } from "@/lib/governance/registers/register";
import { registerNamed } from "@/lib/governance/registers/registers";
import { timelineOf } from "@/lib/ledger/timeline";

export const generateMetadata = titledById;

/** The first of these steps, with what the entry itself no longer shows: what it amended, or a later step replaced. */
function told(register: Register, [first, ...later]: readonly TakenStep[]): { text: string; comment: string } {
  const { did, amends } = stepOf(register, first!.step);
  const past = Object.entries(first!.values).filter(([name]) => amends || later.some(({ values }) => name in values));
  return { text: did, comment: describeValues(register.fields, Object.fromEntries(past)).join("\n") };
}

export default async function EntryPage({ params }: RouteProps<"register" | "id">): Promise<ReactNode> {
  const { register: name, id } = await params;
  return pageFor(async (context) => {
    const entry = await readEntry(context, name, id);
    const register = registerNamed(name);
    const written = (await timelineOf(context.db, id)).filter(({ type }) => type.startsWith("register."));
    const timeline = entry.history.map((_, at) => ({ ...written[at]!, ...told(register, entry.history.slice(at)) }));
    return (
      <>
        <PageHeader
          title={entry.title}
          trail={[[register.label, `/console/oversight/${name}`]]}
          badges={<EntryStatus entry={entry} />}
        />
        <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[3fr_2fr]">
          <div className="min-w-0 space-y-6">
            <Panel
              title={id}
              note={entry.isWithheld && "Only compliance, oversight, auditors and its owner see all of this entry."}
            >
              <EntryValues
                fields={register.fields}
                values={entry.values}
                pages={await pagesOf(context.db, [formatValue(entry.values.about)])}
              />
              <div className="not-has-[button]:hidden border-t pt-3">
                <StepButtons offers={offersOn(register, entry, await formOptions(context))} />
              </div>
            </Panel>
            {!entry.isWithheld && <Deliveries about={id} />}
            {register !== ACTIONS && <ActionsPanel context={context} about={id} />}
          </div>
          <Timeline entries={timeline} />
        </div>
      </>
    );
  });
}
