import { expect, it } from "vitest";
import { base32, otpauthUri, stepOfCode } from "./totp";

const secret = Buffer.from("12345678901234567890");

it.each([
  [59, "287082"],
  [1111111109, "081804"],
  [1111111111, "050471"],
  [1234567890, "005924"],
  [2000000000, "279037"],
  [20000000000, "353130"],
])("takes the last six digits of RFC 6238's code for second %i", (second, code) => {
  expect(stepOfCode(secret, code, second * 1000)).toBe(Math.floor(second / 30));
});

it("takes a code from one step either side, and no further", () => {
  const steps = [-2, -1, 0, 1, 2].map((out) => stepOfCode(secret, "005924", (1234567890 + 30 * out) * 1000));
  expect(steps).toEqual([undefined, 41152263, 41152263, 41152263, undefined]);
  expect(stepOfCode(secret, "٠٠٥٩٢٤", 1234567890_000)).toBeUndefined();
});

it("writes a secret as RFC 4648 does", () => {
  expect(["f", "foo", "foobar"].map((text) => base32(Buffer.from(text)))).toEqual(["MY", "MZXW6", "MZXW6YTBOI"]);
  expect(otpauthUri(Buffer.from("fooba"), "Plumbline sandbox", "a+b@example.com")).toBe(
    "otpauth://totp/Plumbline%20sandbox:a%2Bb%40example.com?issuer=Plumbline%20sandbox&secret=MZXW6YTB&algorithm=SHA1&digits=6&period=30",
  );
});
