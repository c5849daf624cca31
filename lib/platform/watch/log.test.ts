import { afterEach, expect, it, vi } from "vitest";
import { loggablePath, logTo } from "./log";

afterEach(() => vi.unstubAllEnvs());

it("keeps secrets out of the log, wherever an error quotes them", () => {
  vi.stubEnv("PLUMBLINE_OIDC_CLIENT_SECRET", 'a "quoted" secret');
  vi.stubEnv("PLUMBLINE_SIGNING_KEY", "firstkey+one=,secondkey/two=");
  vi.stubEnv("PLUMBLINE_RUNTIME", JSON.stringify({ secret: "0123456789abcdef" }));
  const lines: string[] = [];
  const message =
    'smtp://user:p@ss@host:25, a "quoted" secret, secondkey/two=, 0123456789abcdef,\nplb_a-B_9,\twhsec_ab+/=';
  logTo({ write: (line) => lines.push(line) }).error(
    { err: Object.assign(new Error(message), { row: "hash" }) },
    "failed",
  );
  const { level, msg, err } = JSON.parse(lines[0]!);
  expect([level, msg, err.message]).toEqual(["error", "failed", "smtp://user:…@host:25, …, …, …,\n…,\t…"]);
  expect(lines[0]).not.toMatch(/quoted|secondkey|0123456789abcdef|plb_|whsec_|"hash"/);
});

it("logs no query, and no key in a path", () => {
  expect(loggablePath("/sign-in/password?link=abc")).toBe("/sign-in/password");
  expect(loggablePath(`/subscriptions/${"k".repeat(22)}/confirm`)).toBe("/subscriptions/…/confirm");
});
