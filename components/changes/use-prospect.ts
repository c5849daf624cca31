import { useEffect, useState } from "react";
import { prospectAction } from "@/components/changes/actions";
import type { Prospect } from "@/lib/governance/methodology/read-draft";

const PAUSE_MS = 250;

/** What a draft would need, asked again after each pause in typing. With no question, the last answer stands. */
export function useProspect(question: object | undefined): { prospect?: Prospect; problem?: string } {
  const [answer, setAnswer] = useState<{ prospect?: Prospect; problem?: string }>({});
  const asked = question && JSON.stringify(question);
  useEffect(() => {
    if (!asked) return undefined;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const outcome = await prospectAction(JSON.parse(asked) as object).catch(() => undefined);
      if (!isCurrent || !outcome) return;
      setAnswer((last) => ("error" in outcome ? { ...last, problem: outcome.error } : { prospect: outcome.value }));
    }, PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [asked]);
  return answer;
}
