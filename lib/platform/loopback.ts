/** Whether a host's name or address is this machine's own. */
export const isLoopback = (host: string): boolean => /^(localhost|\[?::1\]?|(::ffff:)?127(\.\d+){3})$/i.test(host);
