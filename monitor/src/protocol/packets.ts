// The envelope of docs/protocol.md.

export const PacketType = { frames: 1, status: 2, reply: 3, audio: 4 } as const;
export const COUNTER_BYTES = 2;
export const FRAME_BYTES = 6;

const SYNC = [0xa5, 0x5a] as const;
const VERSION = 1;
const KIND_AT = 2;
const LENGTH_AT = 3;
const HEADER_BYTES = 4;
const CRC_BYTES = 2;
const MOST_FRAMES = 8;
const STATUS_BYTES = 28;
const AUDIO_BYTES = 160;

/** CRC-16/CCITT-FALSE. */
export function crc16(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) {
      crc = (crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1) & 0xffff;
    }
  }
  return crc;
}

function canHold(kind: number, payloadBytes: number): boolean {
  if (kind >> 4 !== VERSION) {
    return true;
  }
  const frames = (payloadBytes - COUNTER_BYTES) / FRAME_BYTES;
  switch (kind & 0xf) {
    case PacketType.frames:
      return Number.isInteger(frames) && frames >= 1 && frames <= MOST_FRAMES;
    case PacketType.status:
      return payloadBytes >= STATUS_BYTES;
    case PacketType.reply:
      return payloadBytes >= 1;
    case PacketType.audio:
      return payloadBytes === COUNTER_BYTES + AUDIO_BYTES;
    default:
      return true;
  }
}

/** The length of the packet that starts here; 0 if none does; undefined if more bytes must tell. */
function intactLength(bytes: Uint8Array, view: DataView, at: number): number | undefined {
  const left = bytes.length - at;
  if (bytes[at] !== SYNC[0] || (left > 1 && bytes[at + 1] !== SYNC[1])) {
    return 0;
  }
  if (left < HEADER_BYTES) {
    return undefined;
  }
  const payloadBytes = view.getUint8(at + LENGTH_AT);
  if (!canHold(view.getUint8(at + KIND_AT), payloadBytes)) {
    return 0;
  }
  const end = HEADER_BYTES + payloadBytes;
  if (left < end + CRC_BYTES) {
    return undefined;
  }
  return crc16(bytes.subarray(at + KIND_AT, at + end)) === view.getUint16(at + end, true) ? end + CRC_BYTES : 0;
}

/** Finds packets in a stream. After damage it looks again from the next byte: a good one may begin in a bad one. */
export class PacketDecoder {
  /** The version of the last intact packet that was too new to read. */
  unreadableVersion: number | undefined;
  private rest = new Uint8Array();

  /** The payloads are the receiver's to keep. `skip` gets each byte that is part of no intact packet. */
  constructor(
    private readonly take: (type: number, payload: DataView) => void,
    private readonly skip?: (byte: number) => void,
  ) {}

  push(bytes: Uint8Array): void {
    const joined = new Uint8Array(this.rest.length + bytes.length);
    joined.set(this.rest);
    joined.set(bytes, this.rest.length);
    this.scan(joined, false);
  }

  /** Ends the stream, which frees the packets that wait behind a false start. */
  finish(): void {
    this.scan(this.rest, true);
  }

  private scan(bytes: Uint8Array, hasEnded: boolean): void {
    const view = new DataView(bytes.buffer);
    let at = 0;
    while (at < bytes.length) {
      const length = intactLength(bytes, view, at);
      if (length === undefined && !hasEnded) {
        break;
      }
      if (!length) {
        this.skip?.(view.getUint8(at));
        at++;
        continue;
      }
      const kind = view.getUint8(at + KIND_AT);
      if (kind >> 4 === VERSION) {
        this.take(kind & 0xf, new DataView(bytes.buffer, at + HEADER_BYTES, length - HEADER_BYTES - CRC_BYTES));
      } else {
        this.unreadableVersion = kind >> 4;
      }
      at += length;
    }
    this.rest = bytes.slice(at);
  }
}
