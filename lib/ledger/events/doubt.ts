export const DOUBT_EVENTS = {};
