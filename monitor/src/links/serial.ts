import type { Link } from "./link";

/** Over three seconds of audio mode, for a tab that the browser has put in the background. */
const BUFFER_BYTES = 1 << 16;

export async function chooseSerialPort(baudRate: number): Promise<Link> {
  const port = await navigator.serial.requestPort();
  const others = (await navigator.serial.getPorts()).filter((known) => known !== port);
  return new SerialLink(port, others, baudRate);
}

class SerialLink implements Link {
  readonly name = "the serial port";
  readonly silenceHint = "Check the port, and the wire from the board's TX pin.";
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;

  constructor(
    private port: SerialPort,
    private readonly others: SerialPort[],
    private readonly baudRate: number,
  ) {}

  async open(receive: (bytes: Uint8Array) => void): Promise<{ ended: Promise<void> }> {
    this.port = await this.find();
    await this.port.open({ baudRate: this.baudRate, bufferSize: BUFFER_BYTES });
    return { ended: this.read(receive) };
  }

  async write(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    const writer = this.port.writable?.getWriter();
    if (!writer) {
      throw new Error("The port is closed.");
    }
    try {
      await writer.write(bytes);
    } finally {
      writer.releaseLock();
    }
  }

  close(): void {
    this.reader?.cancel().catch(() => undefined);
  }

  /** Outside Windows, Chromium forgets an adapter with no serial number, such as a CH340, once it is unplugged. */
  async chooseAgain(): Promise<void> {
    const port = await navigator.serial.requestPort();
    // It may have come back by itself while the chooser was open.
    if (!this.port.readable) {
      this.port = port;
    }
  }

  /** An adapter that is plugged in again is a new port to the browser, with the same USB numbers. */
  private async find(): Promise<SerialPort> {
    const ports = (await navigator.serial.getPorts()).filter((port) => !this.others.includes(port));
    const { usbVendorId, usbProductId } = this.port.getInfo();
    const isAlike = (port: SerialPort): boolean =>
      port.getInfo().usbVendorId === usbVendorId && port.getInfo().usbProductId === usbProductId;
    return ports.includes(this.port) ? this.port : (ports.find(isAlike) ?? this.port);
  }

  private async read(receive: (bytes: Uint8Array) => void): Promise<void> {
    // A framing error or an overrun ends only the stream, and the port makes a new one. Unplugging leaves none.
    for (let isDone = false; !isDone && this.port.readable;) {
      const reader = (this.reader = this.port.readable.getReader());
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read()) {
          receive(read.value);
        }
        isDone = true;
      } catch {
        // The receiver counts what was lost.
      } finally {
        reader.releaseLock();
      }
    }
    await this.port.close().catch(() => undefined);
  }
}
