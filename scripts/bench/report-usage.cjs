// Loaded into every measured program. On exit it writes the peak memory to descriptor 3.
const fs = process.getBuiltinModule('node:fs');

process.on('exit', () => {
  const { maxRSS } = process.resourceUsage();
  // On Linux maxRSS starts from the size of the parent process.
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  const peakKb = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? maxRSS);
  fs.writeSync(3, JSON.stringify({ peakMb: peakKb / 1024 }));
});
