import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import { ComplaintForm } from "@/components/registers/step-form";
import { PageHeader } from "@/components/ui/layout";
import { formatNumber } from "@/lib/core/numbers/format";
import { COMPLAINTS, DAYS_TO_ANSWER } from "@/lib/governance/registers/complaints";
import { LONGEST } from "@/lib/governance/registers/form";
import { readableTickers } from "@/lib/publication/audience";
import { complainAction } from "@/components/registers/complaint-actions";

export const metadata = { title: "Make a complaint" };

export default async function ComplaintsPage(): Promise<ReactNode> {
  const tickers = await readableTickers(await currentContext());
  return (
    <div className="mx-auto max-w-2xl space-y-6">
      <PageHeader title="Make a complaint">
        About a level, a decision, a methodology or the way an index is run. Someone who was not involved investigates,
        and aims to answer within {DAYS_TO_ANSWER} days. You need no account.
      </PageHeader>
      <ComplaintForm
        offer={{
          label: "Send the complaint",
          form: COMPLAINTS.opening.form,
          note: `Up to ${formatNumber(String(LONGEST.text))} characters. Your name, address and words are kept on record, for compliance, oversight, auditors and the investigator to read.`,
          options: { people: [], tickers },
          send: complainAction,
        }}
      />
    </div>
  );
}
