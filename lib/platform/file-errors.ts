import { Refusal } from "../core/errors";

const CAUSES: Record<string, string> = {
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
};

function causeOf(error: unknown, missing: string): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return code === "ENOENT" ? missing : (CAUSES[code] ?? (code || message));
}

export const unreadable = (file: string, error: unknown): Refusal =>
  new Refusal("invalid-input", `${file} cannot be read: ${causeOf(error, "there is no such file")}.`);

export const unwritable = (file: string, error: unknown): Refusal =>
  new Refusal("unavailable", `${file} cannot be written: ${causeOf(error, "its folder does not exist")}.`);
