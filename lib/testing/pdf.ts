import { extractText, getDocumentProxy } from "unpdf";

// PDF.js looks for this global when it loads, and Node 20 lacks it.
if (!("Iterator" in globalThis)) {
  Object.assign(globalThis, { Iterator: { prototype: Object.getPrototypeOf(Object.getPrototypeOf([].values())) } });
}

/** The text of each page, on one line. */
export async function pagesOf(pdf: Uint8Array) {
  const { text } = await extractText(await getDocumentProxy(new Uint8Array(pdf)));
  return text.map((page) => page.replace(/\s+/g, " "));
}
