"use client";

import { createContext, useContext, useEffect, useState, type ReactNode } from "react";
import { BareButton, useIsLive } from "@/components/ui/button";
import { Callout } from "@/components/ui/status";

// An unannounced change must not outlast its author's visit, so it is kept for the tab and never in localStorage.

const PREFIX = "draft ";
const Author = createContext<string | undefined>(undefined);

/** A browser may forbid its storage, or have no room. The form then works without it. */
function withStorage<Result>(act: (storage: Storage) => Result): Result | undefined {
  try {
    return act(sessionStorage);
  } catch {
    return undefined;
  }
}

/** Erases the drafts of anyone but the person signed in, however their session ended. */
export function DraftAuthor({ id, children }: { id: string | undefined; children: ReactNode }): ReactNode {
  useEffect(() => {
    withStorage((storage) => {
      for (const key of Object.keys(storage))
        if (key.startsWith(PREFIX) && !key.startsWith(`${PREFIX}${id} `)) storage.removeItem(key);
    });
  }, [id]);
  return <Author value={id}>{children}</Author>;
}

interface KeptDraft<Fields> {
  readonly fields: Fields;
  change(some: Partial<Fields>): void;
  /** Once it is saved. */
  forget(): void;
  /** Says that it was restored, and offers to discard it. A form is started afresh when this comes or goes. */
  readonly restored?: ReactNode;
}

/** A form's fields, which are there again on coming back to `place`, unless what they started from has changed. */
export function useKeptDraft<Fields extends object>(place: string, given: Fields): KeptDraft<Fields> {
  const key = `${PREFIX}${useContext(Author)} ${place}`;
  const [start] = useState(given);
  const [{ fields, origin }, setDraft] = useState<{ fields: Fields; origin?: "start" | "storage" }>({ fields: start });
  const forget = (): void => withStorage((storage) => storage.removeItem(key));

  if (useIsLive() && !origin) {
    const kept = withStorage(
      (storage) => JSON.parse(storage.getItem(key)!) as { start: Fields; fields: Fields } | null,
    );
    const isCurrent = kept && JSON.stringify(kept.start) === JSON.stringify(start);
    setDraft(isCurrent ? { fields: kept.fields, origin: "storage" } : { fields: start, origin: "start" });
  }
  useEffect(() => {
    if (!origin) return;
    withStorage((storage) => {
      if (JSON.stringify(fields) === JSON.stringify(start)) storage.removeItem(key);
      else storage.setItem(key, JSON.stringify({ start, fields }));
    });
  }, [key, origin, start, fields]);

  return {
    fields,
    change: (some) => setDraft((draft) => ({ ...draft, fields: { ...draft.fields, ...some } })),
    forget,
    restored:
      origin === "storage" ? (
        <Callout tone="accent" role="status">
          These are your edits from before you left. They are not saved yet.{" "}
          <BareButton className="link" onClick={() => setDraft({ fields: start, origin: "start" })}>
            Discard them
          </BareButton>
        </Callout>
      ) : undefined,
  };
}
