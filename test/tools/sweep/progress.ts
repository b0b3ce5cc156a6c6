const QUIET_MS = 5000;

/** Prints a message now and then, with the seconds since the start. */
export function progressOf(name: string) {
  const started = Date.now();
  let printed = 0;
  return (message: string) => {
    if (Date.now() - printed < QUIET_MS) return;
    printed = Date.now();
    console.error(`${name} ${Math.round((printed - started) / 1000)}s: ${message}`);
  };
}
