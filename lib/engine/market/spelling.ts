/** What is left of an id without its letter case, spaces, punctuation, and what a spreadsheet does to a number. */
export const looksOf = (id: string): string =>
  id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^[^\p{L}\p{N}]*0+(?=\d+(?![\p{L}\p{N}]))|(?<=^\d+)\.0$/gu, "")
    .replace(/[^\p{L}\p{N}]/gu, "") || id;
