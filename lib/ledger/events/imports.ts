export const IMPORTS_EVENTS = {};
