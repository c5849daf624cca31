"use client";

import { useState, type ReactNode } from "react";
import {
  changeAccountAction,
  inviteAgainAction,
  resetPasswordAction,
  resetSecondFactorAction,
  signOutEverywhereAction,
} from "@/components/accounts/administration-actions";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Columns, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Menu, MenuItem, MenuRule } from "@/components/ui/menu";
import { ErrorMessage, SuccessMessage } from "@/components/ui/status";
import { useAction, type ActionState } from "@/components/ui/use-action";
import type { AccountListing } from "@/lib/access/accounts/accounts";
import { ROLE_NAMES, ROLES } from "@/lib/platform/actor";
import { AccountBadge } from "./account-badge";
import { IssuedNotice, NewAccount } from "./new-account";

interface MenuProps {
  readonly account: AccountListing;
  readonly run: ActionState["run"];
  readonly onNews: (news: ReactNode) => void;
}

function ChangeMenu({ account, run, onNews }: MenuProps): ReactNode {
  const { id, name, email, disabled, hasPassword, hasSecondFactor } = account;
  const say = (text: string) => () => onNews(<SuccessMessage>{text}</SuccessMessage>);
  const change = (to: Partial<AccountListing>): void =>
    run(
      () => changeAccountAction({ id, ...to }),
      () => onNews(undefined),
    );
  const items: ([label: string, act: () => void] | false)[] = [
    !disabled &&
      !hasPassword && [
        "Send an invitation",
        () =>
          run(
            () => inviteAgainAction(id),
            (issued) => onNews(<IssuedNotice {...issued} />),
          ),
      ],
    [
      "Issue a new password",
      () =>
        run(
          () => resetPasswordAction(id),
          (password) => onNews(<IssuedNotice {...{ email, password }} />),
        ),
    ],
    hasSecondFactor && [
      "Reset the second factor",
      () => run(() => resetSecondFactorAction(id), say(`${name} is signed out, and has no second factor.`)),
    ],
    !disabled && [
      "Sign out everywhere",
      () => run(() => signOutEverywhereAction(id), say(`${name} is signed out everywhere.`)),
    ],
    [disabled ? "Enable" : "Disable", () => change({ disabled: !disabled })],
  ];
  return (
    <Menu
      small
      isTall
      label={
        <>
          Change<span className="sr-only"> {name}</span>
        </>
      }
    >
      {items
        .filter((item) => item !== false)
        .map(([label, act]) => (
          <MenuItem key={label} onSelect={act}>
            {label}
          </MenuItem>
        ))}
      <MenuRule />
      {ROLES.filter((role) => role !== account.role).map((role) => (
        <MenuItem key={role} onSelect={() => change({ role })}>
          Give the role {ROLE_NAMES[role]}
        </MenuItem>
      ))}
    </Menu>
  );
}

const COLUMNS: Column<AccountListing>[] = [
  {
    header: "Name",
    sortBy: ({ name }) => name,
    cell: (account) => (
      <div className="wrap-anywhere">
        <span className="font-medium">{account.name}</span> <AccountBadge {...account} />
        <span className="block text-xs text-muted">{account.email}</span>
        <span className="block text-xs text-muted sm:hidden">
          {[ROLE_NAMES[account.role], account.organisation?.name].filter(Boolean).join(" · ")}
        </span>
      </div>
    ),
  },
  {
    header: "Role",
    minor: true,
    sortBy: ({ role }) => role,
    cell: ({ role, organisation }) => (
      <>
        {ROLE_NAMES[role]}
        {organisation && (
          <Link
            className="link block w-fit py-1 text-xs text-muted"
            href={`/console/accounts/organisations/${organisation.id}`}
          >
            {organisation.name}
          </Link>
        )}
      </>
    ),
  },
  {
    header: "Second factor",
    minor: true,
    sortBy: ({ hasSecondFactor }) => String(hasSecondFactor),
    cell: ({ hasSecondFactor }) => (hasSecondFactor ? "On" : <span className="text-muted">Off</span>),
  },
];

interface ManagerProps {
  readonly accounts: readonly AccountListing[];
  readonly organisations: readonly { id: string; name: string }[];
  /** Absent for someone who may only read the accounts. */
  readonly managerId?: string;
}

export function AccountManager({ accounts, organisations, managerId }: ManagerProps): ReactNode {
  const { run, error } = useAction();
  const [news, setNews] = useState<ReactNode>();
  const actions: Column<AccountListing> = {
    header: "Actions",
    numeric: true,
    cell: (account) =>
      account.id === managerId ? (
        <span className="text-xs text-muted">You</span>
      ) : (
        <ChangeMenu account={account} run={run} onNews={setNews} />
      ),
  };
  const table = (
    <Panel flush title="People">
      <DataTable
        label="Accounts"
        rows={accounts}
        columns={[...COLUMNS, managerId !== undefined && actions]}
        rowKey={({ id }) => id}
        limit={200}
      />
    </Panel>
  );
  if (!managerId) return table;
  return (
    <>
      {/* It may be shown only once, so it stays in sight of whichever row or form asked for it. */}
      <div className="sticky top-2 z-10 rounded-md bg-page empty:hidden">
        {error ? <ErrorMessage error={error} /> : news}
      </div>
      <Columns
        aside={
          <NewAccount
            organisations={organisations}
            onIssued={(issued) => setNews(issued && <IssuedNotice {...issued} />)}
          />
        }
      >
        {table}
      </Columns>
    </>
  );
}
