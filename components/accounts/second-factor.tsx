"use client";

import { useState, type ReactNode } from "react";
import {
  beginSecondFactorAction,
  confirmSecondFactorAction,
  removeSecondFactorAction,
  renewBackupCodesAction,
} from "@/components/accounts/account-actions";
import { startAfresh } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Copyable } from "@/components/ui/copy";
import { SuccessMessage } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import type { Enrolment, FactorStanding } from "@/lib/access/accounts/second-factor";
import { ActionForm } from "./action-form";
import { CodeField } from "./fields";
import { QrCode } from "./qr-code";
import { SignInAgain } from "./sign-in-again";

const EITHER = "From your app, or a backup code.";

type OnCodes = (codes: string[]) => void;

function BackupCodes({ codes, onKept }: { codes: readonly string[]; onKept: () => void }): ReactNode {
  return (
    <>
      <SuccessMessage>
        Keep these backup codes apart from your phone. Each stands in for it once, and they are not shown again.
      </SuccessMessage>
      <ul
        aria-label="Backup codes"
        className="grid gap-x-4 gap-y-1 rounded-md bg-wash p-3 font-mono text-xs min-[26rem]:grid-cols-2"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex items-center justify-between gap-4">
        <Button look="primary" onClick={onKept}>
          I have kept them
        </Button>
        <Copyable text={codes.join("\n")} shown="All codes" />
      </div>
    </>
  );
}

function SetUp({ maySetUp, onCodes }: FactorStanding & { onCodes: OnCodes }): ReactNode {
  const [enrolment, setEnrolment] = useState<Enrolment>();
  if (!enrolment && !maySetUp) return <SignInAgain purpose="set up a second factor" />;
  if (!enrolment) {
    return (
      <ActionForm
        key="begin"
        label="Set up a second factor"
        action={() => beginSecondFactorAction()}
        onDone={setEnrolment}
      >
        <p className="text-muted">Signing in will also take a code from an authenticator app on your phone.</p>
      </ActionForm>
    );
  }
  return (
    <ActionForm
      key="confirm"
      label="Turn it on"
      action={({ code }) => confirmSecondFactorAction(code)}
      onDone={onCodes}
    >
      <p>Scan this with an authenticator app, or type the key into it.</p>
      <QrCode text={enrolment.uri} label="A QR code that holds the key" />
      <div className="[&_button]:text-left">
        <Copyable text={enrolment.secret} shown={enrolment.secret.replace(/.{4}(?!$)/g, "$& ")} />
      </div>
      <CodeField hint="The six digits that the app now shows." inputMode="numeric" autoFocus />
    </ActionForm>
  );
}

function Manage({ isRequired, backupCodesLeft = 0, onCodes }: FactorStanding & { onCodes: OnCodes }): ReactNode {
  const [task, setTask] = useState<"renew" | "remove">();
  const removal = isRequired ? "Move to another phone" : "Turn it off";
  return (
    <>
      <p className="text-muted">It is on, with {plural(backupCodesLeft, "backup code")} left.</p>
      {task === "renew" && (
        <ActionForm label="Make new backup codes" action={({ code }) => renewBackupCodesAction(code)} onDone={onCodes}>
          <CodeField hint={`${EITHER} The old backup codes stop working.`} autoFocus />
        </ActionForm>
      )}
      {task === "remove" && (
        <ActionForm
          label={removal}
          action={({ code }) => removeSecondFactorAction(code)}
          goTo="/sign-in/code?next=/account"
        >
          <CodeField hint={EITHER} autoFocus />
        </ActionForm>
      )}
      <div className="flex flex-wrap gap-2">
        <Button onClick={() => setTask(task ? undefined : "renew")}>{task ? "Cancel" : "New backup codes"}</Button>
        {!task && <Button onClick={() => setTask("remove")}>{removal}</Button>}
      </div>
    </>
  );
}

/** `next` is where someone who is still signing in goes on to. */
export function SecondFactor({ standing, next }: { standing: FactorStanding; next?: string }): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <BackupCodes codes={codes} onKept={() => (next ? startAfresh(next) : setCodes(undefined))} />;
  return standing.backupCodesLeft === undefined ? (
    <SetUp {...standing} onCodes={setCodes} />
  ) : (
    <Manage {...standing} onCodes={setCodes} />
  );
}
