import { codeAt } from "../access/sign-in/totp";

/** What an authenticator app shows for a key in base 32, `steps` half-minutes from now. */
export function appCode(key: string, steps = 0) {
  const bits = [...key].map((letter) =>
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"),
  );
  const secret = Buffer.from(
    bits
      .join("")
      .match(/.{8}/g)!
      .map((byte) => parseInt(byte, 2)),
  );
  return codeAt(secret, Date.now() + steps * 30_000);
}
