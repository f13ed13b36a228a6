import { toBase64 } from "../text/base64";

type Time = readonly [seconds: number, nanoseconds: number];
type Scope = { name: string; version?: string };
type Context = { traceId: string; spanId: string; isRemote?: boolean };

/** What is read of OpenTelemetry's `ReadableSpan`, in versions 1 and 2 of its SDK. */
export interface FinishedSpan {
  name: string;
  kind: number;
  spanContext: () => Context;
  parentSpanContext?: Context;
  parentSpanId?: string;
  startTime: Time;
  endTime: Time;
  status: { code: number; message?: string };
  attributes: object;
  events: readonly { name: string; time: Time; attributes?: object }[];
  links: readonly { context: Context; attributes?: object }[];
  resource: { attributes: object };
  instrumentationScope?: Scope;
  instrumentationLibrary?: Scope;
}

export type AttributeValue = null | boolean | number | string | AttributeValue[] | Attributes;
export type Attributes = { [name: string]: AttributeValue };

/** A span as it is hashed. Times are nanoseconds since 1970, by the program's own clock. */
export interface SpanData {
  traceId: string;
  spanId: string;
  parentSpanId: string | null;
  name: string;
  kind: number;
  start: string;
  end: string;
  status: { code: number; message: string };
  attributes: Attributes;
  events: { name: string; time: string; attributes: Attributes }[];
  links: { traceId: string; spanId: string; attributes: Attributes }[];
  resource: { attributes: Attributes };
  scope: { name: string; version: string };
}

const MAX_DEPTH = 32;

/** A copy that shares nothing with the span, and that JSON holds exactly. */
export function spanData(span: FinishedSpan): SpanData {
  const { traceId, spanId } = span.spanContext();
  const scope = span.instrumentationScope ?? span.instrumentationLibrary;
  return {
    traceId,
    spanId,
    parentSpanId: span.parentSpanContext?.spanId ?? span.parentSpanId ?? null,
    name: String(span.name),
    kind: span.kind,
    start: nanoseconds(span.startTime),
    end: nanoseconds(span.endTime),
    status: { code: span.status.code, message: String(span.status.message ?? "") },
    attributes: attributesOf(span.attributes),
    events: span.events.map(({ name, time, attributes }) => ({
      name: String(name),
      time: nanoseconds(time),
      attributes: attributesOf(attributes),
    })),
    links: span.links.map(({ context, attributes }) => ({
      traceId: context.traceId,
      spanId: context.spanId,
      attributes: attributesOf(attributes),
    })),
    resource: { attributes: attributesOf(span.resource.attributes) },
    scope: { name: scope?.name ?? "", version: scope?.version ?? "" },
  };
}

/** Whether it is the top of this process's part of its trace. */
export function isLocalRoot({ parentSpanContext, parentSpanId }: FinishedSpan): boolean {
  return parentSpanContext ? parentSpanContext.isRemote === true : !parentSpanId;
}

function nanoseconds([seconds, nanos]: Time): string {
  return `${BigInt(Math.round(seconds)) * 1_000_000_000n + BigInt(Math.round(nanos))}`;
}

function attributesOf(given: object = {}, above: object[] = []): Attributes {
  return Object.fromEntries(Object.entries(given).map(([name, value]) => [name, valueOf(value, above)]));
}

/** Every object is a wrapper that names its kind, so that no two values are spelled alike. */
function valueOf(value: unknown, above: object[]): AttributeValue {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (Object.is(value, -0)) return { number: "-0" };
  if (typeof value === "number") return Number.isFinite(value) ? value : { number: `${value}` };
  if (typeof value === "bigint") return { integer: `${value}` };
  if (typeof value !== "object" || above.includes(value) || above.length >= MAX_DEPTH)
    return { omitted: typeof value };
  if (value instanceof Uint8Array) return { bytes: toBase64(value) };
  const inside = [...above, value];
  return Array.isArray(value)
    ? Array.from(value, (item) => valueOf(item, inside))
    : { map: attributesOf(value, inside) };
}
