import type { ReactNode } from "react";
import { curlExample } from "@/lib/core/site/api-examples";
import type { Content, JsonSchema, Operation, Security } from "@/lib/core/site/openapi";

export function OperationView({
  method,
  path,
  operation,
}: {
  method: string;
  path: string;
  operation: Operation;
}): ReactNode {
  const { summary, security, parameters, requestBody, responses } = operation;
  const given: JsonSchema = {
    properties: Object.fromEntries(
      parameters.map((parameter) => [`${parameter.name} (${parameter.in})`, parameter.schema]),
    ),
  };
  return (
    <details className="py-3">
      <summary className="cursor-pointer">
        <code className="text-sm font-semibold wrap-anywhere">
          {method.toUpperCase()} {path}
        </code>
        <span className="block text-sm text-muted">{summary}</span>
      </summary>
      <div className="mt-3 space-y-3 text-sm">
        <Section title="Who may call it">{callersOf(security)}</Section>
        <Section title="Example">
          <pre className="mt-1 rounded-md bg-sunken p-3 whitespace-pre-wrap wrap-anywhere">
            {curlExample(method, path, operation)}
          </pre>
        </Section>
        {parameters.length > 0 && (
          <Section title="Parameters">
            <Fields schema={given} />
          </Section>
        )}
        {requestBody && (
          <Section title="Body">
            <Body content={requestBody.content} />
          </Section>
        )}
        {Object.entries(responses).map(
          ([status, { content }]) =>
            status !== "default" && (
              <Section key={status} title={`Answer ${status}`}>
                <Body content={content} />
              </Section>
            ),
        )}
      </div>
    </details>
  );
}

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <h3 className="font-semibold">{title}</h3>
      {children}
    </div>
  );
}

function callersOf(security: Security): string {
  const names = security.map(({ session, apiKey, workerSecret }) => {
    if (apiKey) return `a key with the scope ${apiKey.join()}`;
    if (session) return session.length > 0 ? "a signed-in admin" : "a signed-in wallet";
    return workerSecret ? "the worker’s secret" : "anyone";
  });
  return names.join(", or ") || "anyone";
}

function Body({ content }: { content: Content }): ReactNode {
  return Object.entries(content).map(([type, { schema }]) =>
    schema ? <Fields key={type} schema={schema} /> : <code key={type}>{type}</code>,
  );
}

function Fields({ schema }: { schema: JsonSchema }): ReactNode {
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives)
    return alternatives.map((alternative, index) => <Fields key={index} schema={alternative} />);
  if (schema.type === "array") return <Fields schema={(schema.items ?? {}) as JsonSchema} />;
  if (!schema.properties) return null;
  return (
    <ul className="mt-1 space-y-1 border-l border-line pl-3">
      {Object.entries(schema.properties as Record<string, JsonSchema>).map(([name, field]) => (
        <li key={name} className="wrap-anywhere">
          <code>
            {name}
            {schema.required?.includes(name) === false && "?"}
          </code>{" "}
          <span className="text-muted">
            {typeOf(field)}. {field.description}
          </span>
          <Fields schema={field} />
        </li>
      ))}
    </ul>
  );
}

function typeOf(schema: JsonSchema): string {
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives) return [...new Set(alternatives.map(typeOf))].join(" or ");
  if (schema.type === "array") return `list of ${typeOf((schema.items ?? {}) as JsonSchema)}`;
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  return (
    values?.map((value) => JSON.stringify(value)).join(", ") ??
    schema.format ??
    [schema.type ?? "string"].flat().join(" or ")
  );
}
