import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { context, ROOT_CONTEXT, trace } from "@opentelemetry/api";
import { BasicTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { SealstoneError } from "@/lib/core/errors";
import { spanData } from "@/lib/core/traces/span";
import { parseSpanProof, proveSpan, sealTrace, traceHashOf } from "@/lib/core/traces/trace-tree";
import { SealstoneSpanExporter } from "./exporter";

function rig(options = {}, onRequest = () => {}) {
  const [kept, errors] = [[], []];
  async function stamp(hashes) {
    onRequest(tracer);
    return hashes.map((hash) => ({ hash, id: "st_1" }));
  }
  const exporter = new SealstoneSpanExporter(
    { options: { url: "http://127.0.0.1" }, stamp },
    { onTrace: (it) => kept.push(it), onError: (it) => errors.push(it), ...options },
  );
  onTestFinished(() => exporter.shutdown());
  const tracer = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).getTracer(
    "test",
  );
  const under = (parent, name) => tracer.startSpan(name, {}, trace.setSpan(ROOT_CONTEXT, parent));
  const names = () => kept.map(({ spans }) => spans.map(({ name }) => name).join());
  return { exporter, tracer, under, kept, errors, names };
}

test("a span just after its root joins it, a later one gets its own tree, and a running trace stays whole", async () => {
  const { exporter, tracer, under, names, kept } = rig();
  const remote = trace.wrapSpanContext({
    traceId: "a".repeat(32),
    spanId: "b".repeat(16),
    traceFlags: 1,
    isRemote: true,
  });
  const [root, running] = [under(remote, "root"), tracer.startSpan("running")];
  under(running, "step").end();
  root.end();
  under(root, "soon").end();
  await exporter.forceFlush();
  under(root, "late").end();
  await exporter.forceFlush();
  expect(names()).toEqual(["root,soon", "late"]);
  await exporter.shutdown();
  expect(names()[2]).toBe("step");
  expect(kept.map(({ hasRoot }) => hasRoot)).toEqual([true, false, false]);
});

test.each([{ timeoutMs: 5 }, { maxBytes: 10 }])(
  "a trace that never ends is stamped, by %o",
  async (limit) => {
    const { tracer, under, names } = rig({ flushMs: 1, ...limit });
    under(tracer.startSpan("forever"), "step").end();
    await expect.poll(names).toEqual(["step"]);
  },
);

test("in an outage every trace is handed over unstamped, and nothing throws", async () => {
  const { exporter, tracer, kept, errors } = rig({ maxBytes: 2_000 }, () => {
    throw new SealstoneError("Unavailable", "Down.");
  });
  for (let count = 0; count < 30; count++) tracer.startSpan("root").end();
  await exporter.forceFlush();
  expect(kept.length).toBeGreaterThan(20);
  await exporter.shutdown();
  expect(kept.map(({ stamp }) => stamp)).toEqual(Array(30).fill(null));
  expect(errors.at(-1).message).toBe("Down.");
});

test.each([true, false])("its own request makes no trace, with a context manager: %s", async (hasManager) => {
  if (hasManager) context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  onTestFinished(() => context.disable());
  const attributes = hasManager ? {} : { "url.full": "http://127.0.0.1/api/v1/stamps" };
  const { exporter, tracer, names } = rig({}, (tracer) => tracer.startSpan("POST", { attributes }).end());
  tracer.startSpan("root").end();
  await exporter.forceFlush();
  await exporter.shutdown();
  expect(names()).toEqual(["root"]);
});

test("each span is proved through JSON, whatever its attributes, and no changed one is", async () => {
  const model = rig().tracer.startSpan("a");
  const circle = {};
  circle.self = circle;
  const anything = fc.anything({
    withBigInt: true,
    withTypedArray: true,
    withSparseArray: true,
    stringUnit: "binary",
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(anything, { minLength: 1, maxLength: 40, size: "max" }),
      fc.nat(),
      async (values, pick) => {
        const spans = values.map((value, at) => ({
          ...spanData(
            Object.create(model, {
              attributes: { value: { value, circle, odd: [NaN, -0, "\ud800"], ["__proto__"]: 1 } },
            }),
          ),
          spanId: `${at}`,
        }));
        const kept = JSON.parse(JSON.stringify(await sealTrace("t", spans, true)));
        const proof = parseSpanProof(JSON.stringify(await proveSpan(kept, `${pick % spans.length}`)));
        expect(proof.span.attributes.odd).toEqual([{ number: "NaN" }, { number: "-0" }, "\ud800"]);
        expect(await traceHashOf(proof)).toBe(kept.hash);
        for (const change of [
          { span: { ...proof.span, added: 1 } },
          { index: proof.index ^ 1 },
          { size: proof.size / 2, hidden: proof.hidden.slice(1) },
        ])
          expect(await traceHashOf({ ...proof, ...change })).not.toBe(kept.hash);
      },
    ),
    { seed: 1, numRuns: 25 },
  );
});
