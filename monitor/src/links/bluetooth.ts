import type { Link } from "./link";

const NORDIC_UART_SERVICE = "6e400001-b5a3-f393-e0a9-e50e24dcca9e";
const TO_BOARD = "6e400002-b5a3-f393-e0a9-e50e24dcca9e";
const FROM_BOARD = "6e400003-b5a3-f393-e0a9-e50e24dcca9e";

export async function chooseBluetoothDevice(): Promise<Link> {
  // A long name can crowd the service out of an advertisement.
  const filters = [{ services: [NORDIC_UART_SERVICE] }, { namePrefix: "nanoPitch" }];
  return new BluetoothLink(
    await navigator.bluetooth.requestDevice({ filters, optionalServices: [NORDIC_UART_SERVICE] }),
  );
}

class BluetoothLink implements Link {
  readonly name: string;
  readonly silenceHint = "If the board asks for pairing, enter its passkey.";
  private toBoard: BluetoothRemoteGATTCharacteristic | undefined;

  constructor(private readonly device: BluetoothDevice) {
    this.name = device.name ?? "the Bluetooth device";
  }

  async open(receive: (bytes: Uint8Array) => void): Promise<{ ended: Promise<void> }> {
    if (!this.device.gatt) {
      throw new Error("The browser allows no connection to it.");
    }
    const listening = new AbortController();
    const { signal } = listening;
    try {
      const server = await this.device.gatt.connect();
      const ended = new Promise<void>((resolve) => {
        const end = (): void => {
          listening.abort();
          resolve();
        };
        (this.device as EventTarget).addEventListener("gattserverdisconnected", end, { signal });
      });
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
      return { ended };
    } catch (failure) {
      listening.abort();
      this.close();
      throw failure;
    }
  }

  /** With a response, since only a refusal makes the system ask for the passkey. */
  async write(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    await this.toBoard?.writeValueWithResponse(bytes);
  }

  close(): void {
    this.device.gatt?.disconnect();
  }
}
