import { sha256, stringToBytes } from "viem";

export interface PushState {
  supported: boolean;
  /** Of this browser's subscription, as the site lists it. */
  endpointHash?: string;
}

export async function pushState(): Promise<PushState> {
  if (!("serviceWorker" in navigator && "PushManager" in window && "Notification" in window))
    return { supported: false };
  const subscription = await (await navigator.serviceWorker.getRegistration())?.pushManager.getSubscription();
  if (!subscription || Notification.permission !== "granted") return { supported: true };
  return {
    supported: true,
    endpointHash: sha256(stringToBytes(new URL(subscription.endpoint).href)).slice(2),
  };
}

/** Call it straight from a click: Safari asks for permission only then. */
export async function subscribeToPush(key: string): Promise<PushSubscriptionJSON> {
  if ((await Notification.requestPermission()) !== "granted")
    throw new Error(
      "This browser blocks notifications from this site. Allow them in its settings, and try again.",
    );
  await navigator.serviceWorker.register("/push-worker.js");
  const { pushManager } = await navigator.serviceWorker.ready;
  const options = { userVisibleOnly: true, applicationServerKey: key };
  try {
    return (await pushManager.subscribe(options)).toJSON();
  } catch (cause) {
    // One that was made with another key, by an earlier site at this address, stands in the way.
    const earlier = (cause as Error).name === "InvalidStateError" && (await pushManager.getSubscription());
    if (earlier && (await earlier.unsubscribe())) return (await pushManager.subscribe(options)).toJSON();
    throw new Error("This browser could not reach its push service. A private window has none.", { cause });
  }
}
