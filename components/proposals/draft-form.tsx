"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { SubmitForm, type SubmitFormProps } from "@/components/ui/submit-form";

/** It is given the form's fields by name, and gives the id of what it opened. */
export type OpenDraft = SubmitFormProps<string>["send"];

interface DraftFormProps extends Partial<Pick<SubmitFormProps<string>, "label" | "children">> {
  readonly open: OpenDraft;
  readonly folder?: string;
}

/** Opens a draft, and goes to its page. */
export function DraftForm({ open, folder = "/console/proposals", ...form }: DraftFormProps): ReactNode {
  const router = useRouter();
  return (
    <SubmitForm
      label="Save and see the effect"
      className="space-y-5 rounded-lg border bg-surface p-4 sm:p-5"
      {...form}
      send={open}
      onDone={(id) => router.push(`${folder}/${id}`)}
    />
  );
}
