import { acceptFindings } from "../../governance/exceptions/accept";
import { listFindings } from "../../governance/exceptions/read-findings";
import type { Scene } from "./cast";

// The simulated market brings the findings. Those on CEDAR and JUNIPER are left open, for June's reviews.
export const DOUBT_SCENES: readonly Scene[] = [
  {
    day: "2025-06-24",
    async play({ as }) {
      const findings = await listFindings(as("operator"), { asset: "EGRET", check: "supply-jump", status: "open" });
      await acceptFindings(as("operator"), {
        ids: findings.map(({ id }) => id),
        reason: "The coins were unlocked on that day, as the project's schedule says. The chain shows the same supply.",
      });
    },
  },
];
