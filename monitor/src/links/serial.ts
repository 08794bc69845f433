import { isClosedChooser, type Link, type LinkListener, messageOf } from "./link";

/** Over three seconds of audio mode, for a tab that the browser has put in the background. */
const BUFFER_BYTES = 1 << 16;

/** Gives nothing if the user closes the chooser. */
export async function chooseSerialPort(baudRate: number): Promise<Link | undefined> {
  try {
    const port = await navigator.serial.requestPort();
    const others = (await navigator.serial.getPorts()).filter((known) => known !== port);
    return new SerialLink(port, others, baudRate);
  } catch (failure) {
    if (isClosedChooser(failure)) {
      return undefined;
    }
    const remedy = "Allow serial ports in the browser's settings for this page.";
    throw new Error(`Could not look for a port: ${messageOf(failure)} ${remedy}`, { cause: failure });
  }
}

export class SerialLink implements Link {
  readonly kind = "serial";
  readonly name = "the serial port";

  /** @param baudRate A change holds from the next opening. */
  constructor(
    private port: SerialPort,
    private readonly others: SerialPort[],
    public baudRate: number,
  ) {}

  async open(listener: LinkListener, signal: AbortSignal): Promise<{ ended: Promise<void> }> {
    const port = await this.find();
    if (!port) {
      throw new Error("The port is gone. Plug the adapter in, press Connect by USB, and choose it again.");
    }
    try {
      await port.open({ baudRate: this.baudRate, bufferSize: BUFFER_BYTES });
    } catch (failure) {
      // The browser gives the same error whatever the cause.
      throw new Error(
        "Could not open the port. Close any program or tab that uses it, such as a serial monitor. " +
          `On Linux, you must be in the group dialout. The adapter must be able to do ${this.baudRate} baud.`,
        { cause: failure },
      );
    }
    this.port = port;
    return { ended: this.read(listener, signal) };
  }

  async write(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    const writer = this.port.writable?.getWriter();
    if (!writer) {
      throw new Error("The port is closed.");
    }
    // Unlocked at once: a locked stream would refuse the next command, and keep the port from closing.
    const written = writer.write(bytes);
    writer.releaseLock();
    await written;
  }

  /**
   * An adapter that is plugged in again is a new port to the browser, with the same USB numbers. Outside Windows,
   * Chromium forgets one with no serial number, such as a CH340, and only the user can choose it again.
   */
  private async find(): Promise<SerialPort | undefined> {
    const ports = (await navigator.serial.getPorts()).filter((port) => !this.others.includes(port));
    const { usbVendorId, usbProductId } = this.port.getInfo();
    const isAlike = (port: SerialPort): boolean =>
      port.getInfo().usbVendorId === usbVendorId && port.getInfo().usbProductId === usbProductId;
    return ports.includes(this.port) ? this.port : ports.find(isAlike);
  }

  private async read(listener: LinkListener, signal: AbortSignal): Promise<void> {
    const { port } = this;
    // A framing error or an overrun ends only the stream, and the port makes a new one. Unplugging leaves none.
    for (let isDone = false; !isDone && !signal.aborted && port.readable;) {
      const reader = port.readable.getReader();
      const cancel = (): void => void reader.cancel().catch(() => undefined);
      signal.addEventListener("abort", cancel);
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read()) {
          listener.receive(read.value);
        }
        isDone = true;
      } catch {
        listener.garbled();
      } finally {
        signal.removeEventListener("abort", cancel);
        reader.releaseLock();
      }
    }
    await port.close().catch(() => undefined);
  }
}
