import { useRef, useState, type ReactNode } from "react";
import { capitalised } from "@/lib/core/numbers/format";
import { describeVersion } from "@/lib/methodology/describe";
import { describePolicy } from "@/lib/methodology/describe-policy";
import { valueAt } from "@/lib/methodology/draft";
import type { Mistake } from "@/lib/methodology/parse";
import type { Methodology } from "@/lib/methodology/schema";
import { DOCUMENT, settingsOf, VERSION, type Path } from "@/lib/methodology/shape";
import { sectionOf, termOf } from "@/lib/methodology/terms";
import { MistakeList } from "../mistake-list";
import { GRID, Setting, settingSlot } from "./setting";
import { Shortcuts } from "./shortcuts";
import { addressOf, mistakesAt, startsWith, type FormState, type Slot } from "./slot";

interface DocumentFormProps extends Omit<FormState, "currency"> {
  readonly data: unknown;
  readonly lastRight: Methodology | undefined;
  readonly hidden: readonly Path[];
}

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

  const show = (path: Mistake["path"]): void => {
    const places = [...(form.current?.querySelectorAll<HTMLElement>("[data-setting]") ?? [])];
    const place = places.findLast(({ dataset }) => `${addressOf(path)}/`.startsWith(`${dataset.setting}/`));
    place?.closest("details")?.setAttribute("open", "");
    const control = place?.querySelector<HTMLElement>("input, select") ?? place?.querySelector("button");
    control?.focus({ preventScroll: true });
    (control ?? place)?.scrollIntoView({ block: "center" });
  };
  return (
    <div ref={form} className="space-y-3">
      <Shortcuts data={data} onChoose={show} />
      {titles.map((title) => {
        const inside = slots.filter(({ keys }) => sectionOf(keys[1]!) === title);
        // Steps show their own sentences.
        const hasSteps = title === "Selection" || title === "Weighting";
        const gist = prose
          ?.find((section) => section.title === title)
          ?.rules.map(({ text }) => text)
          .join(" ");
        // Weighting is short and the most often changed, and a new index needs its ticker first of all.
        const startsOpen = title === "Weighting" || inside.some(({ keys }) => keys[1] === "ticker");
        return (
          <Section
            key={title}
            title={title}
            gist={gist}
            wantsOpen={startsOpen || inside.some((slot) => mistakesAt(slot, true).length > 0)}
          >
            {gist && !hasSteps && <p className="col-span-full max-w-3xl leading-relaxed text-muted">{gist}</p>}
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
            show: () => show(mistake.path),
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
  gist,
  wantsOpen,
  children,
}: {
  title: string;
  /** Its rules in prose, shown while it is folded. */
  gist?: string;
  wantsOpen: boolean;
  children: ReactNode;
}): ReactNode {
  const [hasOpened, setHasOpened] = useState(wantsOpen);
  if (wantsOpen && !hasOpened) setHasOpened(true);
  return (
    <details open={hasOpened} aria-label={title} className="group rounded-lg border bg-surface">
      <summary className="px-4 py-3 font-semibold">
        {title}
        {gist && (
          <span aria-hidden className="mt-1 line-clamp-2 font-normal text-muted group-open:hidden">
            {gist}
          </span>
        )}
      </summary>
      <div className={`px-4 pb-4 ${GRID}`}>{children}</div>
    </details>
  );
}
