import { Download } from "lucide-react";
import Form from "next/form";
import type { ReactNode } from "react";
import { textParam, type RouteProps } from "@/app/_server/params";
import { orRefusal, pageFor } from "@/components/request/refusals";
import { buttonStyle } from "@/components/ui/button-style";
import { InputField } from "@/components/ui/field";
import { PageHeader, Panel } from "@/components/ui/layout";
import { ErrorMessage } from "@/components/ui/status";
import { Refusal } from "@/lib/core/errors";
import { plural } from "@/lib/core/numbers/format";
import { monthsBefore } from "@/lib/core/time/day";
import { utcDay } from "@/lib/core/time/instant";
import { readPack } from "@/lib/assurance/meeting-pack/read-pack";
import { authorise } from "@/lib/access/roles";
import { reading } from "@/lib/platform/context";

export const metadata = { title: "Meeting pack" };

export default async function MeetingPackPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams;
  return pageFor(async (context) => {
    authorise(context, "read unpublished work");
    const today = utcDay((await reading(context)).now);
    const period = {
      from: textParam(query.from) ?? monthsBefore(today, 3),
      through: textParam(query.through) ?? today,
    };
    const pack = await orRefusal(() => readPack(context, period));
    return (
      <>
        <PageHeader
          title="Meeting pack"
          actions={
            <Form action="/console/oversight/meeting-pack" className="flex flex-wrap items-end gap-2">
              {(["from", "through"] as const).map((name) => (
                <InputField
                  key={name + period[name]}
                  label={name === "from" ? "From" : "Through"}
                  type="date"
                  name={name}
                  required
                  max={today}
                  defaultValue={period[name]}
                />
              ))}
              <button className={buttonStyle()}>Show</button>
            </Form>
          }
        >
          Everything that the oversight function should see about a period, as one PDF.
        </PageHeader>
        {pack instanceof Refusal ? (
          <ErrorMessage error={pack.message} />
        ) : (
          <Panel
            flush
            title={`${pack.from} to ${pack.through}`}
            note="The pack also carries the ledger’s head, and names no complainant."
            actions={
              <a
                download
                className={buttonStyle({ look: "primary" })}
                href={`/console/oversight/meeting-pack/pdf?${new URLSearchParams(period)}`}
              >
                <Download aria-hidden />
                Download the PDF
              </a>
            }
          >
            <ol className="divide-y">
              {pack.sections.map(({ title, note, items }) => (
                <li key={title} className="flex items-baseline justify-between gap-4 px-4 py-2.5">
                  <div>
                    <span className="font-medium">{title}</span>
                    <p className="mt-0.5 text-xs text-muted">{note}</p>
                  </div>
                  <span className="whitespace-nowrap tabular-nums">
                    {items.length ? plural(items.length, "item") : <span className="text-muted">None</span>}
                  </span>
                </li>
              ))}
            </ol>
          </Panel>
        )}
      </>
    );
  });
}
