import { Option, type Command } from "commander";

export interface IndexOptions {
  readonly index?: string[];
  readonly visibility?: string;
  readonly empty?: boolean;
}

/** The options that say which indices a new installation holds. */
export function addIndexOptions(command: Command, defaultVisibility: string): Command {
  return command
    .addOption(
      new Option(
        "--index <index>",
        "hold only this: a methodology file, a folder of them, or a built-in ticker; repeat it for more",
      ).argParser((name, names: string[] | undefined) => [...(names ?? []), name]),
    )
    .option(
      "--visibility <who>",
      `who may read your own indices: public, licensed or internal (default: ${defaultVisibility})`,
    );
}
