// The receiver against tests/streams, which the tool's is held to as well, and against docs/protocol.md.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { toCsv } from "../src/csv";
import { Flag, type Frame } from "../src/protocol/messages";
import { COUNTER_BYTES, FRAME_BYTES, PacketType } from "../src/protocol/packets";
import { Recording } from "../src/recording";
import { METHODS } from "../src/view/board";
import { clockOf } from "../src/view/words";
import { monitorCsv, packetsOf, repository, simulate, typeOf, withStatuses } from "./tool";

interface Story {
  name: string;
  reconnections: number[];
  lost: number;
  runs: { first: number; frames: number; restarted?: boolean }[];
}

const EARLY_FRAMES_AFTER_RESTART = 2;
const PLAIN = { keepUnvoiced: false, withSpeech: false };

function read(...path: string[]): Buffer {
  return readFileSync(join(repository, ...path));
}

function play(bytes: Buffer, reconnections: number[] = []): Recording {
  const recording = new Recording("");
  for (const [at, start] of [0, ...reconnections].entries()) {
    recording.push(bytes.subarray(start, reconnections[at]));
    recording.interrupt();
  }
  return recording;
}

function framesOf({ history }: Recording): Frame[] {
  return Array.from({ length: history.length }, (_, row) => history.at(row));
}

const stories = JSON.parse(read("tests/streams/streams.json").toString()) as Story[];
assert.ok(stories.length > 0);

for (const { name, reconnections, lost, runs } of stories) {
  const whole = read("tests/streams", `${name}.bin`);
  const restarts = runs.filter((run) => run.restarted).map((run) => run.first);
  const places = runs.flatMap(({ first, frames }) => Array.from({ length: frames }, (_, at) => first + at));

  test(`${name} gives its timeline`, () => {
    const recording = play(whole, reconnections);
    const frames = framesOf(recording);
    assert.deepEqual(
      frames.map((frame) => frame.index),
      places,
    );
    assert.deepEqual(
      frames.filter((frame) => frame.flags & Flag.gap).map((frame) => frame.index),
      restarts,
    );
    assert.deepEqual([recording.restartRows.length, recording.receiver.numbering.lostFrames], [restarts.length, lost]);
  });

  test(`${name}: no one damaged packet moves the timeline`, () => {
    let [at, framesBefore] = [0, 0];
    for (const packet of packetsOf(whole)) {
      const frames = typeOf(packet) === PacketType.frames ? (packet.readUInt8(3) - COUNTER_BYTES) / FRAME_BYTES : 0;
      const damaged = Buffer.from(whole);
      damaged.writeUInt8(damaged.readUInt8(at + 4) ^ 0x40, at + 4);
      const recording = play(damaged, reconnections);
      const expected = places.toSpliced(framesBefore, frames);
      const misplaced = expected.filter((place, row) => {
        const early = place - recording.history.at(row).index;
        return early < 0 || early > (place >= (restarts[0] ?? Infinity) ? EARLY_FRAMES_AFTER_RESTART : 0);
      });
      assert.deepEqual(
        [at, recording.restartRows.length, recording.history.length, misplaced],
        [at, restarts.length, expected.length, []],
      );
      at += packet.length;
      framesBefore += frames;
    }
    assert.equal(at, whole.length);
  });
}

test("all the stories, one after another, give the tool's CSV", async () => {
  const all = Buffer.concat(stories.map(({ name }) => read("tests/streams", `${name}.bin`)));
  assert.equal(await toCsv(play(all).history, PLAIN).text(), monitorCsv(all));
});

test("the captures of each release give the rows that they gave then", async () => {
  const releases = readdirSync(join(repository, "tests/release")).filter((name) => /^\d/.test(name));
  assert.ok(releases.length > 0);
  for (const release of releases) {
    for (const capture of ["uart.bin", "ble.bin"]) {
      const { history } = play(read("tests/release", release, capture));
      assert.equal(await toCsv(history, PLAIN).text(), read("tests/release", release, "monitor.csv").toString());
    }
  }
});

test("the documented status is read whole, and so are shorter and longer ones", () => {
  const [, hex = ""] = /```hex\n(A5 5A {2}12[^`]*)/.exec(read("docs/protocol.md").toString()) ?? [];
  const status = Buffer.from(hex.replace(/\s/g, ""), "hex");
  const detailsOf = (change: (payload: Buffer) => Buffer) =>
    play(withStatuses(status, change)).receiver.status?.details;
  const details = {
    version: "1.1.0",
    id: "020000A1B2C4",
    isPaused: false,
    isSpeakerActive: false,
    isMeasuringTalker: false,
    store: 0,
    loadPercent: undefined,
    hysteresisThousandths: 50,
    nearTalker: 0,
    talkerLevelDbHundredths: 0,
    speakerTailMilliseconds: 200,
    speechThresholdThousandths: 900,
    speechReleaseThousandths: 500,
    speechHangMilliseconds: 300,
    speechNetwork: 1,
  };
  assert.deepEqual(play(status).receiver.status?.details, details);
  assert.deepEqual(
    detailsOf((payload) => Buffer.concat([payload, Buffer.alloc(9, 1)])),
    details,
  );
  assert.deepEqual(
    detailsOf((payload) => payload.subarray(0, -1)),
    { ...details, speechNetwork: undefined },
  );
  assert.equal(
    detailsOf((payload) => payload.subarray(0, 43)),
    undefined,
  );
});

test("the methods are those of nanopitch.h", () => {
  const rows = read("native-interop/include/nanopitch.h")
    .toString()
    .matchAll(/^ +X\(\w+, (\w+), (\d+),/gm);
  assert.deepEqual(
    [...METHODS.entries()],
    [...rows].map(([, name, number]) => [Number(number), name?.replace("_", "-")]),
  );
});

test("good lines are no damage, and all else between packets is", () => {
  const [text, binary] = [simulate("uart", 1, "--mode", "text"), simulate("uart", 1)];
  const warning = Buffer.from("\r\n# warning - BLE failed\r\n");
  const good = new Recording("");
  good.push(Buffer.concat([text, binary, warning, binary]));
  assert.deepEqual([good.receiver.lines.damagedBytes, good.isInTextMode], [0, false]);
  const bad = play(Buffer.concat([Buffer.from("pitch:\x80a\r\r\nab"), binary, Buffer.from("abc")]));
  assert.equal(bad.receiver.lines.damagedBytes, Buffer.byteLength("pitch:\x80a\r" + "ab" + "abc"));
});

test("a moment reads as a clock's", () => {
  assert.deepEqual(
    [clockOf(0), clockOf(5999, 1), clockOf(66_000), clockOf(66_007, 2), clockOf(360_500)],
    ["0:00", "0:59.9", "11:00", "11:00.07", "1:00:05"],
  );
});
