import type { Tone } from "@/components/ui/status";
import type { History, PublishedVersion } from "@/lib/assurance/guide/versions";

export const STATUSES: Record<PublishedVersion["status"], readonly [Tone, string]> = {
  "in-force": ["good", "In force"],
  announced: ["warn", "Not yet in force"],
  superseded: ["neutral", "Superseded"],
  ceased: ["neutral", "Ceased"],
};

/** Newest first. */
export const versionOptions = ({ versions }: History): [string, string][] =>
  versions
    .toReversed()
    .map(({ version: { version }, status }) => [version, `${version} (${STATUSES[status][1].toLowerCase()})`]);
