import fc from "fast-check";

/** Every run tries the same cases. To search further, set PROPERTY_SEED, and PROPERTY_RUNS to a multiple such as 20. */
function settingsFor(runs: number): { seed: number; numRuns: number } {
  const { PROPERTY_SEED = 2021, PROPERTY_RUNS = 1 } = process.env;
  return { seed: Number(PROPERTY_SEED), numRuns: runs * Number(PROPERTY_RUNS) };
}

export function check<Values extends unknown[]>(runs: number, property: fc.IProperty<Values>): void {
  fc.assert(property, settingsFor(runs));
}

export function checkAsync<Values extends unknown[]>(runs: number, property: fc.IAsyncProperty<Values>): Promise<void> {
  return fc.assert(property, settingsFor(runs));
}
