import type { ReactNode } from "react";
import { formatDay } from "@/lib/core/text/format";

const HEIGHT = 100;

interface DayChartProps {
  title: string;
  days: { day: string; value: bigint }[];
  format: (value: bigint) => string;
}

/** A bar for each day. The same figures stand in a table below, for screen readers and exact reading. */
export function DayChart({ title, days, format }: DayChartProps): ReactNode {
  const total = days.reduce((sum, { value }) => sum + value, 0n);
  const peak = days.reduce((most, { value }) => (value > most ? value : most), 0n);
  const summary = peak > 0n ? `The busiest day had ${format(peak)}.` : "Nothing yet.";
  const active = days.filter(({ value }) => value > 0n);
  return (
    <figure className="min-w-0">
      <figcaption>
        <span className="block text-sm text-muted">{title}</span>
        <span className="font-serif text-2xl font-semibold">{format(total)}</span>{" "}
        <span className="text-muted">in all</span>
        <span className="block text-sm text-muted">{summary}</span>
      </figcaption>
      <svg
        role="img"
        aria-label={`${title}. ${summary}`}
        viewBox={`0 0 ${days.length} ${HEIGHT}`}
        preserveAspectRatio="none"
        className="mt-3 h-28 w-full border-b border-line-strong"
      >
        {days.map(({ day, value }, index) => {
          const height = value > 0n ? Math.max(2, Number((value * BigInt(HEIGHT)) / peak)) : 0;
          return (
            <g key={day} className="group">
              <title>{`${formatDay(day)}: ${format(value)}`}</title>
              <rect
                x={index + 0.12}
                width={0.76}
                height={HEIGHT}
                className="fill-sunken/60 group-hover:fill-accent-soft"
              />
              <rect
                x={index + 0.12}
                width={0.76}
                y={HEIGHT - height}
                height={height}
                className="fill-accent"
              />
            </g>
          );
        })}
      </svg>
      <p aria-hidden className="mt-1 flex justify-between text-xs text-muted">
        {[days[0], days.at(-1)].map((end, index) => end && <span key={index}>{formatDay(end.day)}</span>)}
      </p>
      {active.length > 0 && (
        <details className="mt-2 text-sm">
          <summary className="cursor-pointer py-1 text-accent">As a table</summary>
          <table className="w-full">
            <caption className="sr-only">{title}, without the days that had none</caption>
            <tbody className="divide-y divide-line">
              {active.toReversed().map(({ day, value }) => (
                <tr key={day}>
                  <th scope="row" className="py-1 text-left font-normal">
                    {formatDay(day)}
                  </th>
                  <td className="text-right tabular-nums">{format(value)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </details>
      )}
    </figure>
  );
}
