import type { Reply } from "../protocol/messages";
import type { Link } from "./link";

const PATIENCE_MILLISECONDS = 3000;

/** Sends commands one at a time, each once the one before is answered. */
export class Commands {
  private last: Promise<unknown> = Promise.resolve();
  private answer: ((reply: Reply) => void) | undefined;

  constructor(private readonly link: Link) {}

  /** Rejects with the reason if the board refuses, or does not answer. */
  send(command: string): Promise<void> {
    return this.queue(async () => {
      const reply = await this.exchange(command, () => true);
      if (!reply.isOk) {
        throw new Error(`The board refused "${command}": ${reply.text.replace("error - ", "")}.`);
      }
    });
  }

  /**
   * Asks for packets and a status, and makes a paired board ask for its passkey. The empty line ends any noise that the
   * board took for the start of a command, so a refusal is the answer to that.
   */
  greet(command: "status" | "mode binary"): Promise<unknown> {
    return this.queue(() => this.exchange(`\n${command}`, (reply) => reply.isOk));
  }

  takeReply(reply: Reply): void {
    this.answer?.(reply);
  }

  private queue<Result>(step: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(step);
    this.last = result.catch(() => undefined);
    return result;
  }

  private async exchange(command: string, isAnswer: (reply: Reply) => boolean): Promise<Reply> {
    const answered = new Promise<Reply>((resolve) => {
      this.answer = (reply) => {
        if (isAnswer(reply)) {
          resolve(reply);
        }
      };
    });

    // The time runs from the end of the write, which may wait for a passkey to be typed.
    await this.link.write(new TextEncoder().encode(`${command}\n`));
    const silence = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
    const reply = await Promise.race([answered, silence]);
    if (!reply) {
      throw new Error("The board does not answer commands. On a serial port, check the wire to its RX pin.");
    }
    return reply;
  }
}
