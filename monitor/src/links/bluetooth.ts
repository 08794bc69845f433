import { isClosedChooser, type Link, type LinkListener, messageOf, PairingError } from "./link";
import { sleep, whenAborted } from "./waiting";

const NORDIC_UART_SERVICE = "6e400001-b5a3-f393-e0a9-e50e24dcca9e";
const TO_BOARD = "6e400002-b5a3-f393-e0a9-e50e24dcca9e";
const FROM_BOARD = "6e400003-b5a3-f393-e0a9-e50e24dcca9e";

/** A board that needs no pairing greets a new listener within about 100 ms. */
const GREETING_MILLISECONDS = 1000;

/** The latest opening of each device, which the browser gives one connection however many ask for it. */
const openings = new WeakMap<BluetoothDevice, AbortSignal>();

/** Gives nothing if the user closes the chooser. */
export async function chooseBluetoothDevice(): Promise<Link | undefined> {
  // A long name can crowd the service out of an advertisement.
  const filters = [{ services: [NORDIC_UART_SERVICE] }, { namePrefix: "nanoPitch" }];
  try {
    return new BluetoothLink(
      await navigator.bluetooth.requestDevice({ filters, optionalServices: [NORDIC_UART_SERVICE] }),
    );
  } catch (failure) {
    if (isClosedChooser(failure)) {
      return undefined;
    }
    const remedy = "Switch Bluetooth on, and let the browser use it.";
    throw new Error(`Could not look for a board: ${messageOf(failure)} ${remedy}`, { cause: failure });
  }
}

/** Chromium's names for these errors are shared with others, so only the words tell. */
function isAboutPairing(failure: unknown): boolean {
  return /^authentication|not paired|not authorized/i.test(messageOf(failure));
}

function explain(failure: unknown): Error {
  if (failure instanceof PairingError || isAboutPairing(failure)) {
    return new PairingError();
  }
  const remedy =
    failure instanceof DOMException && failure.name === "NotFoundError"
      ? "It is not a nanoPitch board; choose another device."
      : "Check that the board is on and near, and that no other phone is connected to it.";
  return new Error(`Could not connect: ${messageOf(failure)} ${remedy}`);
}

class BluetoothLink implements Link {
  readonly kind = "bluetooth";
  readonly name: string;
  private toBoard: BluetoothRemoteGATTCharacteristic | undefined;
  private lastWrite: Promise<unknown> = Promise.resolve();
  /** Whether it has ever sent unasked. If so, a silent connection that drops means only a weak signal. */
  private isOpenToAll = false;

  constructor(private readonly device: BluetoothDevice) {
    this.name = device.name ?? "the Bluetooth device";
  }

  async open(listener: LinkListener, signal: AbortSignal): Promise<{ ended: Promise<void> }> {
    const connected = new AbortController();
    const hearing = new AbortController();
    const ended = whenAborted(connected.signal);
    const end = (): void => {
      connected.abort();
      this.device.gatt?.disconnect();
    };
    // The browser may leave an operation pending for long after the connection has gone.
    const whileConnected = (step: Promise<unknown>): Promise<unknown> =>
      Promise.race([step, ended.then(() => Promise.reject(new Error("The board disconnected.")))]);
    const receive = (bytes: Uint8Array): void => {
      hearing.abort();
      listener.receive(bytes);
    };

    signal.addEventListener("abort", end, { signal: connected.signal });
    this.lastWrite = Promise.resolve();
    let isPairing = false;
    try {
      await whileConnected(this.subscribe(receive, end, connected.signal));
      await whileConnected(sleep(GREETING_MILLISECONDS, hearing.signal));
      this.isOpenToAll ||= hearing.signal.aborted;
      if (!hearing.signal.aborted) {
        isPairing = true;
        await whileConnected(this.pair(listener, whenAborted(hearing.signal)));
      }
      return { ended };
    } catch (failure) {
      end();
      // A board restarts its radio after a failed pairing, and that may be all that the page is told.
      throw isPairing && !this.isOpenToAll ? new PairingError() : explain(failure);
    }
  }

  /** One at a time, as GATT demands. With a response, since only a refusal makes the system ask for the passkey. */
  async write(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    const written = this.lastWrite.then(() => this.toBoard?.writeValueWithResponse(bytes));
    this.lastWrite = written.catch(() => undefined);
    await written;
  }

  private async subscribe(receive: (bytes: Uint8Array) => void, lose: () => void, signal: AbortSignal): Promise<void> {
    if (!this.device.gatt) {
      throw new Error("The browser allows no connection to it.");
    }
    openings.set(this.device, signal);
    const server = await this.device.gatt.connect();

    // Not every browser can cancel a connection that is under way, and a board has room for one phone.
    if (openings.get(this.device)?.aborted) {
      this.device.gatt.disconnect();
    }
    signal.throwIfAborted();
    (this.device as EventTarget).addEventListener("gattserverdisconnected", lose, { signal });
    const service = await server.getPrimaryService(NORDIC_UART_SERVICE);
    this.toBoard = await service.getCharacteristic(TO_BOARD);
    const fromBoard = await service.getCharacteristic(FROM_BOARD);
    const take = (): void => {
      const { value } = fromBoard;
      if (value) {
        receive(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      }
    };
    (fromBoard as EventTarget).addEventListener("characteristicvaluechanged", take, { signal });
    await fromBoard.startNotifications();
  }

  /** Writes an empty line, which a board ignores. Some systems refuse it while their prompt is still open. */
  private pair(listener: LinkListener, heard: Promise<void>): Promise<void> {
    listener.pairing("asked");
    const written = this.write(new TextEncoder().encode("\n")).catch((failure: unknown) => {
      this.isOpenToAll &&= !isAboutPairing(failure);
      if (this.isOpenToAll) {
        throw failure;
      }
      listener.pairing("refused");
      return heard;
    });
    return Promise.race([written, heard]);
  }
}
