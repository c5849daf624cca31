import { fileOf } from "../../market/read/input";
import { LIMITS, tooLarge } from "../../market/read/limits";
import type { Mapping } from "../../market/read/mapping";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput } from "../../platform/input";
import { offThread } from "../../platform/threads/off-thread";
import { takeFiles, type FilesTaken } from "./take-files";
import type { GivenFile } from "./remembered";
import { fileNameInput, mappingInput, sourceInput } from "./terms";

export interface Upload {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly source?: string;
  readonly mapping?: Mapping;
}

export function parseUpload({ name: given, bytes, source = "", mapping = {} }: Upload): GivenFile & { source: string } {
  const name = parseInput(fileNameInput, given);
  if (bytes.length > LIMITS.uploadBytes) throw tooLarge(name, LIMITS.uploadBytes);
  return {
    file: fileOf(name, bytes),
    source: parseInput(sourceInput, source),
    mapping: parseInput(mappingInput, mapping),
  };
}

/** Imports all of a file, or nothing. It can be repeated without effect. */
export const importFile = offThread(
  "lib/operations/imports/import-file.ts",
  "importFile",
  async (context: Context, upload: Upload): Promise<FilesTaken> => {
    authorise(context, "import market data");
    const { source, ...given } = parseUpload(upload);
    return writing(context, (scope) => takeFiles(scope, [given], { source }));
  },
);
