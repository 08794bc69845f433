export interface LinkListener {
  receive(bytes: Uint8Array): void;
  /** Something arrived that was not even bytes, as at a wrong baud rate. */
  garbled(): void;
  /** The system is asking for a passkey, or says that it got no good one. It may yet get one. */
  pairing(step: "asked" | "refused"): void;
}

/** A board that the user has chosen. It can be opened again after it has gone away. */
export interface Link {
  readonly kind: "serial" | "bluetooth";
  readonly name: string;

  /**
   * Resolves once it is open; `ended` then resolves when it is lost, or has been closed by the signal.
   * Rejects with the cause and what to do about it.
   */
  open(listener: LinkListener, signal: AbortSignal): Promise<{ ended: Promise<void> }>;
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
}

/** Another try would ask for the passkey again, so only the user may start one. */
export class PairingError extends Error {
  constructor() {
    super("Pairing failed. Try again, and enter the six digits of BlePasskey in the board's program.");
  }
}

export function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}

/** Closing a chooser is no error, but it has the same name as a missing Bluetooth adapter. */
export function isClosedChooser(failure: unknown): boolean {
  return (
    failure instanceof DOMException &&
    failure.name === "NotFoundError" &&
    /cancel|no port selected/i.test(failure.message)
  );
}
