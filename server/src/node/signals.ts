const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

/** Hooks have process groups of their own, which a signal to ours does not reach. On an orderly exit the runner ends them. */
export function exitOnSignals(): void {
  for (const [signal, status] of Object.entries(SIGNALS)) {
    if (process.listenerCount(signal) === 0) process.on(signal, () => process.exit(status));
  }
}
