export const GUIDE_EVENTS = {};
