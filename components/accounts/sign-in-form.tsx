"use client";

import type { ReactNode } from "react";
import { callAuth, signOut } from "@/components/shell/session";
import { BareButton } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { ActionForm } from "./action-form";

export function SignInForm({ next, isPlain }: { next: string; isPlain: boolean }): ReactNode {
  return (
    <ActionForm label="Sign in" action={(typed) => callAuth("sign-in/email", typed)} goTo={next} isPlain={isPlain}>
      <TextField label="E-mail address" name="email" type="email" autoComplete="username" />
      <TextField label="Password" name="password" type="password" autoComplete="current-password" />
    </ActionForm>
  );
}

export function SignOutLink(): ReactNode {
  return (
    <BareButton className="link" onClick={signOut}>
      Sign out
    </BareButton>
  );
}
