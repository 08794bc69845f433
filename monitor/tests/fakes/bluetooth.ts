// Web Bluetooth, with the errors and the strictness of Chromium's, and a board that may ask for a passkey.
import { board, delay, hear, send, showChooser, wire } from "./board";

const RADIO_RESTART_MILLISECONDS = 1500;

let isConnected = false;
let isTrusted = false;
let isOperating = false;
let prompt: { accept: () => void; refuse: (failure: DOMException) => void } | undefined;

function requireConnection(): void {
  if (!isConnected) {
    throw new DOMException("GATT Server is disconnected. Cannot perform GATT operations.", "NetworkError");
  }
}

async function operate(operation: () => Promise<void> | void): Promise<void> {
  requireConnection();
  if (isOperating) {
    throw new DOMException("GATT operation already in progress.", "NetworkError");
  }
  isOperating = true;
  try {
    await delay();
    requireConnection();
    await operation();
    await delay();
  } finally {
    isOperating = false;
  }
}

/** A write that waits for the passkey is left pending. */
function disconnect(): void {
  const wasConnected = isConnected;
  isConnected = isOperating = board.isOpen = false;
  prompt = undefined;
  if (wasConnected) {
    device.dispatchEvent(new Event("gattserverdisconnected"));
  }
}

class Characteristic extends EventTarget {
  value: DataView | undefined;

  startNotifications(): Promise<void> {
    return operate(() => {
      wire.deliver = (bytes) => {
        if (isTrusted) {
          this.value = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
          this.dispatchEvent(new Event("characteristicvaluechanged"));
        }
      };
      board.isOpen = true;
      send(board.greeting, [20]);
    });
  }

  writeValueWithResponse(bytes: Uint8Array): Promise<void> {
    return operate(async () => {
      if (!isTrusted) {
        board.prompts++;
        await new Promise<void>((accept, refuse) => (prompt = { accept, refuse }));
      }
      hear(bytes);
    });
  }
}

/** Answers only to the UUIDs that the firmware uses. */
async function find<Found>(uuid: string, known: Record<string, Found>): Promise<Found> {
  await delay();
  requireConnection();
  const found = known[uuid.replace(/^6e40(....)-b5a3-f393-e0a9-e50e24dcca9e$/, "$1")];
  if (!found) {
    throw new DOMException(uuid, "NotFoundError");
  }
  return found;
}

// The same objects serve every connection, so a listener that is left behind would double the bytes.
const characteristics = { "0002": new Characteristic(), "0003": new Characteristic() };
const service = { getCharacteristic: (uuid: string) => find(uuid, characteristics) };
export const device = Object.assign(new EventTarget(), {
  name: "nanoPitch",
  gatt: {
    get connected() {
      return isConnected;
    },
    async connect() {
      await delay();
      while (board.isSlowToConnect) {
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
      if (!board.isPresent) {
        throw new DOMException("Connection Error: Connection attempt failed.", "NetworkError");
      }
      isConnected = true;
      isTrusted = !board.needsPasskey;
      wire.cut = disconnect;
      return { getPrimaryService: (uuid: string) => find(uuid, { "0001": service }) };
    },
    disconnect,
  },
});

/** The ways in which a request for the passkey ends. Systems differ in which they use, and in what order. */
export const passkey = {
  accept(): void {
    isTrusted = true;
    send(board.greeting, [20]);
    prompt?.accept();
  },
  refuseWrite(message: string, name: string): void {
    prompt?.refuse(new DOMException(message, name));
  },
  restartRadio(): void {
    board.isPresent = false;
    disconnect();
    setTimeout(() => (board.isPresent = true), RADIO_RESTART_MILLISECONDS);
  },
};

export const bluetooth = {
  async requestDevice(): Promise<typeof device> {
    if (!board.hasBluetoothAdapter) {
      throw new DOMException("Bluetooth adapter not available.", "NotFoundError");
    }
    await showChooser("User cancelled the requestDevice() chooser.");
    return device;
  },
};
