// Runs in the page before its own script, and takes the place of Web Serial and Web Bluetooth.

export interface FakeBoard {
  isPresent: boolean;
  isOpen: boolean;
  /** Outside Windows, Chromium forgets an adapter without one when it is unplugged. */
  hasSerialNumber: boolean;
  /** The commands that the page has sent. */
  commands: string[];
  /** What to send back for a command, in base 64. */
  answers: Record<string, string>;
  /** Sends base 64 in pieces of these sizes, over and over. */
  send(base64: string, sizes: number[]): void;
  goAway(): void;
  /** Ends the serial stream as a framing error does, and leaves the port open. */
  garble(): void;
}

declare global {
  interface Window {
    board: FakeBoard;
  }
}

let deliver: (bytes: Uint8Array) => void = () => undefined;
let lose: () => void = () => undefined;

const board: FakeBoard = (window.board = {
  isPresent: true,
  isOpen: false,
  hasSerialNumber: true,
  commands: [],
  answers: {},
  send(base64, sizes) {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    for (let at = 0, piece = 0; at < bytes.length; piece++) {
      deliver(bytes.subarray(at, (at += sizes[piece % sizes.length] ?? 1)));
    }
  },
  goAway() {
    board.isPresent = board.isOpen = false;
    lose();
  },
  garble() {
    port.fail("FramingError");
    port.startStream();
  },
});

function hear(bytes: Uint8Array): void {
  const command = new TextDecoder().decode(bytes).trim();
  board.commands.push(command);
  board.send(board.answers[command] ?? "", [20]);
}

function requirePresence(): Promise<void> {
  return board.isPresent ? Promise.resolve() : Promise.reject(new DOMException("It is not there.", "NetworkError"));
}

class Port {
  readable: ReadableStream<Uint8Array> | null = null;
  writable: WritableStream<Uint8Array> | null = null;
  private stream: ReadableStreamDefaultController<Uint8Array> | undefined;

  getInfo(): SerialPortInfo {
    return { usbVendorId: 0x10c4, usbProductId: 0xea60 };
  }

  async open(): Promise<void> {
    await requirePresence();
    if (this !== port || board.isOpen) {
      throw new DOMException("It is gone, or open already.", "InvalidStateError");
    }
    this.startStream();
    this.writable = new WritableStream({ write: hear });
    deliver = (bytes) => this.stream?.enqueue(bytes);
    lose = () => {
      this.fail("NetworkError");
      this.readable = this.writable = null;
      // As in a browser, an adapter that comes back is another object.
      port = new Port();
      isGranted = board.hasSerialNumber;
    };
    board.isOpen = true;
  }

  close(): Promise<void> {
    if (this.readable?.locked) {
      return Promise.reject(new TypeError("The stream is locked."));
    }
    board.isOpen &&= this !== port;
    return Promise.resolve();
  }

  startStream(): void {
    this.readable = new ReadableStream({ start: (controller) => (this.stream = controller) });
  }

  fail(name: string): void {
    this.stream?.error(new DOMException(name, name));
  }
}

class Characteristic extends EventTarget {
  value: DataView | undefined;

  startNotifications(): Promise<void> {
    deliver = (bytes) => {
      this.value = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
      this.dispatchEvent(new Event("characteristicvaluechanged"));
    };
    board.isOpen = true;
    return Promise.resolve();
  }

  writeValueWithResponse(bytes: Uint8Array): Promise<void> {
    hear(bytes);
    return Promise.resolve();
  }
}

/** Answers only to the UUIDs that the firmware uses. */
function find<Found>(uuid: string, known: Record<string, Found>): Promise<Found> {
  const found = known[uuid.replace(/^6e40(....)-b5a3-f393-e0a9-e50e24dcca9e$/, "$1")];
  return found ? Promise.resolve(found) : Promise.reject(new DOMException(uuid, "NotFoundError"));
}

// The same objects serve every connection, so a listener that is left behind would double the bytes.
const characteristics = { "0002": new Characteristic(), "0003": new Characteristic() };
const service = { getCharacteristic: (uuid: string) => find(uuid, characteristics) };
const device = Object.assign(new EventTarget(), {
  name: "nanoPitch",
  gatt: {
    async connect() {
      await requirePresence();
      lose = () => device.dispatchEvent(new Event("gattserverdisconnected"));
      return { getPrimaryService: (uuid: string) => find(uuid, { "0001": service }) };
    },
    disconnect() {
      board.isOpen = false;
      lose();
    },
  },
});
let port = new Port();
let isGranted = false;

Object.defineProperties(navigator, {
  serial: {
    value: {
      requestPort() {
        isGranted = true;
        return Promise.resolve(port);
      },
      getPorts: () => Promise.resolve(board.isPresent && isGranted ? [port] : []),
    },
  },
  bluetooth: { value: { requestDevice: () => Promise.resolve(device) } },
});
