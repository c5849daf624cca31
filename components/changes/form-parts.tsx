"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TextAreaField } from "@/components/ui/field";
import { ErrorMessage } from "@/components/ui/status";
import { ROLE_NAMES, type Role } from "@/lib/platform/actor";

export const approversText = (roles: readonly Role[]): string => roles.map((role) => ROLE_NAMES[role]).join(", then ");

export function ReasonField({ value, onChange }: { value: string; onChange: (value: string) => void }): ReactNode {
  return (
    <TextAreaField
      label="Reason"
      hint="Clients read this in the notice."
      required
      rows={4}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function SaveButton({ error, disabled }: { error?: string; disabled: boolean }): ReactNode {
  return (
    <>
      <ErrorMessage error={error} />
      <Button type="submit" look="primary" disabled={disabled}>
        Save the draft
      </Button>
    </>
  );
}

/** The editor, with what is said about it kept in sight beside it. */
export function EditorColumns({
  notice,
  editor,
  children,
}: Record<"notice" | "editor" | "children", ReactNode>): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,1fr)_22rem]">
      <div className="min-w-0 space-y-4">
        {notice}
        {editor}
      </div>
      <div className="space-y-4 lg:sticky lg:top-4 lg:max-h-[calc(100dvh-2rem)] lg:overflow-y-auto">{children}</div>
    </div>
  );
}
