"use client";

import type { ReactNode } from "react";
import { useSignInAddress } from "@/components/shell/use-sign-in-address";
import { ButtonLink } from "@/components/ui/link";

/** Stands in for a form that a session left open must not be able to use. */
export function SignInAgain({ purpose }: { purpose: string }): ReactNode {
  return (
    <>
      <p className="text-muted">To {purpose}, first show that it is still you.</p>
      <ButtonLink look="primary" href={useSignInAddress()}>
        Sign in again
      </ButtonLink>
    </>
  );
}
