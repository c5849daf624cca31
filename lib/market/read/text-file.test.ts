import path from "node:path";
import iconv from "iconv-lite";
import { describe, expect, it, vi } from "vitest";
import { folderWith } from "./testing/folder";
import { decodeText, readTextFile } from "./text-file";

const TEXT = "asset,name\nGLE,Société Générale – €\n";

describe("decoding", () => {
  it.each(
    ["utf-8", "utf-16le", "utf-16be"].flatMap((encoding) => [true, false].map((addBOM) => ({ encoding, addBOM }))),
  )("reads $encoding, with a byte-order mark: $addBOM", ({ encoding, addBOM }) => {
    const warn = vi.fn();
    expect(decodeText("upload.csv", new Uint8Array(iconv.encode(TEXT, encoding, { addBOM })), warn)).toBe(TEXT);
    expect(warn).not.toHaveBeenCalled();
  });

  it.each(["\r\n", "\r"])("makes the line end %j plain", (end) => {
    expect(decodeText("upload.csv", Buffer.from(TEXT.replaceAll("\n", end)), vi.fn())).toBe(TEXT);
  });

  it("reads Windows-1252, and says that it did", () => {
    const warn = vi.fn();
    expect(decodeText("upload.csv", iconv.encode(TEXT, "windows-1252"), warn)).toBe(TEXT);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/^upload.csv is not UTF-8/));
  });

  it.each([`\uFEFF${TEXT}`, TEXT.repeat(9)])("does not let one stray byte garble a UTF-8 file (%#)", (text) => {
    const bytes = Buffer.concat([Buffer.from(text), Buffer.from("NESN,Nestlé\n", "latin1")]);
    expect(() => decodeText("upload.csv", bytes, vi.fn())).toThrow(
      /^upload.csv mixes UTF-8 with another encoding, near/,
    );
  });

  it.each(["utf-8", "windows-1252"])("reads a lone accent in %s, however far down it is", (encoding) => {
    for (const text of [
      "a,b\nA,Nestlé",
      "a;b\nA;1,5 €\n",
      "a,b\nA,1\u00a0000\n",
      `a,b\n${"A,1\n".repeat(99_000)}Telefónica,Diseño\n`,
    ])
      expect(decodeText("upload.csv", iconv.encode(text, encoding), vi.fn()) === text).toBe(true);
  });

  it("keeps a mark of earlier damage that a UTF-8 file really holds", () => {
    expect(decodeText("upload.csv", Buffer.from("Nestl\uFFFD,SociÃ©tÃ©\n"), vi.fn())).toBe("Nestl\uFFFD,SociÃ©tÃ©\n");
  });

  it.each([
    ["PK\x03\x04\x14\x00", "upload.csv is a workbook or an archive, not text. Save it as CSV."],
    ["asset\nA\0B\n", "upload.csv is not a text file."],
    ["\xff\xfea\0b", "upload.csv is not a text file, or is cut off."],
  ])("refuses %j", (content, message) => {
    expect(() => decodeText("upload.csv", Buffer.from(content, "latin1"), vi.fn())).toThrow(message);
  });
});

describe("reading a file", () => {
  it("takes one of just the limit, and refuses one byte more", () => {
    const file = path.join(folderWith({ "a.txt": "a".repeat(1_000_001) }), "a.txt");
    expect(readTextFile(file, 1_000_001, vi.fn())).toHaveLength(1_000_001);
    expect(() => readTextFile(file, 1_000_000, vi.fn())).toThrow("a.txt is larger than 1 MB");
  });

  it("says why one cannot be read", () => {
    const folder = folderWith({});
    expect(() => readTextFile(path.join(folder, "a.txt"), 1_000_000, vi.fn())).toThrow("there is no such file");
    expect(() => readTextFile(folder, 1_000_000, vi.fn())).toThrow("it is a folder");
  });
});
