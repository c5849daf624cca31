import { createRequire } from "node:module";
import { Font } from "@react-pdf/renderer";

const find = createRequire(import.meta.url).resolve;

/** Inter comes in a file for each alphabet, and each is a fallback for those before it. */
const ALPHABETS = ["latin", "latin-ext", "vietnamese", "greek", "cyrillic", "cyrillic-ext"];
export const FAMILIES = ALPHABETS.map((alphabet) => `Inter ${alphabet}`);

const LONGEST_WORD = 40;

ALPHABETS.forEach((alphabet, at) =>
  Font.register({
    family: FAMILIES[at]!,
    fonts: [400, 600].map((fontWeight) => ({
      fontWeight,
      src: find(`@fontsource/inter/files/inter-${alphabet}-${fontWeight}-normal.woff`),
    })),
  }),
);
// Only a word that could run off the page is broken.
Font.registerHyphenationCallback((word) => (word.length > LONGEST_WORD ? word.match(/.{1,10}/gsu)! : [word]));

/** Gives a function that writes out, as "[U+65E5]", each character that the fonts would draw as another. */
export async function loadTypeface(): Promise<(text: string) => string> {
  const sources = FAMILIES.map((fontFamily) => Font.getFont({ fontFamily, fontWeight: 400 }));
  await Promise.all(sources.map((source) => source.load()));
  const spell = (character: string): string => {
    const point = character.codePointAt(0)!;
    const isDrawn = sources.some(({ data }) => data?.hasGlyphForCodePoint(point));
    return isDrawn ? character : `[U+${point.toString(16).toUpperCase().padStart(4, "0")}]`;
  };
  return (text) =>
    text
      .normalize()
      .replace(/[^\S\n]/g, " ")
      .replace(/[^\n -~]/gu, spell);
}
