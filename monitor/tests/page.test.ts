// What the page shows, and what it sends to a board.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { Flag } from "../src/protocol/messages";
import { PacketType } from "../src/protocol/packets";
import { Monitor } from "./browser";
import { later, packetsOf, reply, repository, simulate } from "./tool";

const stream = simulate("uart", 3);
const ok = reply(0, "ok");

function flagged(flags: number): Buffer {
  const FLAGS_AT = 4;
  return Buffer.concat(
    packetsOf(stream, (type, payload) => {
      if (type === PacketType.frames) {
        payload.setUint8(FLAGS_AT, (payload.getUint8(FLAGS_AT) & 0xf) | (flags << 4));
      }
    }),
  );
}

for (const [flags, words] of [
  [Flag.voiced, /\d Hz/],
  [Flag.voiced | Flag.gap, "gap"],
  [Flag.voiced | Flag.noSignal, "no signal"],
  [0, "unvoiced"],
] as const) {
  test(`frames with the flags ${flags} are ${flags === Flag.voiced ? "" : "not "}drawn as pitch`, async (context) => {
    const monitor = await Monitor.open(context);
    await monitor.openFile(flagged(flags));
    await monitor.shows("#pitch", words);
    assert.equal((await monitor.pitchPixels()) > 0, flags === Flag.voiced);
  });
}

for (const link of ["uart", "ble"] as const) {
  test(`${link}: settings are made by keyboard, and made again after a restart`, async (context) => {
    const monitor = await Monitor.open(context);
    const { keyboard } = monitor.page;
    for (const command of ["status", "range 80 300", "threshold 0.6"]) {
      await monitor.answer(command, ok);
    }
    for (const key of link === "ble" ? ["Tab", "Enter"] : ["Tab", "Tab", "Enter"]) {
      await keyboard.press(key);
    }
    await monitor.shows("#state", "Connected to");
    await monitor.send(stream);
    await monitor.shows("#losses", "301 frames");
    for (let tabs = 0; tabs < 12 && (await monitor.page.locator("#min-hz:focus").count()) === 0; tabs++) {
      await keyboard.press("Tab");
    }
    await keyboard.type("80");
    await keyboard.press("Tab");
    await keyboard.type("300");
    await keyboard.press("Tab");
    await keyboard.type("0.6\n");
    await monitor.shows("#answer", "took the settings");
    await monitor.send(stream);
    await monitor.page.waitForFunction(() => window.board.commands.length === 5);
    const settings = ["range 80 300", "threshold 0.6"];
    assert.deepEqual(await monitor.commands(), ["status", ...settings, ...settings]);
  });
}

test("a refusal, a warning and a stop notice are shown, and stay text", async (context) => {
  const markup = "<img src=x><b>bold</b>";
  const monitor = await (await Monitor.open(context)).connect("uart");
  await monitor.answer("range 50 500", reply(2, `error - ${markup}`));
  await monitor.send(stream);
  await monitor.page.click("text=Apply");
  await monitor.shows("#answer", `refused "range 50 500": ${markup}`);
  await monitor.send(Buffer.from(`\r\n# warning - BLE failed: ${markup}\r\n\r\n# stopped - ${markup}\r\n`), [3]);
  await monitor.shows("#notes", `On the board, BLE failed: ${markup}`);
  await monitor.shows("#state", `The board has stopped: ${markup}`);
  assert.equal(await monitor.page.locator("img, b").count(), 0);
});

test("silence gets a hint, which goes when frames come", async (context) => {
  const monitor = await (await Monitor.open(context)).connect("uart");
  await monitor.shows("#state", "Nothing arrives");
  await monitor.send(Buffer.alloc(50, 0x81));
  await monitor.shows("#state", "Check the baud rate");
  await monitor.page.evaluate(() => {
    window.board.garble();
  });
  await monitor.send(stream);
  await monitor.shows("#state", "Connected to");
  await monitor.shows("#losses", "301 frames received");
  await monitor.page.click("text=Apply");
  await monitor.shows("#answer", "does not answer");
});

test("an adapter that the browser forgets can be chosen again, and the recording goes on", async (context) => {
  const monitor = await (await Monitor.open(context)).connect("uart");
  await monitor.send(stream);
  await monitor.shows("#losses", "301 frames");
  await monitor.page.evaluate(() => {
    window.board.hasSerialNumber = false;
    window.board.goAway();
    window.board.isPresent = true;
  });
  await monitor.shows("#state", "choose its port again");
  await monitor.page.waitForTimeout(1200);
  assert.equal(await monitor.page.evaluate(() => window.board.isOpen), false);
  await monitor.connect("uart");
  await monitor.send(stream);
  await monitor.shows("#losses", "602 frames");
});

test("a board in text mode is switched to packets", async (context) => {
  const monitor = await (await Monitor.open(context)).connect("ble");
  await monitor.answer("mode binary", Buffer.concat([ok, stream]));
  await monitor.send(simulate("ble", 1, "--mode", "text"));
  await monitor.shows("#losses", "301 frames received");
  assert.deepEqual(await monitor.commands(), ["status", "mode binary"]);
});

test("a bad file or an absent board is explained, and the frames on show stay", async (context) => {
  const monitor = await Monitor.open(context);
  await monitor.openFile(stream);
  await monitor.shows("#state", "Showing capture.bin");
  for (const [bytes, cause] of [
    [Buffer.alloc(0), "It is empty"],
    [Buffer.from("RIFF....WAVE"), "no nanoPitch packets"],
    [simulate("uart", 1, "--mode", "text"), "text mode"],
  ] as const) {
    await monitor.openFile(bytes);
    await monitor.shows("#error", cause);
  }
  await monitor.page.evaluate(() => (window.board.isPresent = false));
  await monitor.page.click("#bluetooth");
  await monitor.shows("#error", "Could not connect: It is not there.");
  assert.equal((await monitor.csv()).split("\n").length, 303);
});

test("a browser without the device APIs is told which to use", async (context) => {
  const setUp = "delete Navigator.prototype.serial; delete Navigator.prototype.bluetooth;";
  const monitor = await Monitor.open(context, {}, setUp);
  await monitor.shows("#browser", "no Web Bluetooth or Web Serial. Use Chrome or Edge");
  assert.ok((await monitor.page.isDisabled("#serial")) && (await monitor.page.isDisabled("#bluetooth")));
  await monitor.openFile(stream);
  await monitor.shows("#losses", "301 frames");
});

for (const [name, width, height] of [
  ["desktop", 1100, 800],
  ["phone", 360, 740],
] as const) {
  test(`it fits a ${name}'s screen`, async (context) => {
    const options = { viewport: { width, height }, colorScheme: name === "phone" ? "dark" : "light" } as const;
    const monitor = await (await Monitor.open(context, options)).connect("ble");
    const packets = packetsOf(later(simulate("ble", 12), 4000));
    await monitor.send(Buffer.concat(packets.slice(0, 300)));
    await monitor.goAwayAndReturn();
    await monitor.send(Buffer.concat(packets.slice(330, 590)));
    await monitor.shows("#losses", /\d lost/);
    await monitor.page.screenshot({ path: join(repository, `artifacts/monitor/${name}.png`), fullPage: true });
    assert.equal(await monitor.page.evaluate(() => document.documentElement.scrollWidth), width);
  });
}
