import clsx from "clsx";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { plural } from "@/lib/core/numbers/format";
import { daysBetween, type Day } from "@/lib/core/time/day";
import type { Duty } from "@/lib/governance/registers/read-registers";

function howSoon(today: Day, due: Day): string {
  const days = daysBetween(today, due);
  return days < 0 ? `${plural(-days, "day")} late` : days ? `in ${plural(days, "day")}` : "today";
}

export function DutyList({ duties, today }: { duties: readonly Duty[]; today: Day }): ReactNode {
  return (
    <ul className="divide-y">
      {duties.map(({ id, href, title, register, owner, due, isOverdue }) => (
        <li key={id} className="flex items-start justify-between gap-4 px-4 py-2.5">
          <div className="min-w-0">
            <Link className="link line-clamp-2 font-medium wrap-anywhere" href={href}>
              {title}
            </Link>
            <p className="mt-0.5 text-xs text-muted">
              {register} · {id} · {owner?.name ?? "Unassigned"}
            </p>
          </div>
          <div className="shrink-0 text-right tabular-nums">
            {due}
            <p className={clsx("mt-0.5 text-xs", isOverdue ? "font-medium text-bad" : "text-muted")}>
              {howSoon(today, due)}
            </p>
          </div>
        </li>
      ))}
    </ul>
  );
}
