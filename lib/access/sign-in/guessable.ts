import { Refusal } from "../../core/errors";

// On zxcvbn's scale, this takes more than a hundred million guesses.
const LEAST_SCORE = 3;
const OUR_WORDS = ["plumbline", "index", "indices", "benchmark"];

/** Refuses a common password, a pattern, or one that is little more than our name, or its holder's name, address or role. */
export async function refuseGuessable(
  password: string,
  { name, email, role }: { readonly name: string; readonly email: string; readonly role: string },
): Promise<void> {
  // The list takes a while to unpack, and is seldom needed.
  const [{ ZxcvbnFactory }, { adjacencyGraphs: graphs, dictionary }] = await Promise.all([
    import("@zxcvbn-ts/core"),
    import("@zxcvbn-ts/language-common"),
  ]);
  const own = [name, email, role].flatMap((text) => [text, ...text.split(/[\s@.-]+/)]);
  if (new ZxcvbnFactory({ graphs, dictionary }).check(password, [...OUR_WORDS, ...own]).score < LEAST_SCORE) {
    throw new Refusal("invalid-input", "That password is easy to guess. Choose another, such as four unrelated words.");
  }
}
