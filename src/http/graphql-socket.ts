import { randomUUID } from 'node:crypto';
import { WebSocket } from 'ws';

const MESSAGE_TOO_BIG = 1009;

type Sent = (error?: Error) => void;

/** A WebSocket that names the limit which closes it, and can send a long answer that is already written as JSON. */
export abstract class GraphqlSocket extends WebSocket {
  protected abstract readonly messageLimit: string;
  private readonly written = new Map<string, Buffer[]>();

  /** graphql-ws writes each message in one go. It is given this instead, which `send` replaces with the JSON. */
  placeholderFor(json: Buffer[]): Record<string, unknown> {
    const placeholder = { placeholder: randomUUID() };
    this.written.set(JSON.stringify(placeholder), json);
    return placeholder;
  }

  override send(message: string, sent?: Sent | object): void {
    for (const [placeholder, json] of this.written) {
      const [before, after] = message.split(placeholder);
      if (after === undefined) continue;
      this.written.delete(placeholder);
      for (const part of [before, ...json]) super.send(part, { binary: false, fin: false });
      return super.send(after, sent as Sent);
    }
    super.send(message, sent as Sent);
  }

  /** ws itself closes on a message that is too large, and gives no reason. */
  override close(code?: number, reason?: string | Buffer): void {
    super.close(code, code === MESSAGE_TOO_BIG ? this.messageLimit : reason);
  }
}
