"use client";

import { ChevronDown } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";
import { Button } from "./button";
import type { ButtonLook } from "./button-style";

export function Menu({
  label,
  children,
  isTall,
  ...look
}: ButtonLook & { label: ReactNode; disabled?: boolean; isTall?: boolean; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button {...look}>
          {label}
          <ChevronDown aria-hidden className="text-muted" />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Content
        align="end"
        sideOffset={6}
        collisionPadding={8}
        className={`floating min-w-48 overflow-y-auto p-1 text-sm ${isTall ? "max-h-(--radix-dropdown-menu-content-available-height)" : "max-h-96"}`}
      >
        {children}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

export function MenuItem(props: ComponentProps<typeof DropdownMenu.Item>): ReactNode {
  return (
    <DropdownMenu.Item
      {...props}
      className="flex cursor-pointer items-center justify-between gap-4 rounded px-2.5 py-1.5 outline-none! data-highlighted:bg-wash"
    />
  );
}

export function MenuRule(): ReactNode {
  return <DropdownMenu.Separator className="-mx-1 my-1 border-t" />;
}
