// No frames go without a question, and no outage without a mark.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Monitor } from "./browser";
import { later, monitorCsv, packetsOf, simulate } from "./tool";

const stream = simulate("uart", 3);

test("a reload and Back ask first, but only while frames are unsaved", async (context) => {
  const monitor = await (await Monitor.open(context)).connect("uart");
  const { page } = monitor;
  await monitor.send(Buffer.concat(packetsOf(stream).slice(0, 2)));
  await monitor.shows("#losses", /^[1-8] frames? received/);
  const before = await monitor.text("#losses");
  for (const leave of ["location.reload()", "history.back()"]) {
    const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.type()));
    await page.evaluate(leave);
    assert.equal(await asked, "beforeunload");
    await monitor.shows("#losses", before);
  }
  await monitor.csv();
  page.on("dialog", () => assert.fail("It asked about a saved track."));
  await page.reload();
  await monitor.shows("#losses", "0 frames received");
});

for (const link of ["uart", "ble"] as const) {
  test(`${link}: connecting again asks, and can go on with the track or begin another`, async (context) => {
    const monitor = await (await Monitor.open(context)).connect(link);
    const reconnect = async (answer: string): Promise<void> => {
      await monitor.click(link === "uart" ? "#serial" : "#bluetooth");
      await monitor.shows("#question", /It has \d+ unsaved frames/);
      await monitor.click(answer);
    };
    await monitor.send(stream);
    await monitor.click("#disconnect");
    await reconnect("#question-cancel");
    assert.equal((await monitor.board()).isOpen, false);

    // Even a track that has been given up stays until there is another.
    await monitor.set({ isPresent: false });
    await reconnect("#question-replace");
    await monitor.shows("#advice", link === "uart" ? "The port is gone" : "Check that the board is on and near");
    await monitor.set({ isPresent: true });
    await reconnect("#question-go-on");
    await monitor.shows("#state", "Connected to");
    await monitor.send(later(stream, 500));
    assert.equal(await monitor.csv(), monitorCsv(Buffer.concat([stream, later(stream, 500)])));

    await monitor.send(later(stream, 801));
    await monitor.click("#disconnect");
    await reconnect("#question-replace");
    await monitor.shows("#state", "Connected to");
    await monitor.send(stream);
    await monitor.shows("#losses", "301 frames received, none lost");
  });
}

test("opening a capture asks, and the track can be saved from the question", async (context) => {
  const monitor = await (await Monitor.open(context)).connect("uart");
  await monitor.send(stream);
  await monitor.goAway();
  await monitor.openFile(stream);
  await monitor.shows("#question", "301 unsaved frames");
  await monitor.page.evaluate(
    "window.closing = new Promise((resolve) => document.querySelector('dialog').onclose = () => resolve()); 0",
  );
  await monitor.page.keyboard.press("Escape");
  await monitor.page.evaluate("closing");
  await monitor.shows("#state", "Waiting for the board");
  await monitor.openFile(stream);
  await monitor.shows("#question", "Discard it");
  assert.equal(await monitor.csv("#question-save"), monitorCsv(stream));
  await monitor.shows("#question", "It has been saved");
  await monitor.click("#question-replace");
  await monitor.shows("#state", "Showing capture.bin");
  await monitor.set({ isPresent: true });
  await monitor.wait(2000);
  assert.equal((await monitor.board()).isOpen, false);
});

test("a bad file or an absent board is explained, and the frames on show stay", async (context) => {
  const monitor = await Monitor.open(context);
  await monitor.openFile(stream);
  await monitor.shows("#state", "Showing capture.bin");
  for (const [name, bytes, cause, type] of [
    ["empty.bin", Buffer.alloc(0), "It is empty"],
    ["a.wav", Buffer.concat([Buffer.from("RIFF....WAVE"), stream]), "It is audio.*nanopitch simulate"],
    ["a.mp3", Buffer.alloc(99, 0xff), "It is audio", "audio/mpeg"],
    ["pitch.csv", Buffer.from(monitorCsv(stream)), "It is a table.*spreadsheet"],
    ["noise.bin", Buffer.alloc(99, 0x81), "no nanoPitch packets.*baud rate"],
    ["text.bin", simulate("uart", 1, "--mode", "text"), "text mode.*mode binary"],
    ["stop.bin", Buffer.from("\r\n# stopped - No memory\r\n"), "No memory. Correct its program"],
  ] as const) {
    await monitor.openFile(bytes, name, type);
    await monitor.shows("#error", new RegExp(`Could not open ${name}.*${cause}`));
  }
  await monitor.click("#dismiss");
  assert.equal(await monitor.text("#notices"), "");
  await monitor.set({ isPresent: false });
  await monitor.click("#bluetooth");
  await monitor.shows("#advice", "Could not connect: Connection Error: Connection attempt failed.");
  assert.equal((await monitor.csv()).split("\n").length, 303);
});

for (const isAdapterCutToo of [false, true]) {
  test(`a power cut ${isAdapterCutToo ? "with" : "without"} a disconnect is marked everywhere`, async (context) => {
    const monitor = await (await Monitor.open(context)).connect("uart");
    await monitor.send(stream);
    if (isAdapterCutToo) {
      await monitor.goAway();
    }
    await monitor.wait(4800);
    assert.equal(await monitor.pixelsOf("--restart"), 0);
    await monitor.set({ isPresent: true });
    await monitor.shows("#state", "Connected to");
    await monitor.send(Buffer.concat(packetsOf(stream).slice(1)));
    await monitor.shows("#losses", /^602 frames received\. 1 restart, with about 5 s not recorded\.$/);
    assert.match(await monitor.text("#notes"), /0:03\.0 The board restarted, after about 5 s without frames/);
    assert.ok((await monitor.pixelsOf("--restart")) > 100);
    assert.match(await monitor.csv(), /^3\.010,.*,1,[01],0$/m);
  });
}
