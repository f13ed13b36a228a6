import { pause } from "./pause";

/** Behind a load balancer, the next request may reach a node that lags less or keeps more. */
export async function insist<T>(read: () => Promise<T>, isEnough: (answer: T) => boolean): Promise<T> {
  let answer = await read();
  for (const ms of [50, 150, 300]) {
    if (isEnough(answer)) break;
    answer = await pause(ms).then(read);
  }
  return answer;
}
