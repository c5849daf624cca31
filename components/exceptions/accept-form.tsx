"use client";

import type { ReactNode } from "react";
import { acceptExceptionsAction } from "@/components/exceptions/actions";
import { ActionForm } from "@/components/accounts/action-form";
import { TextAreaField } from "@/components/ui/field";

export function AcceptForm({ ids, label }: { ids: string[]; label: string }): ReactNode {
  return (
    <ActionForm label={label} action={(typed) => acceptExceptionsAction(ids, typed)}>
      <TextAreaField
        label="Reason"
        hint="What you compared the data with, and what you found."
        name="reason"
        rows={2}
        required
      />
    </ActionForm>
  );
}
