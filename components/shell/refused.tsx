"use client";

import type { ReactNode } from "react";
import { ButtonLink, Link } from "@/components/ui/link";
import type { RefusalCode } from "@/lib/core/errors";
import { useSignInAddress } from "./use-sign-in-address";

const TITLES: Partial<Record<RefusalCode, string>> = {
  "not-found": "Not found",
  unauthenticated: "This page needs an account",
  forbidden: "This page is not for your role",
};

interface RefusedProps {
  readonly code: RefusalCode;
  readonly message: string;
  readonly isVisitor: boolean;
}

export function Refused({ code, message, isVisitor }: RefusedProps): ReactNode {
  const signIn = useSignInAddress();
  const needsAccount = code === "unauthenticated" || code === "forbidden";
  return (
    <div className="mx-auto max-w-md space-y-3 py-20 text-center">
      <h1 className="text-xl font-semibold">{TITLES[code] ?? "This cannot be shown"}</h1>
      <p className="text-muted wrap-anywhere">{message}</p>
      {/* Every missing page says so, or this would tell which indices exist. */}
      {code === "not-found" && isVisitor && (
        <p className="text-muted">
          If it is one that your account can read,{" "}
          <Link className="link" href={signIn}>
            sign in first
          </Link>
          .
        </p>
      )}
      <ButtonLink look="primary" href={needsAccount ? signIn : "/"}>
        {code === "forbidden" ? "Use another account" : needsAccount ? "Go to sign-in" : "See the indices"}
      </ButtonLink>
    </div>
  );
}
