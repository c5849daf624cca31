"use client";

import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { homeOf } from "@/components/shell/destinations";
import { callAuth, startAfresh } from "@/components/shell/session";
import { BareButton } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { ErrorMessage } from "@/components/ui/status";
import { useAction, type Outcome } from "@/components/ui/use-action";
import { may } from "@/lib/access/roles";
import type { Role } from "@/lib/platform/actor";

export interface Sample {
  readonly name: string;
  readonly email: string;
  readonly role: Role;
  readonly isCurrent: boolean;
}

const DUTIES: Record<Role, string> = {
  operator: "Previews reviews, enters corporate actions, submits",
  supervisor: "Approves what someone else submits",
  compliance: "Handles incidents, keeps the registers",
  oversight: "Reviews discretion, keeps the registers",
  board: "Reads, comments, approves if asked",
  "index-owner": "Reads, comments, approves if asked",
  auditor: "Reads everything, changes nothing",
  client: "Reads what is published",
  administrator: "Manages accounts and clients, approves nothing",
};

const signIn = ({ email }: Sample): Promise<Outcome> => callAuth("sandbox/sign-in", { email });

export function SampleButtons({ samples, next }: { samples: readonly Sample[]; next?: string }): ReactNode {
  const { run, error, isPending } = useAction();
  return (
    <>
      <ul className="grid gap-2 sm:grid-cols-2">
        {samples.map((sample) => (
          <li key={sample.email}>
            <BareButton
              disabled={isPending}
              onClick={() =>
                run(
                  () => signIn(sample),
                  () => startAfresh(next ?? homeOf(sample.role)),
                )
              }
              className={`size-full rounded-md border px-3 py-2 text-left hover:bg-wash ${sample.role === "operator" ? "border-ink" : ""}`}
            >
              <span className="block font-medium">{sample.name}</span>
              <span className="text-xs text-muted">{DUTIES[sample.role]}</span>
            </BareButton>
          </li>
        ))}
      </ul>
      <ErrorMessage error={error} />
    </>
  );
}

/** Stays on the page if it is a piece of work that the new role may see, so that it can be handed on. */
function pageAfterSwitch(sample: Sample): string | undefined {
  const path = location.pathname;
  const isWork = path.startsWith("/console") && !path.startsWith("/console/accounts");
  const stays = isWork ? may(sample, "read unpublished work") : /^\/(indices|announcements)/.test(path);
  return stays ? undefined : homeOf(sample.role);
}

export function SampleMenu({ samples }: { samples: readonly Sample[] }): ReactNode {
  const { run, error } = useAction();
  return (
    <>
      <Menu small label="Act as">
        {samples.map((sample) => (
          <MenuItem
            key={sample.email}
            onSelect={() =>
              run(
                () => signIn(sample),
                () => startAfresh(pageAfterSwitch(sample)),
              )
            }
          >
            {sample.name}
            {sample.isCurrent && <Check aria-label="signed in" className="size-3.5" />}
          </MenuItem>
        ))}
      </Menu>
      <ErrorMessage error={error} />
    </>
  );
}
