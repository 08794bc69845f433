// The board's settings and commands. The answers are the firmware's own wherever it can give them.
import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import { Monitor } from "./browser";
import { later, reply, simulate, transcript, withStatuses } from "./tool";

const stream = simulate("uart", 3);
const narrowing = transcript(["range 80 300", "threshold 0.6"]);
const SETTINGS = ["range 80 300", "threshold 0.6"];
const DEFAULTS = ["50", "500", "0.5"];

async function connect(context: TestContext, answers: Map<string, Buffer>, button = "#serial"): Promise<Monitor> {
  const monitor = await Monitor.open(context);
  for (const [command, bytes] of answers) {
    await monitor.answer(command, bytes);
  }
  await monitor.click(button);
  await monitor.shows("#identity", /method fused/i);
  return monitor;
}

async function fields(monitor: Monitor, ids = ["#min-hz", "#max-hz", "#threshold"]): Promise<string[]> {
  await monitor.wait();
  return Promise.all(ids.map((id) => monitor.page.inputValue(id)));
}

async function apply(
  monitor: Monitor,
  values: Record<string, string> = { "#min-hz": "80", "#max-hz": "300", "#threshold": "0.6" },
): Promise<void> {
  for (const [id, value] of Object.entries(values)) {
    await monitor.page.fill(id, value);
  }
  await monitor.click("#apply");
}

for (const link of ["uart", "ble"] as const) {
  test(`${link}: settings are made by keyboard, and made again after a restart`, async (context) => {
    const monitor = await Monitor.open(context);
    const { keyboard } = monitor.page;
    for (const [command, bytes] of narrowing) {
      await monitor.answer(command, bytes);
    }
    for (const key of link === "ble" ? ["Tab", "Enter"] : ["Tab", "Tab", "Enter"]) {
      await keyboard.press(key);
    }
    await monitor.shows("#identity", "Version");
    for (let tabs = 0; tabs < 20 && (await monitor.page.locator("#min-hz:focus").count()) === 0; tabs++) {
      await keyboard.press("Tab");
    }
    await keyboard.type("80");
    await keyboard.press("Tab");
    await keyboard.type("300");
    await keyboard.press("Tab");
    await keyboard.type("0.6");
    await monitor.shows("#unapplied", "not on the board until you apply");
    await keyboard.press("Enter");
    await monitor.shows("#answer", "took the settings");
    assert.deepEqual([await fields(monitor), await monitor.text("#unapplied")], [["80", "300", "0.6"], ""]);
    await monitor.send(narrowing.get("status") ?? Buffer.alloc(0));
    await monitor.shows("#notes", 'Sent "threshold 0.6" again');
    assert.deepEqual(await monitor.commands(), ["status", ...SETTINGS, ...SETTINGS]);
  });
}

test("after a refusal, or no answer, the fields show what the board has", async (context) => {
  const monitor = await connect(context, narrowing);
  await monitor.answer("threshold 0.6", reply(3, "error - no"));
  await apply(monitor);
  await monitor.shows("#answer", 'refused "threshold 0.6": no.');
  assert.deepEqual(await fields(monitor), ["80", "300", "0.5"]);

  await monitor.set({ isRxWired: false });
  await apply(monitor, { "#min-hz": "90", "#max-hz": "300", "#threshold": "0.6" });
  await monitor.wait(2000);
  await monitor.send(
    later(
      withStatuses(stream, (status) => status.writeUInt32LE(80 | (300 << 16), 16)),
      1000,
    ),
  );
  await monitor.shows("#answer", /does not answer "range 90 300".*RX pin/);
  assert.deepEqual(await fields(monitor), ["80", "300", "0.5"]);
});

test("a range that is upside down is not sent, and can be put right", async (context) => {
  const monitor = await connect(context, narrowing);
  await apply(monitor, { "#min-hz": "300", "#max-hz": "80", "#threshold": "0.6" });
  await monitor.shows("#answer", "must be below");
  assert.deepEqual([await fields(monitor), await monitor.commands()], [["300", "80", "0.6"], ["status"]]);
});

test("a restart that nothing tells of takes the answer down", async (context) => {
  const monitor = await connect(context, narrowing);
  await apply(monitor);
  await monitor.shows("#answer", "took the settings");
  await monitor.send(later(stream, 1000));
  assert.deepEqual([await fields(monitor), await monitor.text("#answer")], [DEFAULTS, ""]);
});

test("so does an unplug", async (context) => {
  const monitor = await connect(context, narrowing);
  await apply(monitor);
  await monitor.shows("#answer", "took the settings");
  await monitor.goAway();
  assert.deepEqual([await monitor.text("#board-title"), await monitor.text("#answer")], ["Board, when last heard", ""]);
  assert.ok(await monitor.page.isDisabled("#apply"));

  // A packet alone does not vouch for the old status.
  await monitor.answer("status", reply(0, "ok"));
  await monitor.set({ isPresent: true });
  await monitor.shows("#state", "Connected to");
  assert.equal(await monitor.text("#board-title"), "Board, when last heard");
  await monitor.send(later(stream, 1000));
  assert.deepEqual([await fields(monitor), await monitor.text("#board-title")], [DEFAULTS, "Board"]);
});

test("a command that waits when the link is lost fails, and the rest are never sent", async (context) => {
  const monitor = await connect(context, narrowing, "#bluetooth");
  await monitor.answer("range 80 300");
  await apply(monitor);
  await monitor.goAway();
  assert.match(await monitor.text("#answer"), /The connection ended before the board answered "range 80 300"/);
  await monitor.set({ isPresent: true });
  await monitor.shows("#state", "Connected to");
  assert.deepEqual([await fields(monitor), await monitor.commands()], [DEFAULTS, ["status", "range 80 300", "status"]]);
});

test("another board is not given this one's settings", async (context) => {
  const monitor = await connect(context, narrowing);
  await apply(monitor);
  await monitor.shows("#answer", "took the settings");
  await monitor.send(withStatuses(stream, (status) => status.writeUInt8(0x77, 31)));
  await monitor.shows("#notes", "This is another board");
  assert.deepEqual([await fields(monitor), await monitor.commands()], [DEFAULTS, ["status", ...SETTINGS]]);
});

test("the firmware takes every command that the page offers, and the page shows its effect", async (context) => {
  const settings = ["hysteresis 0.1", "talker-level -31.5", "speaker-tail 300", "near-talker on"];
  const commands = [...settings, "talker-level off", "forget-talker", "speaker on", "speaker off", "pause", "resume"];
  commands.push("save", "defaults", "measure-talker");
  const monitor = await connect(context, transcript(commands), "#bluetooth");
  const { page } = monitor;
  const values = { "#hysteresis": "0.1", "#talker-level": "-31.5", "#speaker-tail": "300" };
  assert.match(await monitor.text("#identity"), /^Version \d+\.\d+\.\d+, ID [0-9A-F]{12}, method fused, load /);
  await page.check("#near-talker");
  await apply(monitor, values);
  await monitor.shows("#answer", "took the settings");
  assert.deepEqual(await fields(monitor, Object.keys(values)), Object.values(values));
  assert.ok(await page.isChecked("#near-talker"));
  await apply(monitor, { "#talker-level": "" });
  assert.deepEqual(await fields(monitor, ["#talker-level"]), [""]);

  await monitor.click("#forget-talker");
  await monitor.shows("#answer", "afresh");
  await monitor.click("button:text('Speaker on')");
  await monitor.shows("#speaker-state", "all frames are unvoiced");
  await monitor.click("button:text('Speaker off')");
  assert.equal(await monitor.text("#speaker-state"), "");
  await monitor.click("#pause");
  await monitor.shows("#advice", "paused. Press Resume");
  await monitor.click("button:text('Resume')");
  await monitor.shows("#losses", /none lost\. Paused for 0\.\d+ s/);
  await monitor.click("#store");
  await monitor.shows("#store-state", "has saved settings");
  page.once("dialog", (dialog) => void dialog.accept());
  await monitor.click("#defaults");
  await monitor.shows("#store-state", "No settings are saved");
  assert.deepEqual(await fields(monitor, Object.keys(values)), ["0.05", "", "200"]);
  await monitor.click("#measure-talker");
  await monitor.shows("#advice", "Speak as usual");

  // The defaults hold after a restart.
  await monitor.send(withStatuses(stream, (status) => status.writeInt8(37, 42)));
  await monitor.shows("#identity", "load 37%");
  assert.deepEqual(await monitor.commands(), ["status", ...commands]);
});

test("a board with no store is not offered a save", async (context) => {
  const monitor = await connect(context, transcript([], "--board", "stm32"));
  await monitor.shows("#store-state", "has no store");
  assert.ok(await monitor.page.isDisabled("#store"));
});

test("an older board is offered only what it takes", async (context) => {
  const older = [...narrowing].map(
    ([name, bytes]) => [name, withStatuses(bytes, (all) => all.subarray(0, 28))] as const,
  );
  const monitor = await connect(context, new Map(older));
  assert.match(await monitor.text("#identity"), /older than 1\.1\.0/);
  assert.deepEqual(
    [await monitor.text("#settings"), await monitor.text("#commands")],
    ["Lowest, Hz Highest, Hz Threshold Apply", ""],
  );
  await apply(monitor);
  await monitor.shows("#answer", "took the settings");
  assert.deepEqual(await monitor.commands(), ["status", ...SETTINGS]);
});

test("a refusal, a warning and a stop notice are shown, and stay text", async (context) => {
  const markup = "<img src=x><b>bold</b>";
  const monitor = await connect(context, narrowing);
  await monitor.answer("range 80 300", reply(2, `error - ${markup}`));
  await apply(monitor);
  await monitor.shows("#answer", `refused "range 80 300": ${markup}`);
  await monitor.send(Buffer.from(`\r\n# warning - BLE failed: ${markup}\r\n\r\n# stopped - ${markup}\r\n`), [3]);
  await monitor.shows("#notes", `On the board, BLE failed: ${markup}`);
  await monitor.shows("#advice", `The board has stopped: ${markup}`);
  assert.equal(await monitor.page.locator("img, b").count(), 0);
});
