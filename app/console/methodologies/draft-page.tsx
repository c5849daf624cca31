import type { ReactNode } from "react";
import { textParam, type RouteProps } from "@/app/_server/params";
import { PageHeader } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import { Refusal } from "@/lib/core/errors";
import { readAmendment, type Amendment } from "@/lib/governance/methodology/read-draft";
import type { LifecycleContent, LifecycleKind } from "@/lib/governance/methodology/terms";
import type { Context } from "@/lib/platform/context";

export type Amending<Kind extends LifecycleKind> = Amendment & {
  id: string;
  content: Extract<LifecycleContent, { kind: Kind }>;
};

/** The proposal that `?amends=` names, if any. */
export async function amendingOf<Kind extends LifecycleKind>(
  context: Context,
  kind: Kind,
  query: Awaited<RouteProps["searchParams"]>,
): Promise<Amending<Kind> | undefined> {
  const id = textParam(query.amends);
  if (!id) return undefined;
  const amendment = await readAmendment(context, id);
  if (amendment.content.kind !== kind) throw new Refusal("not-found", `${id} is not a ${kind}.`);
  return { ...amendment, id } as Amending<Kind>;
}

interface DraftHeaderProps {
  readonly title: string;
  readonly amending?: Amending<LifecycleKind>;
  readonly children: ReactNode;
}

export function DraftHeader({ title, amending, children }: DraftHeaderProps): ReactNode {
  const home = ["Methodologies", "/console/methodologies"] as const;
  if (!amending) {
    return (
      <PageHeader title={title} trail={[home]}>
        {children}
      </PageHeader>
    );
  }
  const { id, rebased } = amending;
  return (
    <>
      <PageHeader title={`Amend ${id}`} trail={[home, [id, `/console/proposals/${id}`]]}>
        Saving makes it a draft again. Its approvals are void, and a notice that is running starts afresh after new
        ones.
      </PageHeader>
      {rebased && (
        <Callout tone="warn">
          Version {rebased.onto} has taken effect since it was drafted.{" "}
          {rebased.redo.length === 0
            ? "Its edits have been carried over onto that version. Check them, and save."
            : `Both touch the same rules, so the form starts from that version. It had said: ${rebased.redo.join(" ")}`}
        </Callout>
      )}
    </>
  );
}
