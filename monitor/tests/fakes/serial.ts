// Web Serial, with the errors and the strictness of Chromium's.
import { board, delay, hear, showChooser, wire } from "./board";

class Port {
  isGranted = false;
  private state: "closed" | "changing" | "open" = "closed";
  private isLost = false;
  private baudRate = 0;
  private input: ReadableStream<Uint8Array> | null = null;
  private output: WritableStream<Uint8Array> | null = null;
  private feed: ReadableStreamDefaultController<Uint8Array> | undefined;

  /** A stream that has ended is replaced when it is next asked for. */
  get readable(): ReadableStream<Uint8Array> | null {
    if (this.state === "open" && !this.isLost) {
      this.input ??= new ReadableStream({
        start: (controller) => (this.feed = controller),
        cancel: () => {
          this.input = null;
        },
      });
    }
    return this.input;
  }

  get writable(): WritableStream<Uint8Array> | null {
    if (this.state === "open" && !this.isLost) {
      this.output ??= new WritableStream({
        write: async (bytes) => {
          await delay();
          if (board.isRxWired && this.baudRate === board.baudRate) {
            hear(bytes);
          }
        },
      });
    }
    return this.output;
  }

  getInfo(): SerialPortInfo {
    return { usbVendorId: 0x1a86, usbProductId: 0x7523 };
  }

  async open({ baudRate }: SerialOptions): Promise<void> {
    if (this.state !== "closed") {
      throw new DOMException("The port is already open.", "InvalidStateError");
    }
    this.state = "changing";
    await delay();
    if (this !== port || !board.isPresent || board.isPortBusy) {
      this.state = "closed";
      throw new DOMException("Failed to execute 'open' on 'SerialPort': Failed to open serial port.", "NetworkError");
    }
    this.state = "open";
    this.baudRate = baudRate;
    board.isOpen = true;
    wire.deliver = (bytes) => {
      if (baudRate !== board.baudRate) {
        this.fail("FramingError");
      } else if (this.readable) {
        this.feed?.enqueue(bytes);
      }
    };
    wire.cut = () => {
      this.isLost = true;
      this.output = null;
      this.fail("NetworkError");
      board.isOpen = false;
      // An adapter that comes back is another object.
      port = new Port();
      port.isGranted = board.hasSerialNumber;
    };
  }

  async close(): Promise<void> {
    if (this.state !== "open") {
      throw new DOMException("The port is already closed.", "InvalidStateError");
    }
    if (this.input?.locked === true || this.output?.locked) {
      throw new TypeError("Cannot cancel a locked stream");
    }
    this.state = "changing";
    board.isOpen &&= this !== port;
    this.input = this.output = null;
    await delay();
    this.state = "closed";
  }

  fail(name: string): void {
    if (this.input) {
      this.feed?.error(new DOMException(name, name));
    }
    this.input = null;
  }
}

let port = new Port();
/** Another adapter of the same make, which the user has once allowed. It is not the board's. */
const twin = new Port();

/** Ends the stream as a framing error does, and leaves the port open. */
export function garble(): void {
  port.fail("FramingError");
}

export const serial = {
  async requestPort(): Promise<Port> {
    await showChooser("Failed to execute 'requestPort' on 'Serial': No port selected by the user.");
    port.isGranted = true;
    return port;
  },
  async getPorts(): Promise<Port[]> {
    await delay();
    return board.isPresent && port.isGranted ? [twin, port] : [twin];
  },
};
