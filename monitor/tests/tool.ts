// Makes streams with `nanopitch simulate`, and decodes them with `nanopitch monitor`.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { COUNTER_BYTES, crc16, FRAME_BYTES, PacketDecoder, PacketType } from "../src/protocol/packets";

export const repository = join(import.meta.dirname, "../..");

function nanopitch(input: Uint8Array, ...words: string[]): Buffer {
  const tool = join(repository, "simulator/NanoPitch.Cli/bin/Debug/net10.0/nanopitch");
  return execFileSync(tool, words, { input, maxBuffer: 1 << 28, stdio: "pipe" });
}

/** Syllables of a sawtooth with a wandering pitch, over a little noise, as 8 kHz 16-bit PCM. */
function speech(seconds: number): Uint8Array {
  let phase = 0;
  const samples = Int16Array.from({ length: 8000 * seconds }, (_, sample) => {
    const time = sample / 8000;
    phase = (phase + (165 + 45 * Math.sin(1.3 * time) + 22 * Math.sin(7.1 * time)) / 8000) % 1;
    const isVoiced = Math.sin(5.2 * time) + Math.sin(8.9 * time) / 2 > -0.45;
    return (isVoiced ? 9000 * (phase - 0.5) : 0) + ((Math.imul(sample * sample, 2654435761) >> 26) % 30);
  });
  return new Uint8Array(samples.buffer);
}

export function simulate(link: "uart" | "ble", seconds: number, ...options: string[]): Buffer {
  return nanopitch(speech(seconds), "simulate", "-", "--encoding", "s16le", `--${link}`, "-", ...options);
}

export function monitorCsv(capture: Uint8Array, ...options: string[]): string {
  return nanopitch(capture, "monitor", "--input", "-", "--format", "csv", ...options).toString();
}

export function packet(type: number, payload: Uint8Array): Buffer {
  const bytes = Buffer.from([0xa5, 0x5a, 0x10 | type, payload.length, ...payload, 0, 0]);
  bytes.writeUInt16LE(crc16(bytes.subarray(2, -2)), bytes.length - 2);
  return bytes;
}

export function reply(code: number, text: string): Buffer {
  return packet(PacketType.reply, Buffer.from([code, ...Buffer.from(text)]));
}

/** Splits a stream into its packets, and lets `change` edit each payload. */
export function packetsOf(stream: Uint8Array, change?: (type: number, payload: DataView) => void): Buffer[] {
  const packets: Buffer[] = [];
  new PacketDecoder((type, payload) => {
    change?.(type, payload);
    packets.push(packet(type, new Uint8Array(payload.buffer, payload.byteOffset, payload.byteLength)));
  }).push(stream);
  return packets;
}

/** The stream of a board that has already run for this many frames. */
export function later(stream: Uint8Array, frames: number): Buffer {
  return Buffer.concat(
    packetsOf(stream, (type, payload) => {
      if (type === PacketType.status) {
        payload.setUint32(0, (payload.getUint32(0, true) + frames) >>> 0, true);
      } else if (type === PacketType.frames) {
        payload.setUint16(0, (payload.getUint16(0, true) + frames) & 0xffff, true);
      }
    }),
  );
}

export function typeOf(bytes: Buffer): number {
  return bytes.readUInt8(2) & 0xf;
}

/** The firmware's answers to a greeting and then these commands: each a reply, a status and the frames that follow. */
export function transcript(commands: string[], ...options: string[]): Map<string, Buffer> {
  const sent = ["status", ...commands];
  const stream = simulate(
    "uart",
    Math.ceil(sent.length / 4) + 1,
    ...sent.flatMap((one) => ["--send", one]),
    ...options,
  );
  const packets = packetsOf(stream);
  const starts = [0, ...packets.flatMap((one, at) => (typeOf(one) === PacketType.reply ? [at] : [])).slice(1)];
  return new Map(sent.map((command, at) => [command, Buffer.concat(packets.slice(starts[at], starts[at + 1]))]));
}

/** The stream with each status changed, or cut short as an older board's is. */
export function withStatuses(stream: Uint8Array, change: (payload: Buffer) => Buffer | number): Buffer {
  return Buffer.concat(
    packetsOf(stream).map((bytes) => {
      if (typeOf(bytes) !== PacketType.status) {
        return bytes;
      }
      const payload = bytes.subarray(4, -2);
      const changed = change(payload);
      return packet(PacketType.status, typeof changed === "number" ? payload : changed);
    }),
  );
}

export function withFlags(stream: Uint8Array, flags: number): Buffer {
  const FLAGS_AT = 2;
  return Buffer.concat(
    packetsOf(stream, (type, payload) => {
      for (
        let at = COUNTER_BYTES + FLAGS_AT;
        type === PacketType.frames && at < payload.byteLength;
        at += FRAME_BYTES
      ) {
        payload.setUint8(at, (payload.getUint8(at) & 0xf) | (flags << 4));
      }
    }),
  );
}
