import { appendFileSync, writeFileSync } from "node:fs";
import type { Child } from "./child";

interface StartLog {
  take: (text: string) => void;
  lastWords: (child: Child) => string;
  /** From here on, all output is shown. */
  end: () => void;
}

/** The server's own log lines, but for those of the health checks by which a start waits for it. */
const isWorthShowing = (line: string): boolean =>
  line.startsWith('{"level"') && !line.includes('"route":"/api/v1/health"');

/** Keeps what the web server prints while it starts in a file, and off the terminal. */
export function openStartLog(file: string): StartLog {
  let isStarting = true;
  writeFileSync(file, "", { mode: 0o600 });
  return {
    take(text) {
      if (isStarting) appendFileSync(file, text);
      process.stderr.write(isStarting ? text.split(/^/m).filter(isWorthShowing).join("") : text);
    },
    lastWords: (child) => (isStarting ? `${child.recentOutput()}\n\nThe whole output is in ${file}` : ""),
    end: () => (isStarting = false),
  };
}
