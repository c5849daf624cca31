import type { ReactNode } from "react";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { addEntryAction } from "@/components/registers/actions";
import { pageFor } from "@/components/request/refusals";
import { TallyTable } from "@/components/overrides/tally-table";
import { StepButtons } from "@/components/registers/step-form";
import { Empty, Panel } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { addMonths, monthOf } from "@/lib/core/time/day";
import { utcDay } from "@/lib/core/time/instant";
import { SUBJECTS } from "@/lib/governance/overrides/terms";
import { readTrends } from "@/lib/governance/overrides/trends";
import { ACTIONS } from "@/lib/governance/registers/actions";
import { formOptions } from "@/lib/governance/registers/read-registers";
import { may } from "@/lib/access/roles";
import { reading } from "@/lib/platform/context";

export default function TrendsPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const { byKind, byPerson, repeated } = await readTrends(context);
    if (byKind.length === 0) return <Empty>No override has been applied in the last year.</Empty>;
    const thisMonth = monthOf(utcDay((await reading(context)).now));
    const months = Array.from({ length: 13 }, (_, at) => addMonths(thisMonth, at - 12));
    const options = may(context.actor, "keep the registers") && (await formOptions(context));
    const { title, owner, due } = ACTIONS.opening.form;
    const form = { title: { ...title!, label: "The rule to be drafted" }, owner: owner!, due: due! };
    return (
      <>
        <Panel
          flush
          title="Repeated overrides"
          note="The same thing, three times or more in a year. A rule would be more consistent. Oversight or compliance can ask for one, and operations draft it."
        >
          {repeated.length === 0 && <Empty>Nothing has been overridden that often.</Empty>}
          <ul className="divide-y">
            {repeated.map((entries) => {
              const { id, subject, about, tickers } = entries[0]!;
              return (
                <li key={id} className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 py-3">
                  <div>
                    <p className="font-medium">
                      {SUBJECTS[subject]}
                      {about && `: ${about}`}, {entries.length} times
                    </p>
                    <p className="flex flex-wrap gap-x-3 text-xs leading-6">
                      {entries.map((entry) => (
                        <ProposalLink key={entry.id} id={entry.id} />
                      ))}
                    </p>
                  </div>
                  {may(context.actor, "make proposals") && (
                    <ButtonLink small href={`/console/methodologies/${tickers[0]}/change`}>
                      Draft a rule for {tickers[0]}
                    </ButtonLink>
                  )}
                  {options && (
                    <StepButtons
                      offers={[
                        {
                          label: "Propose a rule",
                          form,
                          options,
                          send: addEntryAction.bind(null, ACTIONS.name, { about: id }),
                        },
                      ]}
                    />
                  )}
                </li>
              );
            })}
          </ul>
        </Panel>
        <TallyTable title="By kind" tallies={byKind} months={months} />
        <TallyTable title="By person" tallies={byPerson} months={months} />
      </>
    );
  });
}
