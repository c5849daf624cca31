import { acceptExceptions } from "../../operations/decisions/accept-exceptions";
import { listExceptions } from "../../governance/exceptions/read-exceptions";
import type { Scene } from "./cast";

// The simulated market brings the data exceptions. Those on CEDAR and JUNIPER are left open, for June's reviews.
export const EXCEPTION_SCENES: readonly Scene[] = [
  {
    day: "2025-06-24",
    async play({ as }) {
      const exceptions = await listExceptions(as("operator"), { asset: "EGRET", check: "supply-jump", status: "open" });
      await acceptExceptions(as("operator"), {
        ids: exceptions.map(({ id }) => id),
        reason: "The coins were unlocked on that day, as the project's schedule says. The chain shows the same supply.",
      });
    },
  },
];
