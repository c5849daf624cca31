"use client";

import { useState, type ComponentProps, type ReactNode } from "react";
import { subscribeAction } from "@/components/delivery/subscription-actions";
import { ActionForm } from "@/components/accounts/action-form";
import { LetterList } from "@/components/mail/letter-list";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { SuccessMessage } from "@/components/ui/status";
import type { Letter } from "@/lib/publication/mail/read-mail";
import { InterestFields, withInterest } from "./interest-fields";

export function SubscribeForm({
  email,
  ...choice
}: { email?: string } & ComponentProps<typeof InterestFields>): ReactNode {
  const [asked, setAsked] = useState<{ letter?: Letter }>();
  if (!asked) {
    return (
      <ActionForm
        label="Subscribe"
        action={(typed) => withInterest(typed, (interest) => subscribeAction({ email: typed.email, ...interest }))}
        onDone={setAsked}
      >
        <TextField label="E-mail address" name="email" type="email" autoComplete="email" defaultValue={email} />
        <InterestFields {...choice} />
      </ActionForm>
    );
  }
  return (
    <>
      <SuccessMessage>
        {asked.letter
          ? "This sandbox has no mail server, so the message is shown here. Follow its link to confirm."
          : "One more step: follow the link in our message. Nothing else is sent until you do. An address gets only a few such messages a day, whoever asks, so if none comes, try again tomorrow."}
      </SuccessMessage>
      {asked.letter && (
        <div className="rounded-md border">
          <LetterList letters={[asked.letter]} />
        </div>
      )}
      <Button onClick={() => setAsked(undefined)}>Start again</Button>
    </>
  );
}
