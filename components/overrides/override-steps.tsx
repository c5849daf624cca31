"use client";

import { useRouter } from "next/navigation";
import { useState, type ComponentProps, type ReactNode } from "react";
import { attachEvidenceAction, raiseClassAction, revokeAction } from "@/components/overrides/actions";
import { Button } from "@/components/ui/button";
import { FileInput, InputField, TextAreaField } from "@/components/ui/field";
import { ErrorMessage } from "@/components/ui/status";
import { fieldsOf, useAction } from "@/components/ui/use-action";
import { CLASSES, evidenceTooLarge, MAX_EVIDENCE_BYTES, type OverrideClass } from "@/lib/governance/overrides/terms";

export function EvidenceForm({ id }: { id: string }): ReactNode {
  const { run, error, isPending } = useAction();
  const attach: ComponentProps<"form">["onSubmit"] = (event) => {
    event.preventDefault();
    const form = event.currentTarget;
    const data = new FormData(form);
    const { name, size } = data.get("file") as File;
    run(
      async () => (size > MAX_EVIDENCE_BYTES ? { error: evidenceTooLarge(name) } : attachEvidenceAction(id, data)),
      () => form.reset(),
    );
  };
  return (
    <>
      <form method="post" onSubmit={attach} className="flex flex-wrap items-center gap-2">
        <FileInput aria-label="File of evidence" />
        <Button type="submit" disabled={isPending}>
          Attach
        </Button>
      </form>
      <ErrorMessage error={error} />
    </>
  );
}

export function RaiseForm({ id, present }: { id: string; present: OverrideClass }): ReactNode {
  const { run, error, isPending } = useAction();
  const [why, setWhy] = useState("");
  return (
    <details>
      <summary className="w-fit py-1 text-muted">Raise its class</summary>
      <div className="space-y-2 pt-2">
        <InputField
          label="Why it should be raised"
          hint="It then has to be submitted again."
          value={why}
          onChange={(event) => setWhy(event.target.value)}
        />
        <div className="flex gap-2">
          {CLASSES.slice(CLASSES.indexOf(present) + 1).map((to) => (
            <Button key={to} disabled={isPending} onClick={() => run(() => raiseClassAction(id, to, why))}>
              Raise to {to}
            </Button>
          ))}
        </div>
        <ErrorMessage error={error} />
      </div>
    </details>
  );
}

export function RevokeForm({ id }: { id: string }): ReactNode {
  const router = useRouter();
  const { run, error, isPending } = useAction();
  const revoke: ComponentProps<"form">["onSubmit"] = (event) => {
    const reason = fieldsOf(event)("reason");
    run(
      () => revokeAction(id, reason),
      (own) => router.push(`/console/proposals/${own}`),
    );
  };
  return (
    <details>
      <summary className="w-fit py-1 text-muted">Revoke it</summary>
      <form method="post" onSubmit={revoke} className="space-y-2 pt-2">
        <TextAreaField
          label="Why it should be revoked"
          hint="This opens a draft, which needs the signatures that the override needed."
          name="reason"
          rows={2}
          required
        />
        <Button type="submit" disabled={isPending}>
          Propose the revocation
        </Button>
        <ErrorMessage error={error} />
      </form>
    </details>
  );
}
