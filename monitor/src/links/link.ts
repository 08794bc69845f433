/** A board that the user has chosen. It can be opened again after it has gone away. */
export interface Link {
  readonly name: string;
  /** What to check when it is open and nothing arrives. */
  readonly silenceHint: string;

  /** Resolves once it is open; `ended` then resolves when it is closed or lost. */
  open(receive: (bytes: Uint8Array) => void): Promise<{ ended: Promise<void> }>;
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  close(): void;
  /** For a link that the browser may forget while it is away: asks the user for it, so that `open` works again. */
  chooseAgain?(): Promise<void>;
}

export function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}
