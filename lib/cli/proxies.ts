import http from "node:http";
import https from "node:https";
import { Agent as BaseAgent } from "agent-base";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { Agent, Pool, ProxyAgent, setGlobalDispatcher } from "undici";
import { proxyFor } from "./proxy-rule";

/** Node's `fetch` and its `http` module, which uploads use, each ignore the proxy settings. */
export function followProxySettings(): void {
  // A bad value is refused here, where its message is not taken for an outage.
  for (const scheme of ["http", "https"]) proxyFor(new URL(`${scheme}://any.invalid`));
  setGlobalDispatcher(
    new Agent({
      factory(origin, options) {
        const proxy = proxyFor(new URL(origin));
        // Many proxies allow a tunnel only to port 443.
        return proxy ? new ProxyAgent({ uri: proxy.href, proxyTunnel: false }) : new Pool(origin, options);
      },
    }),
  );
  http.globalAgent = new RoutingAgent("http:", http.globalAgent);
  https.globalAgent = new RoutingAgent("https:", https.globalAgent) as https.Agent;
}

class RoutingAgent extends BaseAgent {
  constructor(
    private readonly scheme: "http:" | "https:",
    private readonly direct: http.Agent,
  ) {
    super();
  }

  connect(request: http.ClientRequest): http.Agent {
    const proxy = proxyFor(new URL(`${this.scheme}//${request.getHeader("host")}`));
    if (!proxy) return this.direct;
    return this.scheme === "https:" ? new HttpsProxyAgent(proxy) : new HttpProxyAgent(proxy);
  }
}
