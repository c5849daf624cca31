import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { check } from "../engine/testing/property";
import { partsAround, zippedAround } from "./zipped-page";

const [OLD, NEW] = ["b2xkLW5vbmNl", "bmV3LW5vbmNl"];
const piece = fc.oneof(
  fc.constantFrom(OLD, OLD, OLD.slice(1), '<script nonce="', "\xff".repeat(20), "level ".repeat(9000)),
  fc.string(),
);

it("gives the gzip of the page with another nonce, wherever and however often that stands", () => {
  check(
    300,
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const page = pieces.join("");
      const zip = zippedAround(partsAround(Buffer.from(page, "latin1"), OLD), NEW.length);
      expect(gunzipSync(zip(Buffer.from(NEW))).toString("latin1") === page.replaceAll(OLD, NEW)).toBe(true);
    }),
  );
});
