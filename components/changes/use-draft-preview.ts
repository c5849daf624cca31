import { useEffect, useState } from "react";
import { previewDraftAction } from "@/components/changes/actions";
import type { DraftPreview } from "@/lib/governance/methodology/read-draft";

const PAUSE_MS = 250;

/** What a draft would need, asked again after each pause in typing. With no question, the last answer stands. */
export function useDraftPreview(question: object | undefined): { preview?: DraftPreview; problem?: string } {
  const [answer, setAnswer] = useState<{ preview?: DraftPreview; problem?: string }>({});
  const asked = question && JSON.stringify(question);
  useEffect(() => {
    if (!asked) return undefined;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const outcome = await previewDraftAction(JSON.parse(asked) as object).catch(() => undefined);
      if (!isCurrent || !outcome) return;
      setAnswer((last) => ("error" in outcome ? { ...last, problem: outcome.error } : { preview: outcome.value }));
    }, PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [asked]);
  return answer;
}
