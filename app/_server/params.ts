import type { Day } from "@/lib/core/time/day";
import type { Instant } from "@/lib/core/time/instant";
import { dayInput, momentInput, parseInput } from "@/lib/platform/input";

export interface RouteProps<Name extends string = never> {
  readonly params: Promise<Record<Name, string>>;
  readonly searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export const titledById = async ({ params }: RouteProps<"id">): Promise<{ title: string }> => ({
  title: (await params).id,
});

type Param = string | string[] | undefined;

export const textParam = (param: Param): string | undefined => [param].flat()[0] || undefined;

export function dayParam(param: Param): Day | undefined {
  return parseInput(dayInput("The date").optional(), textParam(param));
}

export function countParam(param: Param): number | undefined {
  const text = textParam(param) ?? "";
  return /^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined;
}

export function knownAtParam(param: Param): Instant | undefined {
  return parseInput(momentInput("knownAt").optional(), textParam(param));
}

/** Those that are given and not empty. */
export function textParams(params: Record<string, Param>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(params).flatMap(([name, param]) => (textParam(param) ? [[name, textParam(param)!]] : [])),
  );
}
