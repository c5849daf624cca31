import type { Metadata } from "next";
import type { ReactNode } from "react";
import { serverKeyring } from "@/app/_server/keyring";
import { countParam, type RouteProps } from "@/app/_server/params";
import { orRefusal, pageFor } from "@/components/request/refusals";
import { FileVerifier } from "@/components/proof/file-verifier";
import { CheckpointTable, KeyList } from "@/components/proof/ledger-lists";
import { Columns, Empty, PageHeader, Panel } from "@/components/ui/layout";
import { OlderLink } from "@/components/ui/older-link";
import { Callout } from "@/components/ui/status";
import { Refusal } from "@/lib/core/errors";
import { listCheckpoints, listSigningKeys, readCheckpoint } from "@/lib/ledger/signing/published";

export const metadata: Metadata = { title: "Proof" };

const PAGE = 15;

export default async function ProofPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const before = countParam((await searchParams).before);
  return pageFor(async (context) => {
    // Asking for the latest has it signed, so the list starts with the ledger as it is now.
    const latest = await orRefusal(() => readCheckpoint(context, serverKeyring()));
    const checkpoints = await listCheckpoints(context, { before, limit: PAGE + 1 });
    const keys = await listSigningKeys(context);
    return (
      <>
        <PageHeader title="Proof">
          You need not take our word for a number. Every close and every review has an evidence file that you can
          recompute, and is recorded in a signed ledger whose past cannot be changed without your copy showing it.
        </PageHeader>
        {latest instanceof Refusal && <Callout tone="bad">{latest.message}</Callout>}
        <Columns
          aside={
            <>
              <Panel flush title="Signing keys" note="What a retired key signed stays valid.">
                <KeyList keys={keys} />
              </Panel>
              <Panel title="What this proves">
                <p>
                  That a level follows from the stated inputs under the stated rules, that it is the one in the ledger,
                  and that the ledger records the approvals shown.
                </p>
                <p className="text-muted">
                  It cannot prove that a price was true, that a decision was wise, or that the ledger’s times are right.
                  A rewritten past shows only against a checkpoint or a file that someone kept.
                </p>
              </Panel>
            </>
          }
        >
          <Panel title="Verify a file" note="It is checked in your browser, and never uploaded.">
            <FileVerifier />
          </Panel>
          <Panel
            flush
            title="Checkpoints"
            note="Each signs the whole ledger as it then stood. Keep one, and drop it above at any later time."
          >
            {checkpoints.length > 0 ? (
              <CheckpointTable checkpoints={checkpoints.slice(0, PAGE)} />
            ) : (
              <Empty>There is no earlier checkpoint.</Empty>
            )}
            {checkpoints.length > PAGE && <OlderLink before={checkpoints[PAGE - 1]!.size} />}
          </Panel>
        </Columns>
      </>
    );
  });
}
