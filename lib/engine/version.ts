/** Raise it whenever the same inputs can give another level, divisor or review. Evidence names the one that ran. */
export const ENGINE_VERSION = "2.0.0";
