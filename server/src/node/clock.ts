/** Milliseconds since the start. The global `performance` would first load a module, at every start. */
export const now = (): number => process.uptime() * 1000;
