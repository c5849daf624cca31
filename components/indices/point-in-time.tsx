"use client";

import { History } from "lucide-react";
import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { Popover } from "radix-ui";
import { useState, type ComponentProps, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { InputField } from "@/components/ui/field";
import { Link } from "@/components/ui/link";
import { fieldsOf } from "@/components/ui/use-action";

/** Adds the page's own `knownAt`, if it has one, to an address. */
export function useKeepingKnownAt(): (href: string) => string {
  const knownAt = useSearchParams().get("knownAt");
  return (href) => (knownAt ? `${href}${href.includes("?") ? "&" : "?"}${new URLSearchParams({ knownAt })}` : href);
}

/** A link between published pages, which stays at the same moment of the past. */
export function KnownLink({ href, ...rest }: ComponentProps<typeof Link> & { href: string }): ReactNode {
  return <Link {...rest} href={useKeepingKnownAt()(href)} />;
}

export function PointInTimeMenu(): ReactNode {
  const [router, path, query] = [useRouter(), usePathname(), useSearchParams()];
  const [isOpen, setOpen] = useState(false);
  const show = (knownAt: string): void => {
    const next = new URLSearchParams(query);
    next.delete("version");
    if (knownAt) next.set("knownAt", knownAt);
    else next.delete("knownAt");
    setOpen(false);
    router.push(`${path}?${next}`);
  };
  return (
    <Popover.Root open={isOpen} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button>
          <History aria-hidden />
          Point in time
        </Button>
      </Popover.Trigger>
      <Popover.Content
        aria-label="Point in time"
        align="end"
        sideOffset={6}
        collisionPadding={8}
        className="floating w-72 p-4"
      >
        <form className="space-y-3" onSubmit={(event) => show(`${fieldsOf(event)("moment")}Z`)}>
          <InputField
            label="Moment, in UTC"
            hint="Shows what had been published by then, before any later restatement."
            type="datetime-local"
            name="moment"
            required
            defaultValue={query.get("knownAt")?.slice(0, 16)}
          />
          <div className="flex gap-2">
            <Button type="submit" look="primary">
              Show
            </Button>
            {query.has("knownAt") && <Button onClick={() => show("")}>Back to now</Button>}
          </div>
        </form>
      </Popover.Content>
    </Popover.Root>
  );
}
