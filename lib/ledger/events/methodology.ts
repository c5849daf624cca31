export const METHODOLOGY_EVENTS = {};
