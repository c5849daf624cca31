export const ACCESS_EVENTS = {};
