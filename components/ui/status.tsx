import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  neutral: { badge: "bg-muted/12 text-muted", callout: "bg-wash/60", text: "text-muted", Icon: Info },
  accent: {
    badge: "bg-accent/10 text-accent",
    callout: "border-accent/25 bg-accent/5",
    text: "text-accent",
    Icon: Info,
  },
  good: { badge: "bg-good/10 text-good", callout: "border-good/25 bg-good/5", text: "text-good", Icon: CircleCheck },
  warn: {
    badge: "bg-amber/20 text-warn",
    callout: "border-amber/50 bg-amber/10",
    text: "text-warn",
    Icon: TriangleAlert,
  },
  bad: { badge: "bg-bad/10 text-bad", callout: "border-bad/30 bg-bad/5", text: "text-bad", Icon: CircleAlert },
};
export type Tone = keyof typeof TONES;

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={clsx("inline-block rounded-full px-2 py-0.5 text-xs font-medium whitespace-nowrap", TONES[tone].badge)}
    >
      {children}
    </span>
  );
}

export function Callout({
  tone = "neutral",
  role,
  children,
}: {
  tone?: Tone;
  role?: "alert" | "status";
  children: ReactNode;
}): ReactNode {
  const { callout, text, Icon } = TONES[tone];
  return (
    <div role={role} className={clsx("flex gap-2.5 rounded-md border px-3 py-2", callout)}>
      <Icon aria-hidden className={clsx("mt-0.5 size-4 shrink-0", text)} />
      <div className="min-w-0 wrap-anywhere">{children}</div>
    </div>
  );
}

export function ErrorMessage({ error }: { error: string | undefined }): ReactNode {
  return (
    error && (
      <Callout tone="bad" role="alert">
        {error}
      </Callout>
    )
  );
}

export function SuccessMessage({ children }: { children: ReactNode }): ReactNode {
  return (
    <Callout tone="good" role="status">
      {children}
    </Callout>
  );
}

export function Warnings({ texts }: { texts: readonly string[] }): ReactNode {
  return texts.map((text) => (
    <Callout key={text} tone="warn">
      {text}
    </Callout>
  ));
}

const MOVES = { added: ["good", "Added"], removed: ["bad", "Deleted"] } as const;

export function MoveBadge({ change }: { change: "added" | "removed" | "kept" }): ReactNode {
  return change !== "kept" && <Badge tone={MOVES[change][0]}>{MOVES[change][1]}</Badge>;
}
