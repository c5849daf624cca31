import type { ReactNode } from "react";
import { currentContext } from "@/components/request/context";
import type { DecimalText } from "@/lib/core/numbers/decimal";
import { readLiveLevels } from "@/lib/publication/real-time-levels";
import { LiveLine } from "./live-line";

/**
 * An index's indicative level, kept current, against its last close. Where no feed prices it, it shows nothing.
 * The page may be cached, so it holds only the room for the level, which comes from the stream.
 */
export async function LiveLevel({ ticker, close }: { ticker: string; close: DecimalText }): Promise<ReactNode> {
  const [latest] = await readLiveLevels(await currentContext(), [ticker]);
  return <LiveLine key={ticker} {...{ ticker, close }} isExpected={latest?.level !== undefined} />;
}
