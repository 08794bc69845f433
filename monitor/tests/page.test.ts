// The chart, looking back, and the layout.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { Flag } from "../src/protocol/messages";
import { Monitor } from "./browser";
import { later, packetsOf, repository, simulate, withFlags, withStatuses } from "./tool";

const stream = simulate("uart", 3);
const STREAM_FRAMES = 301;

async function chartLabel(monitor: Monitor): Promise<string> {
  await monitor.wait();
  return (await monitor.page.getAttribute("#chart", "aria-label")) ?? "";
}

/** The words that are broken over two lines, or reach beyond the screen or their panel. */
function spoiltWords(monitor: Monitor): Promise<string[]> {
  return monitor.page.evaluate(() => {
    const spoilt = [];
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let text = texts.nextNode(); text; text = texts.nextNode()) {
      const holder = text.parentElement?.closest("button, dl > div, section, dialog, body")?.getBoundingClientRect();
      for (const { 0: word, index } of text.textContent?.matchAll(/[^\s-]+/g) ?? []) {
        const range = new Range();
        range.setStart(text, index);
        range.setEnd(text, index + word.length);
        const boxes = [...range.getClientRects()];
        if (
          new Set(boxes.map((box) => box.top)).size > 1 ||
          boxes.some((box) => box.right > (holder?.right ?? 0) + 1)
        ) {
          spoilt.push(word);
        }
      }
    }
    return spoilt;
  });
}

for (const [flags, words] of [
  [Flag.voiced, /\d Hz/],
  [Flag.voiced | Flag.gap, "gap"],
  [Flag.voiced | Flag.noSignal, "no signal"],
  [0, "unvoiced"],
] as const) {
  test(`frames with the flags ${flags} are ${flags === Flag.voiced ? "" : "not "}drawn as pitch`, async (context) => {
    const monitor = await Monitor.open(context);
    await monitor.openFile(withFlags(stream, flags));
    await monitor.shows("#pitch", words);
    assert.equal((await monitor.pixelsOf("--pitch")) > 0, flags === Flag.voiced);
  });
}

test("a long recording is walked by seconds and minutes, and an old pitch does not look live", async (context) => {
  const monitor = await (await Monitor.open(context)).connect("uart");
  const { page } = monitor;
  const moment = async (): Promise<string> => {
    await monitor.wait();
    return `${await monitor.text("#mode")} ${await monitor.text("#time")}`;
  };
  // From 8:40 to 11:10, less the three seconds from 10:01.27.
  const parts = Array.from({ length: 51 }, (_, part) => later(stream, 52_000 + part * STREAM_FRAMES));
  await monitor.send(Buffer.concat(parts.slice(0, 50).toSpliced(27, 1)), [4096]);
  assert.equal(await moment(), "Live 11:10");
  assert.match(await chartLabel(monitor), /from 11:00 to 11:10/);
  assert.equal(await monitor.pixelsOf("--past"), 0);

  for (const [key, time] of [
    ["ArrowLeft", "11:09.49"],
    ["PageDown", "10:09.49"],
    ["Shift+ArrowRight", "10:09.50"],
    ["ArrowRight", "10:10.50"],
    ["Home", "8:40.00"],
    ["ArrowLeft", "8:40.00"],
    ["PageUp", "9:40.00"],
  ] as const) {
    await page.press("#position", key);
    assert.equal(await moment(), `Looking back ${time}`);
  }
  for (const [button, time] of [
    ["#minute-on", "10:40.00"],
    ["#second-on", "10:41.00"],
    ["#minute-back", "9:41.00"],
    ["#second-back", "9:40.00"],
  ] as const) {
    await monitor.click(button);
    assert.equal(await moment(), `Looking back ${time}`);
  }
  assert.ok((await monitor.pixelsOf("--past")) > 100);

  await page.fill("#position", "60200");
  assert.deepEqual([await moment(), await monitor.text("#pitch")], ["Looking back 10:02.00", "no frame"]);
  const view = await chartLabel(monitor);
  await page.hover(".u-over");
  await monitor.shows("#pointed", /^10:0(1\.99|2\.0[01]), no frame$/);
  await page.click(".u-over", { position: { x: 1, y: 50 } });
  assert.match(await moment(), /^Looking back 9:57\.0\d$/);
  assert.equal(await monitor.text("#pointed"), `${await monitor.text("#time")}, ${await monitor.text("#pitch")}`);

  await monitor.send(Buffer.concat(parts.slice(50)));
  assert.equal(await chartLabel(monitor), view);
  await monitor.click("button:text('Live')");
  assert.equal(await moment(), "Live 11:13");
  await monitor.click("#disconnect");
  assert.equal(await moment(), "The end 11:13.50");
});

test("earlier pitch stays on the chart when the range is narrowed", async (context) => {
  const monitor = await (await Monitor.open(context)).connect("uart");
  const narrowed = withFlags(
    withStatuses(stream, (status) => status.writeUInt32LE(300 | (400 << 16), 16)),
    0,
  );
  await monitor.send(stream);
  assert.match(await chartLabel(monitor), /50 to 500 Hz/);
  const before = await monitor.pixelsOf("--pitch");
  await monitor.send(later(narrowed, STREAM_FRAMES));
  assert.match(await chartLabel(monitor), /(100|125) to 400 Hz/);
  assert.ok(before > 0 && (await monitor.pixelsOf("--pitch")) >= before);
  await monitor.send(later(narrowed, 2000));
  assert.match(await chartLabel(monitor), /300 to 400 Hz/);
});

test("a still chart follows a switch to dark mode", async (context) => {
  const monitor = await Monitor.open(context, { colorScheme: "light" });
  await monitor.openFile(stream);
  await monitor.shows("#state", "Showing");
  const switched = await monitor.page.evaluateHandle(() => ({
    done: new Promise((resolve) => {
      matchMedia("(prefers-color-scheme: dark)").addEventListener("change", resolve);
    }),
  }));
  await monitor.page.emulateMedia({ colorScheme: "dark" });
  await switched.evaluate(({ done }) => done.then(() => undefined));
  assert.ok((await monitor.pixelsOf("--quiet")) > 100 && (await monitor.pixelsOf("--pitch")) > 100);
});

const packets = packetsOf(later(simulate("ble", 12), 4000));

for (const [name, width, height, textPixels, colorScheme] of [
  ["desktop", 1100, 800, 16, "light"],
  ["desktop-large-text", 1100, 800, 32, "dark"],
  ["phone", 360, 740, 16, "dark"],
  ["phone-large-text", 360, 740, 32, "light"],
] as const) {
  test(`it fits, with no word broken: ${name}`, async (context) => {
    const monitor = await Monitor.open(context, { viewport: { width, height }, colorScheme, hasTouch: width < 500 });
    const { page } = monitor;
    const check = async (suffix: string): Promise<void> => {
      await page.screenshot({ path: join(repository, `artifacts/monitor/${name}${suffix}.png`), fullPage: true });
      assert.equal(await page.evaluate(() => getComputedStyle(document.body).fontSize), `${textPixels}px`);
      assert.deepEqual(await spoiltWords(monitor), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    };
    await page.evaluate(`document.documentElement.style.fontSize = "${textPixels}px"`);
    await monitor.connect("ble");
    await monitor.send(Buffer.concat(packets.slice(0, 300)));
    await monitor.goAwayAndReturn();
    await monitor.send(Buffer.concat(packets.slice(330, 590)));
    await monitor.shows("#losses", /\d lost/);
    await check("");

    await monitor.send(withFlags(stream, Flag.noSignal));
    await monitor.click("#second-back");
    await monitor.shows("#advice", "No signal");
    await page.evaluate("scrollTo(0, 0)");
    await check("-fault");
    await monitor.click("#disconnect");
    await monitor.click("#bluetooth");
    await check("-question");
  });
}
