import { useRef, useState, type ReactNode } from "react";
import { describeVersion } from "@/lib/methodology/describe";
import { describePolicy } from "@/lib/methodology/describe-policy";
import { valueAt } from "@/lib/methodology/draft";
import type { Mistake } from "@/lib/methodology/parse";
import type { Methodology } from "@/lib/methodology/schema";
import { DOCUMENT, settingsOf, VERSION, type Path } from "@/lib/methodology/shape";
import { capitalised, sectionOf, termOf } from "@/lib/methodology/terms";
import { MistakeList } from "../mistake-list";
import { GRID, Setting, settingSlot } from "./setting";
import { addressOf, mistakesAt, startsWith, type FormState, type Slot } from "./slot";

interface DocumentFormProps extends Omit<FormState, "currency"> {
  readonly data: unknown;
  readonly lastRight: Methodology | undefined;
  readonly hidden: readonly Path[];
}

/** What most changes are about. */
const OPEN = ["Schedule", "Selection", "Weighting"];

export function DocumentForm({ data, lastRight, hidden, ...state }: DocumentFormProps): ReactNode {
  const form = useRef<HTMLDivElement>(null);
  const header: Slot = {
    ...state,
    currency: lastRight?.currency ?? "",
    path: [],
    keys: ["index"],
    shape: DOCUMENT,
    value: data,
    label: "",
  };
  const path = ["versions", 0];
  const version: Slot = { ...header, path, keys: ["version"], shape: VERSION, value: valueAt(data, path) };
  const slots = [header, version]
    .flatMap((group) => Object.entries(settingsOf(group.shape)).map(([key, shape]) => settingSlot(group, key, shape)))
    .filter((slot) => slot.keys[1] !== "versions" && !hidden.some((one) => startsWith(slot.path, one)));
  const titles = [...new Set(slots.map(({ keys }) => sectionOf(keys[1]!)))];
  const prose = lastRight && [
    ...describeVersion(lastRight.versions[0], lastRight.currency, lastRight.returnType),
    { title: "Governance", rules: describePolicy(lastRight.versions[0].policy) },
  ];

  const show = ({ path }: Mistake): void => {
    const places = [...(form.current?.querySelectorAll<HTMLElement>("[data-setting]") ?? [])];
    const place = places.findLast(({ dataset }) => `${addressOf(path)}/`.startsWith(`${dataset.setting}/`));
    place?.closest("details")?.setAttribute("open", "");
    place?.querySelector<HTMLElement>("input, select, button")?.focus({ preventScroll: true });
    place?.scrollIntoView({ block: "center" });
  };
  return (
    <div ref={form} className="space-y-3">
      {titles.map((title) => {
        const inside = slots.filter(({ keys }) => sectionOf(keys[1]!) === title);
        // Steps show their own sentences.
        const hasSteps = title === "Selection" || title === "Weighting";
        const rules = hasSteps ? [] : (prose?.find((section) => section.title === title)?.rules ?? []);
        // A new index needs its ticker first of all.
        const startsOpen = OPEN.includes(title) || inside.some(({ keys }) => keys[1] === "ticker");
        return (
          <Section
            key={title}
            title={title}
            wantsOpen={startsOpen || inside.some((slot) => mistakesAt(slot, true).length > 0)}
          >
            {rules.length > 0 && (
              <p className="col-span-full max-w-3xl leading-relaxed text-muted">
                {rules.map(({ text }) => text).join(" ")}
              </p>
            )}
            {inside.map((slot) => (
              <Setting key={addressOf(slot.path)} slot={slot} isBare={inside.length === 1} />
            ))}
          </Section>
        );
      })}
      <MistakeList
        items={state.mistakes.map((mistake) => {
          const isOffered =
            slots.some((slot) => startsWith(mistake.path, slot.path)) && !mistake.message.includes("not a setting");
          return {
            text: isOffered
              ? `${trailOf(mistake)}: ${mistake.message}.`
              : `Under YAML, line ${mistake.line}: ${mistake.text}`,
            show: () => show(mistake),
          };
        })}
      />
    </div>
  );
}

/** Such as "Weighting, step 2, cap". */
function trailOf({ path }: Mistake): string {
  const steps = path[0] === "versions" ? path.slice(2) : path;
  const names = steps.map((key, at) => {
    const term = termOf(steps.slice(0, at + 1).filter((one) => typeof one === "string"));
    return typeof key === "number" ? `${term.each ?? "entry"} ${key + 1}` : term.label.toLowerCase();
  });
  return capitalised(names.join(", "));
}

/** Once it has opened for a mistake, it stays open while that is put right. */
function Section({
  title,
  wantsOpen,
  children,
}: {
  title: string;
  wantsOpen: boolean;
  children: ReactNode;
}): ReactNode {
  const [hasOpened, setHasOpened] = useState(wantsOpen);
  if (wantsOpen && !hasOpened) setHasOpened(true);
  return (
    <details open={hasOpened} aria-label={title} className="rounded-lg border bg-surface">
      <summary className="px-4 py-3 font-semibold">{title}</summary>
      <div className={`px-4 pb-4 ${GRID}`}>{children}</div>
    </details>
  );
}
