const ERASE_LINE = "\r\x1b[K";

/** Shows a step with its running time: on one line in a terminal, and now and then in a pipe. */
export async function withProgress(label, work) {
  const stream = process.stderr;
  const startedAt = Date.now();
  const elapsed = () => `${Math.round((Date.now() - startedAt) / 1000)} s`;
  const show = (line, isLast = false) =>
    stream.write(stream.isTTY ? `${ERASE_LINE}${line}${isLast ? "\n" : ""}` : `${line}\n`);

  show(`${label}…`);
  const timer = setInterval(() => show(`${label}… ${elapsed()}`), stream.isTTY ? 1_000 : 30_000);
  let outcome = "failed after";
  try {
    await work();
    outcome = "done in";
  } finally {
    clearInterval(timer);
    show(`${label}… ${outcome} ${elapsed()}`, true);
  }
}
