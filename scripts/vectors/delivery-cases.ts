import { acknowledgementHash, acknowledgementTypedData } from "@/lib/core/messages/content";
import { canonicalHash } from "@/lib/core/values/canonical";
import { stampAll, type StampBundle } from "./batches";
import { cast, CHAIN_ID, type Node } from "./chain";
import type { Deployments } from "./deployments";
import { type Expected, type Question, respelled, type Vector } from "./vector";

export async function deliveryCases(
  node: Node,
  { ours }: Deployments,
): Promise<{ cases: Vector[]; bundles: StampBundle[] }> {
  const { ann, ben, stranger } = cast;
  const content = {
    ...{ format: "sealstone-message", version: 1, id: "msg_1", from: ann.address, to: [ben.address] },
    ...{
      replyTo: null,
      salt: "salt",
      text: "Notice",
      intent: { id: "int_1", salt: "salt", details: { rent: 900 } },
    },
  };
  const facts = {
    chainId: CHAIN_ID,
    messageId: content.id,
    sender: ann.address,
    recipient: ben.address,
    contentHash: canonicalHash(content),
  };
  const signatures = await Promise.all(
    [ben, stranger].map((it) => it.signTypedData(acknowledgementTypedData(facts))),
  );
  const bundles = await stampAll(
    node,
    ours.anchor,
    signatures.map((it) => acknowledgementHash(facts, it)),
  );
  const [proof, strangers] = signatures.map((signature, at) => ({
    ...{ format: "sealstone-delivery", version: 1, content, recipient: ben.address },
    ...{ signature, bundle: bundles[at] },
  })) as [object, object];

  const made = (
    name: string,
    verdict: Expected["verdict"],
    evidence: object | string,
    question: Question = {},
  ): Vector => ({
    name: `delivery: ${name}`,
    evidence,
    ...question,
    expected: { verdict },
  });
  const cases = [
    made("as it was exported", "verified", proof),
    made("a node that is down", "unknown", proof, { node: "is-down" }),
    made("another text", "mismatch", respelled(proof, "Notice", "Greetings")),
    made("a field added to its content", "mismatch", { ...proof, content: { ...content, subject: "Paid" } }),
    made("another recipient", "mismatch", { ...proof, recipient: stranger.address }),
    made("signed and stamped by a stranger", "mismatch", strangers),
    made("the bundle of another stamp", "mismatch", { ...proof, bundle: bundles[1] }),
    made("a repeated text", "refused", respelled(proof, '"text":', '"text":"Greetings","text":')),
    made(
      "a repeated key in its bundle",
      "refused",
      respelled(proof, '"bundle":{', '"bundle":{"blockNumber":1,'),
    ),
    made(
      "the key __proto__ in its content",
      "refused",
      respelled(proof, '"text":', '"__proto__":{"file":{}},"text":'),
    ),
    made(
      "a number that rounds to the signed one",
      "refused",
      respelled(proof, ":900}", ":900.00000000000000000001}"),
    ),
    made("a record in its bundle", "refused", { ...proof, bundle: { ...bundles[0], record: {} } }),
  ];
  return { cases, bundles };
}
