// The speech decision, and boards that are too old to make one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Monitor } from "./browser";
import { monitorCsv, repository, simulate, transcript } from "./tool";

// This method's plain switch takes the buzzing syllables for speech, and the hang outlasts the stream.
const stream = simulate("uart", 3, "--method", "complex", "--speech-hang", "5000");

test("speech is shown as a word and as bars, and saved on request", async (context) => {
  const monitor = await Monitor.open(context);
  await monitor.openFile(stream);
  await monitor.shows("#speech", "talking");
  assert.ok((await monitor.pixelsOf("--speech")) > 500);
  assert.equal(await monitor.csv(), monitorCsv(stream));
  await monitor.page.check("#with-speech");
  assert.equal(await monitor.csv(), monitorCsv(stream, "--speech"));
  await monitor.page.press("#position", "Home");
  await monitor.shows("#speech", "none");
});

test("an older board's capture shows no speech, and offers neither its column nor its settings", async (context) => {
  const old = readFileSync(join(repository, "tests/release/1.0.1/uart.bin"));
  const monitor = await Monitor.open(context);
  await monitor.page.check("#with-speech");
  await monitor.openFile(old);
  await monitor.shows("#speech", "not sent");
  assert.equal(await monitor.pixelsOf("--speech"), 0);
  assert.equal(await monitor.csv(), monitorCsv(old));
  assert.equal(await monitor.page.isVisible("#speech-hang"), false);
});

test("the speech settings are sent, and read back from the status", async (context) => {
  const values = { "speech-threshold": "0.654", "speech-release": "0.123", "speech-hang": "777" };
  const commands = [...Object.entries(values).map((pair) => pair.join(" ")), "speech-network off"];
  const monitor = await Monitor.open(context);
  for (const [command, bytes] of transcript(commands)) {
    await monitor.answer(command, bytes);
  }
  await monitor.click("#serial");
  await monitor.shows("#identity", "Version");
  for (const [id, value] of Object.entries(values)) {
    await monitor.page.fill(`#${id}`, value);
  }
  await monitor.page.uncheck("#speech-network");
  await monitor.click("#apply");
  await monitor.shows("#answer", "took the settings");
  await monitor.wait();
  assert.deepEqual(await monitor.commands(), ["status", ...commands]);
  for (const [id, value] of Object.entries(values)) {
    assert.equal(await monitor.page.inputValue(`#${id}`), value);
  }
  assert.equal(await monitor.page.isChecked("#speech-network"), false);
});
