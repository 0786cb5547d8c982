import { setTimeout as sleep } from 'node:timers/promises';

/** Tries until `attempt` stops throwing. The time allowed only keeps a broken test from hanging. */
export async function eventually<Value>(
  attempt: () => Value | Promise<Value>,
  allowedMs = 60_000,
): Promise<Value> {
  const deadline = Date.now() + allowedMs;
  for (let pause = 10; ; pause = Math.min(pause * 1.5, 250)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(pause);
  }
}
