import type { Reply } from "../protocol/messages";
import { type Link, messageOf } from "./link";
import { sleep } from "./waiting";

const PATIENCE_MILLISECONDS = 3000;

interface Exchange {
  ignoresRefusals: boolean;
  reply?: Reply;
  over: AbortController;
}

/** Sends commands over one opening of a link, each once the one before is answered. */
export class Commands {
  private last: Promise<unknown> = Promise.resolve();
  private exchange: Exchange | undefined;
  private isClosed = false;

  constructor(private readonly link: Link) {}

  /** Resolves after the status that shows its effect. Rejects with the reason if the board refuses, or is silent. */
  send(command: string): Promise<void> {
    return this.queue(command, false);
  }

  /**
   * Asks for packets or a status. The empty line ends any noise that the board took for the start of a command, so a
   * refusal is the answer to that. A board with no wire to its RX pin can still be watched, so this never fails.
   */
  greet(command: "status" | "mode binary"): Promise<void> {
    return this.queue(`\n${command}`, true).catch(() => undefined);
  }

  takeReply(reply: Reply): void {
    if (this.exchange && (reply.isOk || !this.exchange.ignoresRefusals)) {
      this.exchange.reply ??= reply;
      if (!reply.isOk) {
        this.exchange.over.abort();
      }
    }
  }

  takeStatus(): void {
    if (this.exchange?.reply) {
      this.exchange.over.abort();
    }
  }

  /** Fails all that waits, so that none of it reaches the board after a later opening. */
  close(): void {
    this.isClosed = true;
    this.exchange?.over.abort();
  }

  private queue(command: string, ignoresRefusals: boolean): Promise<void> {
    const result = this.last.then(() => this.run(command, ignoresRefusals));
    this.last = result.catch(() => undefined);
    return result;
  }

  private async run(command: string, ignoresRefusals: boolean): Promise<void> {
    const exchange: Exchange = (this.exchange = { ignoresRefusals, over: new AbortController() });
    let silence = `The board does not answer "${command}". ${
      this.link.kind === "serial" ? "Wire the adapter's TX to the board's RX pin." : "Move nearer, and try again."
    }`;
    if (!this.isClosed) {
      this.link.write(new TextEncoder().encode(`${command}\n`)).catch((failure: unknown) => {
        silence = `Could not send "${command}": ${messageOf(failure)} Try again.`;
        exchange.over.abort();
      });
      await sleep(PATIENCE_MILLISECONDS, exchange.over.signal);
    }
    const { reply } = exchange;
    if (!reply) {
      throw new Error(this.isClosed ? `The connection ended before the board answered "${command}".` : silence);
    }
    if (!reply.isOk) {
      throw new Error(`The board refused "${command}": ${reply.text.replace("error - ", "")}.`);
    }
  }
}
