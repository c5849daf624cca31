import { Refusal } from "../core/errors";
import { outageOf } from "../platform/outage";
import { fail } from "./output";
import { program } from "./program";

// A reader such as `head` may close the pipe early, which is no failure of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  const refusal = error instanceof Refusal ? error : outageOf(error);
  if (!refusal && process.env.PLUMBLINE_LOG === "debug") throw error;
  const message =
    refusal?.message ??
    `It failed in Plumbline itself: ${String(error).trim().replace(/\s+/g, " ")} (PLUMBLINE_LOG=debug shows where.)`;
  fail(message);
}
