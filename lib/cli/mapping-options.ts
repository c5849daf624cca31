import { InvalidArgumentError, Option, type Command } from "commander";
import { SETTINGS, TEXT_SETTINGS, type Mapping } from "../market/read/mapping";

type Pairs = Record<string, string>;
export type MappingOptions = Omit<Mapping, "columns" | "tickers"> & { column?: Pairs; ticker?: Pairs };

function pair(text: string, earlier: Pairs = {}): Pairs {
  const [, name, value] = /^(.+)=(.+)$/.exec(text) ?? [];
  if (!name || !value) throw new InvalidArgumentError("Expected two names with an equals sign between them.");
  return { ...earlier, [name.trim()]: value.trim() };
}

/** Adds the options that settle what a market file leaves open. In a folder, a file's name gives its kind. */
export function addMappingOptions(command: Command, { withKind }: { withKind: boolean }): void {
  const options = [
    ...Object.entries(TEXT_SETTINGS).map(
      ([name, { label, example }]) => new Option(`--${name} <${example}>`, label.toLowerCase()),
    ),
    ...Object.entries(SETTINGS)
      .filter(([name]) => withKind || name !== "kind")
      .map(([name, { label, choices }]) =>
        new Option(`--${name} <choice>`, label.toLowerCase()).choices(Object.keys(choices)),
      ),
    new Option(
      "--column <heading=field>",
      "what a column holds, by its heading or number; repeat it for more",
    ).argParser(pair),
    new Option("--ticker <ticker=id>", "the asset that a ticker stands for; repeat it for more").argParser(pair),
  ];
  for (const option of options) command.addOption(option.helpGroup("Reading market files:"));
}

export function mappingOf({ column, ticker, ...options }: MappingOptions): Mapping {
  const settings = Object.entries(options).filter(
    ([name, value]) => value && (name in SETTINGS || name in TEXT_SETTINGS),
  );
  return { ...Object.fromEntries(settings), columns: column, tickers: ticker };
}
