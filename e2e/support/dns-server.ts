import { createSocket } from "node:dgram";
import { once } from "node:events";
import dns from "dns-packet";

const [SERVFAIL, NXDOMAIN] = [2, 3];

/** A domain that every test stack's DNS proves for this address. */
export const domainOf = (address) => `${address.toLowerCase()}.proved.test`;

/**
 * A DNS server on loopback, so that no test asks the system's resolver.
 * `zone` maps a name to its TXT records, each a string or its pieces, or to "down".
 */
export async function startDnsServer() {
  const zone = new Map();
  const socket = createSocket("udp4").on("message", (packet, { port, address }) => {
    const { id, questions } = dns.decode(packet);
    const { name } = questions[0];
    const proved = /^(0x\w+)\.proved\.test$/i.exec(name)?.[1];
    const found = proved ? [`sealstone=${proved}`] : zone.get(name.toLowerCase());
    const answers = Array.isArray(found) ? found.map((data) => ({ type: "TXT", name, data })) : [];
    const code = found === "down" ? SERVFAIL : found ? 0 : NXDOMAIN;
    socket.send(
      dns.encode({ id, type: "response", flags: dns.RECURSION_AVAILABLE | code, questions, answers }),
      port,
      address,
    );
  });
  await once(socket.bind(0, "127.0.0.1").unref(), "listening");
  const stop = () => socket[Symbol.asyncDispose]();
  return { zone, address: `127.0.0.1:${socket.address().port}`, stop };
}
