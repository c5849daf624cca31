import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { ROOT } from "../platform/root";
import { settingsSchema } from "../platform/settings";
import { program } from "./program";
import { shellWith } from "./testing/run";

const read = (file: string) => readFileSync(path.join(ROOT, file), "utf8");
const blocksOf = (page: string, language: string) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(([, text]) => text);

describe("the tutorial", () => {
  const page = read("docs/tutorial.md");
  const [assets, prices, events, nextDay] = blocksOf(page, "csv");
  const run = shellWith({
    "market/assets.csv": assets,
    "market/prices.csv": prices,
    "market/events.csv": events,
    "next/prices.csv": nextDay,
    "three.yaml": blocksOf(page, "yaml")[0],
  });

  it("prints what it shows", () => {
    const commands = blocksOf(page, "console")[0].split("$ npx plumbline ").slice(1);
    expect(commands).toHaveLength(2);
    for (const [line, ...shown] of commands.map((text) => text.split("\n")))
      expect(run(line)).toEqual({ status: 0, stdout: shown.join("\n"), stderr: "" });
    const [, level] = /publishes the close, at ([\d.]+)\./.exec(page)!;
    expect(run("calc three.yaml --data market --data next").stdout).toContain(`2025-02-05,THREE,${level}\n`);
  });
});

describe("the reference", () => {
  it("has each command and option as the program declares it", async () => {
    const sentence = (text: string) => `${text[0].toUpperCase()}${text.slice(1)}.`;
    const table = (parts) => {
      const rows = parts.map((part) => {
        const notes = [
          part.description && sentence(part.description),
          part.argChoices && `One of ${part.argChoices.map((choice) => `\`${choice}\``).join(", ")}.`,
          part.defaultValue !== undefined && `By default \`${part.defaultValue}\`.`,
          part.mandatory && "Required.",
        ];
        return `| \`${part.flags ?? part.name()}\` | ${notes.filter(Boolean).join(" ")} |`;
      });
      return rows.length > 0 ? ["| Give | Meaning |", "| - | - |", ...rows].join("\n") : "";
    };
    const isForFiles = ({ helpGroupHeading }) => helpGroupHeading !== undefined;
    const sections = program.commands.flatMap((command) => [
      `## ${command.name()}`,
      `\`plumbline ${command.name()} ${command.usage()}\`: ${command.description()}.`,
      table([...command.registeredArguments, ...command.options].filter((one) => one.description && !isForFiles(one))),
    ]);
    const page = [
      "# Commands",
      "<!-- Generated from lib/cli/program.ts by `npx vitest run lib/cli/manual.test.ts -u`. -->",
      "Run each with `npx plumbline`. Results go to standard output and warnings to standard error. Bad input ends with exit status 1. Every command that reads market files also takes the [options for reading them](market-data.md#what-is-asked).",
      ...sections,
    ];
    const formatted = await format(page.join("\n\n"), { parser: "markdown" });
    await expect(formatted).toMatchFileSnapshot("../../docs/reference/commands.md");
  });

  it("has each setting of the environment, with the schema's default", () => {
    const rows = read("docs/reference/settings.md").split("\n");
    const defaults = settingsSchema.parse({});
    for (const name of Object.keys(settingsSchema.shape))
      expect(rows.find((row) => row.startsWith(`| \`${name}\``))?.split("|")[2], name).toContain(defaults[name] ?? " ");
  });
});

it("has no link that leads nowhere", () => {
  const inDocs = readdirSync(path.join(ROOT, "docs"), { recursive: true, encoding: "utf8" });
  const pages = ["README.md", "CHANGELOG.md", ...inDocs.filter((f) => f.endsWith(".md")).map((f) => `docs/${f}`)];
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      const isThere = existsSync(path.join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return isThere ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
