"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { SubmitForm, type SubmitFormProps } from "@/components/ui/submit-form";

/** It is given the form's fields by name, and gives the id of what it opened. */
export type OpenDraft = SubmitFormProps<string>["send"];

interface DraftFormProps extends Partial<Omit<SubmitFormProps<string>, "send" | "onDone">> {
  readonly open: OpenDraft;
  readonly folder?: string;
  readonly onSaved?: () => void;
}

/** Opens a draft, and goes to its page. */
export function DraftForm({ open, folder = "/console/proposals", onSaved, ...form }: DraftFormProps): ReactNode {
  const router = useRouter();
  return (
    <SubmitForm
      label="Save and see the effect"
      className="space-y-5 rounded-lg border bg-surface p-4 sm:p-5"
      {...form}
      send={open}
      onDone={(id) => {
        onSaved?.();
        router.push(`${folder}/${id}`);
      }}
    />
  );
}
