// The payloads of docs/protocol.md.

export const FRAMES_PER_SECOND = 100;
export const Flag = { voiced: 1, clipped: 2, gap: 4, noSignal: 8 } as const;

const FLAGS_SHIFT = 20;

export interface Frame {
  /** Its place on the timeline, in steps of 10 ms. */
  index: number;
  pitchMillihertz: number;
  confidenceQ15: number;
  levelDb: number;
  flags: number;
  /** How many frames are missing between the one before and this one. */
  lostBefore: number;
}

export interface Status {
  nextFrame: number;
  overruns: number;
  lostMilliseconds: number;
  droppedFrames: number;
  minHz: number;
  maxHz: number;
  thresholdThousandths: number;
  hasSignal: boolean;
  slot: number;
}

export interface Reply {
  isOk: boolean;
  text: string;
}

/** Whether the board saw no reason to doubt the audio behind the frame. */
export function isTrusted(frame: Frame): boolean {
  return (frame.flags & (Flag.gap | Flag.noSignal)) === 0;
}

/** The pitch that may be shown, if there is one. */
export function pitchHzOf(frame: Frame): number | null {
  return frame.flags & Flag.voiced && isTrusted(frame) && frame.pitchMillihertz > 0
    ? frame.pitchMillihertz / 1000
    : null;
}

export function confidenceOf(frame: Frame): number {
  return frame.confidenceQ15 / 32768;
}

export function readFrame(payload: DataView, at: number, index: number, lostBefore: number): Frame {
  const pitchAndFlags = payload.getUint32(at, true) & 0xffffff;
  return {
    index,
    pitchMillihertz: pitchAndFlags & ((1 << FLAGS_SHIFT) - 1),
    confidenceQ15: payload.getUint16(at + 3, true) & 0x7fff,
    levelDb: payload.getInt8(at + 5),
    flags: pitchAndFlags >> FLAGS_SHIFT,
    lostBefore,
  };
}

export function readStatus(payload: DataView): Status {
  return {
    nextFrame: payload.getUint32(0, true),
    overruns: payload.getUint32(4, true),
    lostMilliseconds: payload.getUint32(8, true),
    droppedFrames: payload.getUint32(12, true),
    minHz: payload.getUint16(16, true),
    maxHz: payload.getUint16(18, true),
    thresholdThousandths: payload.getUint16(20, true),
    hasSignal: payload.getUint8(24) !== 0,
    slot: payload.getUint8(25),
  };
}

export function readReply(payload: DataView): Reply {
  const letters = new Uint8Array(payload.buffer, payload.byteOffset + 1, payload.byteLength - 1);
  return { isOk: payload.getUint8(0) === 0, text: String.fromCharCode(...letters).replace(/[^ -~]/g, "?") };
}
