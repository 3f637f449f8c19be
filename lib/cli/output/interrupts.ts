// Tidies up when a signal ends the command. Handlers delay a signal until the event loop turns, so
// they are installed only once there is something to tidy.
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const tasks: (() => void)[] = [];

function end(signal: NodeJS.Signals): void {
  for (const task of tasks) task();
  for (const one of SIGNALS) process.off(one, end);
  // Dying of the signal itself lets a shell know to stop its loop.
  process.kill(process.pid, signal);
}

export function onInterrupt(task: () => void): void {
  if (tasks.push(task) === 1) for (const signal of SIGNALS) process.on(signal, end);
}
