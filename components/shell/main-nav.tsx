"use client";

import clsx from "clsx";
import { Check, Menu as MenuIcon } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Menu, MenuItem, MenuRule } from "@/components/ui/menu";
import { TabLink, useCurrentTab, type Destination } from "@/components/ui/tabs";

interface MainNavProps {
  readonly groups: readonly (readonly Destination[])[];
  /** There are too many for a phone's or a tablet's row, so there they fold into a menu. */
  readonly isCrowded: boolean;
}

export function MainNav({ groups, isCrowded }: MainNavProps): ReactNode {
  const current = useCurrentTab(groups.flat());
  const parted = (rule: ReactNode, show: (destination: Destination) => ReactNode): ReactNode =>
    groups.map((group, place) => (
      <Fragment key={place}>
        {place > 0 && rule}
        {group.map(show)}
      </Fragment>
    ));
  const label = (
    <>
      <MenuIcon aria-hidden />
      <span className="sr-only">Sections: </span>
      <span className="max-w-28 truncate">{current?.label ?? "Menu"}</span>
    </>
  );
  return (
    <nav
      aria-label="Main"
      className={clsx(
        "flex min-w-0",
        isCrowded ? "lg:max-xl:order-last lg:max-xl:w-full xl:flex-1" : "max-md:order-last max-md:w-full",
      )}
    >
      <div className={clsx("-mb-px flex gap-3.5 overflow-x-auto", isCrowded && "max-lg:hidden")}>
        {parted(<span aria-hidden className="my-auto h-4 border-l border-edge" />, (tab) => (
          <TabLink key={tab.href} {...tab} isCurrent={tab === current} />
        ))}
      </div>
      {isCrowded && (
        <div className="flex items-center lg:hidden">
          <Menu look="quiet" label={label} isTall>
            {parted(<MenuRule />, (tab) => (
              <MenuItem key={tab.href} asChild>
                <Link href={tab.href} aria-current={tab === current ? "page" : undefined}>
                  <span className="py-0.5">{tab.label}</span>
                  {tab === current && <Check aria-hidden className="size-3.5" />}
                </Link>
              </MenuItem>
            ))}
          </Menu>
        </div>
      )}
    </nav>
  );
}
