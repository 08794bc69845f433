// Connecting, and what the page says when that goes wrong.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Flag } from "../src/protocol/messages";
import { Monitor } from "./browser";
import { later, monitorCsv, packetsOf, reply, simulate, withFlags } from "./tool";

const stream = simulate("uart", 3);
const text = simulate("uart", 1, "--mode", "text");
const ok = reply(0, "ok");
const PHONE = { viewport: { width: 360, height: 640 } };

async function assertInSight(monitor: Monitor, selector: string, words: string | RegExp): Promise<void> {
  await monitor.shows(selector, words);
  for (const top of [1e4, 0]) {
    await monitor.page.evaluate(`scrollTo(0, ${top})`);
    const box = await monitor.page.locator(selector).boundingBox();
    assert.ok(box && box.y >= 0 && box.y + box.height <= PHONE.viewport.height, JSON.stringify(box));
  }
}

test("silence, noise and a board that falls silent each get their own advice, in sight", async (context) => {
  const monitor = await Monitor.open(context, PHONE);
  await monitor.set({ isRxWired: false });
  await monitor.connect("uart");
  await assertInSight(monitor, "#advice", /Nothing arrives.*the board's TX/);
  await monitor.send(Buffer.alloc(50, 0x81));
  await assertInSight(monitor, "#advice", "Set Baud");
  await monitor.page.evaluate("fakes.garble()");
  await monitor.send(stream);
  await monitor.shows("#losses", "301 frames received");
  assert.equal(await monitor.text("#advice"), "");

  // The power goes in mid-packet.
  await monitor.send(stream.subarray(0, 5));
  await monitor.wait(3000);
  await assertInSight(monitor, "#advice", "gone silent. Check its power");
  assert.deepEqual([await monitor.text("#mode"), await monitor.text("#pitch")], ["Not live", "–"]);
  await monitor.page.evaluate("fakes.garble()");
  await assertInSight(monitor, "#advice", "only noise arrives. Check the board's power");
});

test("a wrong baud rate that gives only framing errors is named, and can be put right in place", async (context) => {
  const monitor = await Monitor.open(context, PHONE);
  await monitor.set({ baudRate: 115200 });
  await monitor.connect("uart");
  await monitor.wait(2000);
  await monitor.send(stream);
  await assertInSight(monitor, "#advice", "Set Baud");
  await monitor.page.fill("#baud", "115200");
  await monitor.page.keyboard.press("Enter");
  await monitor.shows("#state", "Connected to");
  await monitor.send(stream);
  await monitor.shows("#losses", "301 frames received");
});

test("a dead microphone and a stopped board get advice in sight, and a waking microphone none", async (context) => {
  const dead = packetsOf(withFlags(stream, Flag.noSignal));
  const monitor = await (await Monitor.open(context, PHONE)).connect("uart");
  await monitor.send(Buffer.concat(dead.slice(0, 20)));
  await monitor.shows("#pitch", "no signal");
  assert.equal(await monitor.text("#advice"), "");
  await monitor.send(Buffer.concat(dead.slice(20)));
  await assertInSight(monitor, "#advice", /No signal from the microphone\. Check .*I2S wires/);
  await monitor.send(Buffer.from("\r\n# stopped - The method is unknown.\r\n"));
  await assertInSight(monitor, "#advice", "stopped: The method is unknown. Correct its program");
});

test("a busy port says what to do, and can be tried again", async (context) => {
  const monitor = await Monitor.open(context, PHONE);
  await monitor.set({ isPortBusy: true });
  await monitor.click("#serial");
  await assertInSight(monitor, "#advice", "Close any program or tab that uses it");
  await monitor.set({ isPortBusy: false });
  await monitor.click("#retry");
  await monitor.shows("#state", "Connected to");
});

test("a closed chooser is no error, and a missing Bluetooth adapter is one", async (context) => {
  const monitor = await Monitor.open(context);
  await monitor.set({ closesChooser: true });
  for (const button of ["#serial", "#bluetooth"]) {
    await monitor.click(button);
    assert.equal(await monitor.text("#notices"), "");
  }
  await monitor.set({ hasBluetoothAdapter: false });
  await monitor.click("#bluetooth");
  await monitor.shows("#error", "Bluetooth adapter not available. Switch Bluetooth on");
});

test("an adapter that the browser forgets can be chosen again, and the recording goes on", async (context) => {
  const monitor = await (await Monitor.open(context, PHONE)).connect("uart");
  await monitor.send(stream);
  await monitor.set({ hasSerialNumber: false });
  await monitor.goAway();
  await monitor.set({ isPresent: true, closesChooser: true });
  await assertInSight(monitor, "#advice", "choose its port again");
  await monitor.click("#serial");
  await monitor.wait(1200);
  assert.equal((await monitor.board()).isOpen, false);
  assert.match(await monitor.text("#state"), /Waiting for the board/);
  await monitor.set({ closesChooser: false });
  await monitor.connect("uart");
  await monitor.send(stream);
  assert.equal(await monitor.csv(), monitorCsv(Buffer.concat([stream, stream])));
});

test("a lost link can be replaced by the other kind", async (context) => {
  const monitor = await (await Monitor.open(context)).connect("uart");
  await monitor.send(stream);
  await monitor.set({ hasSerialNumber: false });
  await monitor.goAway();
  await monitor.set({ isPresent: true });
  await monitor.connect("ble");
  await monitor.send(later(stream, 400));
  await monitor.shows("#losses", "602 frames received, 99 lost");
});

for (const [name, steps] of [
  ["dismissed", ["refuseWrite('Authentication canceled.', 'NetworkError')", "restartRadio()"]],
  ["refused for no given reason", ["refuseWrite('GATT operation failed for unknown reason.', 'NotSupportedError')"]],
  ["mistyped, and the board only hangs up", ["restartRadio()"]],
] as const) {
  test(`a passkey that is ${name}: one prompt, and a button for the next`, async (context) => {
    const monitor = await Monitor.open(context, PHONE);
    await monitor.set({ needsPasskey: true, greeting: stream.toString("base64") });
    await monitor.click("#bluetooth");
    for (const prompts of [1, 2]) {
      await monitor.shows("#advice", "Enter the board's passkey");
      for (const step of steps) {
        await monitor.page.evaluate(`fakes.passkey.${step}`);
      }
      await assertInSight(monitor, "#advice", "Pairing failed");
      // The second time, the button is pressed while the radio still restarts.
      await monitor.wait(prompts === 1 ? 12_000 : 0);
      assert.equal((await monitor.board()).prompts, prompts);
      await monitor.click("#retry");
    }
    await monitor.shows("#advice", "Enter the board's passkey");
    await monitor.page.evaluate("fakes.passkey.accept()");
    await monitor.shows("#losses", "301 frames received");
    assert.equal(await monitor.text("#notices"), "");
  });
}

test("a pairing that fails on a reconnection keeps the track, and may yet succeed", async (context) => {
  const monitor = await Monitor.open(context);
  await monitor.set({ needsPasskey: true });
  await monitor.click("#bluetooth");
  await monitor.shows("#state", "Pairing with");
  await monitor.page.evaluate("fakes.passkey.accept()");
  await monitor.send(stream);
  await monitor.goAway();
  await monitor.set({ isPresent: true, greeting: later(stream, 301).toString("base64") });
  await monitor.shows("#state", "Pairing with");
  await monitor.page.evaluate("fakes.passkey.refuseWrite('GATT Error: Not paired.', 'NetworkError')");
  await monitor.shows("#advice", "Pairing failed");
  await monitor.page.evaluate("fakes.passkey.accept()");
  await monitor.shows("#losses", "602 frames received, none lost");
  assert.equal(await monitor.text("#notices"), "");
});

test("a weak signal from an open board is not taken for a failed pairing", async (context) => {
  const monitor = await Monitor.open(context);
  await monitor.set({ greeting: stream.toString("base64") });
  await monitor.connect("ble");
  await monitor.goAway();
  // Its writes hang, as they do when the board is out of reach.
  await monitor.set({ isPresent: true, needsPasskey: true });
  await monitor.shows("#state", "Pairing with");
  await monitor.goAway();
  await monitor.set({ isPresent: true, needsPasskey: false });
  await monitor.shows("#losses", "602 frames received");
});

test("a connection that comes after Disconnect is let go, unless it is wanted again", async (context) => {
  const monitor = await Monitor.open(context);
  for (const isWantedAgain of [false, true]) {
    await monitor.set({ isSlowToConnect: true, greeting: stream.toString("base64") });
    for (const button of ["#bluetooth", "#disconnect", ...(isWantedAgain ? ["#bluetooth"] : [])]) {
      await monitor.click(button);
    }
    await monitor.set({ isSlowToConnect: false });
    await monitor.wait(300);
    assert.equal(await monitor.page.evaluate("fakes.device.gatt.connected"), isWantedAgain);
  }
  assert.equal(await monitor.text("#losses"), "301 frames received, none lost.");
});

test("a board in text mode is switched to packets", async (context) => {
  const monitor = await (await Monitor.open(context)).connect("ble");
  await monitor.answer("mode binary", ok, stream);
  await monitor.send(simulate("ble", 1, "--mode", "text"));
  await monitor.shows("#losses", /^301 frames received, none lost\.$/);
  assert.deepEqual(await monitor.commands(), ["status", "mode binary"]);
});

test("a board in text mode is switched as soon as its RX pin is wired", async (context) => {
  const monitor = await Monitor.open(context);
  await monitor.set({ isRxWired: false });
  await monitor.answer("mode binary", ok, stream);
  await monitor.connect("uart");
  const sendText = async (): Promise<void> => {
    await monitor.send(text);
    await monitor.wait(2000);
  };
  for (let turn = 0; turn < 4; turn++) {
    await sendText();
  }
  assert.match(await monitor.text("#advice"), /text mode.*Wire the adapter's TX/);
  await monitor.set({ isRxWired: true });
  for (let turn = 0; turn < 3 && (await monitor.commands()).length === 0; turn++) {
    await sendText();
  }
  await monitor.shows("#losses", /^301 frames received, none lost\.$/);
  assert.deepEqual([await monitor.commands(), await monitor.text("#advice")], [["mode binary"], ""]);
});

test("a browser without the device APIs is told which to use", async (context) => {
  const setUp = "delete Navigator.prototype.serial; delete Navigator.prototype.bluetooth;";
  const monitor = await Monitor.open(context, {}, setUp);
  await monitor.shows("#browser", "no Web Bluetooth or Web Serial. Use Chrome or Edge");
  assert.ok((await monitor.page.isDisabled("#serial")) && (await monitor.page.isDisabled("#bluetooth")));
  await monitor.openFile(stream);
  await monitor.shows("#losses", "301 frames");
});

test("a phone is not sent to a computer", async (context) => {
  const monitor = await Monitor.open(context, PHONE, "delete Navigator.prototype.serial;");
  await monitor.shows("#browser", /^This browser has no Web Serial, so connect by Bluetooth\.$/);
  await monitor.connect("ble");
  assert.equal(await monitor.text("#browser"), "");
});
