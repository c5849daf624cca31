/** Raise it whenever the same inputs can give another level, divisor or review. Evidence names the one that ran. */
export const ENGINE_VERSION = "2.1.0";

export const isEarlierEngine = (engine = ENGINE_VERSION): boolean =>
  engine.localeCompare(ENGINE_VERSION, "en", { numeric: true }) < 0;
