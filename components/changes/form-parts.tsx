"use client";

import type { ComponentProps, ReactNode } from "react";
import { DraftForm } from "@/components/proposals/draft-form";
import { TextAreaField } from "@/components/ui/field";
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

/** The proposal being amended, with the hash that it had when the form was opened. */
export type Amends = { readonly id: string; readonly hash: string } | undefined;

export function SaveForm(props: ComponentProps<typeof DraftForm>): ReactNode {
  return <DraftForm label="Save the draft" className="space-y-3" {...props} />;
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
