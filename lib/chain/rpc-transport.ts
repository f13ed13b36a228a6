import { http, type HttpTransport, type HttpTransportConfig } from "viem";

/** The parts of a URL that may be a key: its password, and any long run of letters and digits after the host. */
export function keysIn(url: string): string[] {
  const { username, password, pathname, search } = new URL(url);
  // Avalanche names a chain by a long public id.
  const words = (pathname.replace(/^\/ext\/bc\/\w+/, "") + search).match(/[\w-]{16,}/g) ?? [];
  const named = /[?&](?:\w*key|token|auth\w*|secret)=([^&]{6,})/i.exec(search)?.[1];
  // A network's name, such as polygon-zkevm-cardona, is made of short words.
  return [
    password || username,
    named,
    ...words.filter((word) => /[a-z0-9]{12}/i.test(word) || /[A-Z]/.test(word) || /^[0-9a-f-]+$/.test(word)),
  ].filter((key): key is string => Boolean(key));
}

/**
 * A transport for an RPC URL that may hold a key. viem quotes its URL and the node's words in every error,
 * and whatever catches one may print it. So viem learns only the origin, and errors come without the key.
 */
export function discreetHttp(url: string, config: HttpTransportConfig = {}): HttpTransport {
  const { origin, pathname, search, username, password } = new URL(url);
  const keys = keysIn(url);
  const login = username && btoa(decodeURIComponent(`${username}:${password}`));
  return http(origin, {
    ...config,
    fetchOptions: login ? { headers: { authorization: `Basic ${login}` } } : undefined,
    async fetchFn(_origin, init) {
      const response = await fetch(origin + pathname + search, init);
      if (keys.length === 0) return response;
      const text = await response.text();
      const isError = !response.ok || !text.includes('"result"');
      return new Response(
        isError ? keys.reduce((rest, key) => rest.replaceAll(key, "…"), text) : text,
        response,
      );
    },
  });
}
