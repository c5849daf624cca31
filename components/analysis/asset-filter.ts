import type { Filter } from "@/components/ui/table-filter";
import type { Classification } from "@/lib/publication/analysis/exposure";

type Listed = Classification & { readonly asset: string; readonly name: string };

/** Finds assets by id or name, and by sector and country. */
export const assetFilter = <Row extends Listed>(label: string, choices?: Filter<Row>["choices"]): Filter<Row> => ({
  label,
  textOf: ({ asset, name }) => `${asset} ${name}`,
  choices: { ...choices, "All sectors": ({ sector }) => sector, "All countries": ({ country }) => country },
});

const CHANGES = { added: "Added", removed: "Deleted", kept: "Stays" };

export const WEIGHT_FILTER = assetFilter<Listed & { readonly change?: keyof typeof CHANGES }>("Find a weight", {
  "All changes": ({ change }) => change && CHANGES[change],
});
