// The payloads of docs/protocol.md.

export const FRAMES_PER_SECOND = 100;
/** Speech travels apart from the others, as the top bit of the confidence. */
export const Flag = { voiced: 1, clipped: 2, gap: 4, noSignal: 8, speech: 0x80 } as const;

export const Store = { none: 0, empty: 1, saved: 2, damaged: 3, writeFailed: 4, beingWritten: 5 } as const;

const FLAGS_SHIFT = 20;
const SETTINGS_AT = 44;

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
  method: number;
  /** A board before version 1.1.0 sends none, and refuses the commands that go with them. */
  details: Details | undefined;
}

export interface Details {
  version: string;
  id: string;
  isPaused: boolean;
  isSpeakerActive: boolean;
  isMeasuringTalker: boolean;
  store: number;
  loadPercent: number | undefined;
  /** Each is absent if the board has fewer settings. */
  hysteresisThousandths: number | undefined;
  nearTalker: number | undefined;
  /** 0 for off. */
  talkerLevelDbHundredths: number | undefined;
  speakerTailMilliseconds: number | undefined;
  speechThresholdThousandths: number | undefined;
  speechReleaseThousandths: number | undefined;
  speechHangMilliseconds: number | undefined;
  speechNetwork: number | undefined;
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

/** Whether the board is too old to mark any frame as speech. That bit came with the settings that steer it. */
export function lacksSpeech(status: Status | undefined): boolean {
  return status !== undefined && status.details?.speechThresholdThousandths === undefined;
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
    flags: (pitchAndFlags >> FLAGS_SHIFT) | (payload.getUint8(at + 4) & Flag.speech),
    lostBefore,
  };
}

function readDetails(payload: DataView): Details {
  const bytes = (at: number, length: number): number[] => Array.from({ length }, (_, i) => payload.getUint8(at + i));
  const state = payload.getUint8(40);
  const loadPercent = payload.getInt8(42);
  const settings = Math.min(payload.getUint8(43), (payload.byteLength - SETTINGS_AT) >> 1);
  const setting = (place: number): number | undefined =>
    place < settings ? payload.getInt16(SETTINGS_AT + 2 * place, true) : undefined;
  return {
    version: bytes(28, 3).join("."),
    id: bytes(31, 6)
      .reverse()
      .map((byte) => byte.toString(16).toUpperCase().padStart(2, "0"))
      .join(""),
    isPaused: (state & 1) !== 0,
    isSpeakerActive: (state & 2) !== 0,
    isMeasuringTalker: (state & 4) !== 0,
    store: payload.getUint8(41),
    loadPercent: loadPercent < 0 ? undefined : loadPercent,
    hysteresisThousandths: setting(0),
    nearTalker: setting(1),
    talkerLevelDbHundredths: setting(2),
    speakerTailMilliseconds: setting(3),
    speechThresholdThousandths: setting(4),
    speechReleaseThousandths: setting(5),
    speechHangMilliseconds: setting(6),
    speechNetwork: setting(7),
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
    method: payload.getUint8(22),
    details: payload.byteLength >= SETTINGS_AT ? readDetails(payload) : undefined,
  };
}

export function readReply(payload: DataView): Reply {
  const letters = new Uint8Array(payload.buffer, payload.byteOffset + 1, payload.byteLength - 1);
  return { isOk: payload.getUint8(0) === 0, text: String.fromCharCode(...letters).replace(/[^ -~]/g, "?") };
}
