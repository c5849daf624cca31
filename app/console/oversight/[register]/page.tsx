import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { EntryTable } from "@/components/registers/entry-table";
import { ReviewStandings } from "@/components/registers/review-standings";
import { PageHeader } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { utcDay } from "@/lib/core/time/instant";
import { COMPLAINTS } from "@/lib/governance/registers/complaints";
import { permissionToAdd } from "@/lib/governance/registers/keep";
import { METHODOLOGY_REVIEWS, reviewStandings } from "@/lib/governance/registers/methodology-reviews";
import { readRegister } from "@/lib/governance/registers/read-registers";
import { registerNamed, REGISTERS } from "@/lib/governance/registers/registers";
import { STATEMENT_REVIEWS, statementStandings } from "@/lib/governance/registers/statement-reviews";
import { may } from "@/lib/access/roles";
import { reading } from "@/lib/platform/context";

export async function generateMetadata({ params }: RouteProps<"register">): Promise<Metadata> {
  const { register } = await params;
  return { title: REGISTERS.find(({ name }) => name === register)?.label ?? "Oversight" };
}

export default async function RegisterPage({ params }: RouteProps<"register">): Promise<ReactNode> {
  const { register: name } = await params;
  return pageFor(async (context) => {
    const entries = await readRegister(context, name);
    const register = registerNamed(name);
    const { label, purpose, opening, fields, columns } = register;
    const mayAdd = may(context.actor, permissionToAdd(register));
    const today = utcDay((await reading(context)).now);
    return (
      <>
        <PageHeader
          title={label}
          actions={
            <>
              {register === COMPLAINTS && <ButtonLink href="/complaints">The public form</ButtonLink>}
              {mayAdd && (
                <ButtonLink look="primary" href={`/console/oversight/${name}/new`}>
                  {opening.label}
                </ButtonLink>
              )}
            </>
          }
        >
          {purpose}
        </PageHeader>
        {register === METHODOLOGY_REVIEWS && (
          <ReviewStandings
            title="Annual reviews by index"
            note="Due a year after the last one, or now if none is on record."
            register={name}
            standings={await reviewStandings(context.db, today)}
            mayPlan={mayAdd}
          />
        )}
        {register === STATEMENT_REVIEWS && (
          <ReviewStandings
            title="Statements by index"
            note="Due two years after the last review, when a new version takes effect, or now if none is on record."
            register={name}
            standings={await statementStandings(context.db, today)}
            mayPlan={mayAdd}
          />
        )}
        <EntryTable
          entries={entries}
          fields={fields}
          columns={columns}
          empty={`Nothing is on record yet.${mayAdd ? ` Start with “${opening.label}”.` : ""}`}
        />
      </>
    );
  });
}
