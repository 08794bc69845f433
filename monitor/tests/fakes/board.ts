// The board, its wires and the user's answers to the browser, as a test sets them.

export interface FakeBoard {
  isPresent: boolean;
  isOpen: boolean;
  /** The commands that have reached it. */
  commands: string[];
  /** What to send back for a command, in base 64. */
  answers: Record<string, string>;
  closesChooser: boolean;

  /** Outside Windows, Chromium forgets an adapter without one when it is unplugged. */
  hasSerialNumber: boolean;
  isPortBusy: boolean;
  isRxWired: boolean;
  baudRate: number;

  hasBluetoothAdapter: boolean;
  /** A connection then waits for the board, and `disconnect` does not cancel it. */
  isSlowToConnect: boolean;
  needsPasskey: boolean;
  /** How often the system has asked for it. */
  prompts: number;
  /** What it sends to a new listener that it trusts, in base 64. */
  greeting: string;
}

export const board: FakeBoard = {
  isPresent: true,
  isOpen: false,
  commands: [],
  answers: {},
  closesChooser: false,
  hasSerialNumber: true,
  isPortBusy: false,
  isRxWired: true,
  baudRate: 460800,
  hasBluetoothAdapter: true,
  isSlowToConnect: false,
  needsPasskey: false,
  prompts: 0,
  greeting: "",
};

/** The link that is open now. */
export const wire: { deliver?: (bytes: Uint8Array) => void; cut?: () => void } = {};

/** Sends base 64 in pieces of these sizes, over and over. */
export function send(base64: string, sizes: number[]): void {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  for (let at = 0, piece = 0; at < bytes.length && board.isOpen; piece++) {
    wire.deliver?.(bytes.subarray(at, (at += sizes[piece % sizes.length] ?? 1)));
  }
}

export function goAway(): void {
  board.isPresent = false;
  wire.cut?.();
}

export function hear(bytes: Uint8Array): void {
  for (const command of new TextDecoder().decode(bytes).split("\n").filter(Boolean)) {
    board.commands.push(command);
    send(board.answers[command] ?? "", [20]);
  }
}

/** Nothing in these APIs happens at once. */
export async function delay(): Promise<void> {
  for (let turn = 0; turn < 20; turn++) {
    await Promise.resolve();
  }
}

export async function showChooser(closedMessage: string): Promise<void> {
  if (!navigator.userActivation.isActive) {
    throw new DOMException("Must be handling a user gesture to show a permission request.", "SecurityError");
  }
  await delay();
  if (board.closesChooser) {
    throw new DOMException(closedMessage, "NotFoundError");
  }
}
