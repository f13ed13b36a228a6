"use client";

import { type ReactNode, useEffect, useState } from "react";
import { formatDuration } from "@/lib/core/text/format";

/** Counts down from what was left by chain time, so that a wrong clock on this device changes nothing. */
export function Countdown({ seconds }: { seconds: number }): ReactNode {
  const [elapsed, setElapsed] = useState({ from: seconds, seconds: 0 });
  useEffect(() => {
    const start = performance.now();
    const tick = (): void =>
      setElapsed({ from: seconds, seconds: Math.floor((performance.now() - start) / 1000) });
    const timer = setInterval(tick, 1000);
    return () => clearInterval(timer);
  }, [seconds]);
  const left = seconds - (elapsed.from === seconds ? elapsed.seconds : 0);
  return (
    <span role="timer" className="font-medium tabular-nums">
      {formatDuration(left)} left
    </span>
  );
}
