import type { BrowserContext } from "@playwright/test";
import { type Hex, toHex } from "viem";

export interface WalletTransaction {
  from: Hex;
  to: Hex;
  data: Hex;
  value?: Hex;
  gas?: Hex;
}

const PROMPTING = /^(eth_sendTransaction|eth_sign|personal_sign|wallet_(switch|add)EthereumChain)/;

export const rejection = () => Object.assign(new Error("User rejected the request."), { code: 4001 });

/** A wallet extension for browser tests. It announces itself by EIP-6963, and lets anvil do the signing. */
export class TestWallet {
  /** The method of each request that a real wallet would show to its user, apart from connecting. */
  readonly prompts: string[] = [];
  /** Replace these to play a fault. */
  onSend = (transaction: WalletTransaction): Promise<Hex> => this.rpc("eth_sendTransaction", [transaction]);
  onSwitch = (chainId: number): Promise<void> => this.useChain(chainId);
  onSign = (message: Hex): Promise<Hex> => this.rpc("personal_sign", [message, this.account]);
  private connected = false;

  private constructor(
    private readonly context: BrowserContext,
    private readonly rpcUrl: string,
    private chainId: number,
    public account: Hex,
  ) {}

  /** `account` is one of anvil's, or one that it impersonates. */
  static async install(context: BrowserContext, chain: { rpcUrl: string; chainId: number }, account: Hex) {
    const wallet = new TestWallet(context, chain.rpcUrl, chain.chainId, account);
    // An error loses its code on the way into the page, so it travels as a value.
    await context.exposeFunction("testWalletRequest", (method: string, params: unknown[] = []) =>
      wallet.answer(method, params).then(
        (result) => ({ result }),
        ({ code, message, data }) => ({ error: { code, message, data } }),
      ),
    );
    await context.addInitScript(announce);
    return wallet;
  }

  async useAccount(account: Hex) {
    this.account = account;
    if (this.connected) await this.emit("accountsChanged", [account]);
  }

  async useChain(chainId: number) {
    this.chainId = chainId;
    await this.emit("chainChanged", toHex(chainId));
  }

  async rpc(method: string, params: unknown[] = []) {
    const response = await fetch(this.rpcUrl, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
    });
    const { result, error } = await response.json();
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  }

  private async answer(method: string, [first, ...rest]: unknown[]) {
    if (PROMPTING.test(method)) this.prompts.push(method);
    switch (method) {
      case "eth_requestAccounts":
        this.connected = true;
        return [this.account];
      case "eth_accounts":
        return this.connected ? [this.account] : [];
      case "eth_chainId":
        return toHex(this.chainId);
      case "wallet_switchEthereumChain":
        return this.onSwitch(Number((first as { chainId: Hex }).chainId));
      case "eth_sendTransaction":
        return this.onSend(first as WalletTransaction);
      case "personal_sign":
        return this.onSign(first as Hex);
      case "eth_signTypedData_v4":
        return this.rpc(method, [this.account, JSON.parse(rest[0] as string)]);
      default:
        return this.rpc(method, first === undefined ? [] : [first, ...rest]);
    }
  }

  private async emit(name: string, value: unknown) {
    for (const page of this.context.pages()) {
      await page.evaluate((detail) => dispatchEvent(new CustomEvent("test-wallet", { detail })), {
        name,
        value,
      });
    }
  }
}

/** Runs in the page. */
function announce() {
  type Listener = (value: unknown) => void;
  let listeners: [string, Listener][] = [];
  addEventListener("test-wallet", (event) => {
    const { name, value } = (event as CustomEvent).detail;
    for (const [wanted, listener] of listeners) if (wanted === name) listener(value);
  });
  const provider = {
    on: (name: string, listener: Listener) => (listeners = [...listeners, [name, listener]]),
    removeListener: (name: string, listener: Listener) =>
      (listeners = listeners.filter((entry) => entry[0] !== name || entry[1] !== listener)),
    async request({ method, params }: { method: string; params?: unknown[] }) {
      const { result, error } = await Reflect.get(window, "testWalletRequest")(method, params);
      if (error) throw Object.assign(new Error(error.message), error);
      return result;
    },
  };
  const info = {
    uuid: "6f0c1a52-8d0e-4c57-9a55-0d1f6f1b7c11",
    name: "Test wallet",
    rdns: "test.wallet",
    icon: "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E",
  };
  const tell = () =>
    dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail: { info, provider } }));
  addEventListener("eip6963:requestProvider", tell);
  tell();
}
