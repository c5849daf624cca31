import { catalogueFiles } from "./catalogue-files";
import { parseMethodology } from "./parse";
import { methodologySchema, type Methodology } from "./schema";

/** The built-in methodologies. */
export function readCatalogue(): Methodology[] {
  return catalogueFiles().map(({ name, source, settings }) => {
    // Compiling the schema would take longer than these few documents do. A mistake is read again, for its line.
    const { data } = methodologySchema.safeParse(settings, { jitless: true });
    return data ? { ...data, source } : parseMethodology(source, name);
  });
}
