// The page's rows equal those of `nanopitch monitor`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Monitor } from "./browser";
import { later, monitorCsv, packetsOf, simulate } from "./tool";

const ODD_SIZES = [1, 7, 20, 3, 19, 2];

function damage(stream: Buffer, seed: number): Buffer {
  const next = (limit: number): number => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
  const faults = [
    (byte: number) => [byte ^ (1 + next(255))],
    () => [],
    (byte: number) => [0xa5, 0x5a, next(256), byte],
  ];
  return Buffer.from([...stream].flatMap((byte) => faults[next(400)]?.(byte) ?? [byte]));
}

for (const link of ["uart", "ble"] as const) {
  const stream = simulate(link, 5);
  const packets = packetsOf(stream);

  test(`${link}: split packets, with and without the best guesses`, async (context) => {
    const monitor = await (await Monitor.open(context)).connect(link);
    await monitor.send(stream, ODD_SIZES);
    await monitor.shows("#losses", "501 frames received, none lost.");
    assert.equal(await monitor.csv(), monitorCsv(stream));
    await monitor.page.check("#keep-unvoiced");
    assert.equal(await monitor.csv(), monitorCsv(stream, "--keep-unvoiced"));
  });

  test(`${link}: damaged packets`, async (context) => {
    const damaged = damage(stream, link.length);
    const monitor = await (await Monitor.open(context)).connect(link);
    await monitor.send(damaged, ODD_SIZES);
    await monitor.shows("#losses", /\d+ lost .* damaged bytes/);
    await monitor.click("#disconnect");
    assert.equal((await monitor.board()).isOpen, false);
    assert.equal(await monitor.csv(), monitorCsv(damaged));
  });

  test(`${link}: a disconnect`, async (context) => {
    const [before, after] = [Buffer.concat(packets.slice(0, 60)), Buffer.concat(packets.slice(130))];
    const monitor = await (await Monitor.open(context)).connect(link);
    await monitor.send(before);
    await monitor.goAwayAndReturn();
    await monitor.send(after);
    await monitor.shows("#notes", /Connected again.*The connection was lost/);
    await monitor.shows("#losses", /\d+ lost/);
    assert.equal(await monitor.csv(), monitorCsv(Buffer.concat([before, after])));
  });

  test(`${link}: a restart`, async (context) => {
    const twice = Buffer.concat([stream, stream]);
    const monitor = await (await Monitor.open(context)).connect(link);
    await monitor.send(twice);
    await monitor.shows("#notes", "The board restarted");
    assert.equal(await monitor.csv(), monitorCsv(twice));
  });

  test(`${link}: a restart while disconnected loses no time`, async (context) => {
    const monitor = await (await Monitor.open(context)).connect(link);
    await monitor.send(stream);
    await monitor.goAwayAndReturn();
    await monitor.send(Buffer.concat(packets.slice(1)));
    await monitor.shows("#notes", "The board restarted");
    assert.equal(await monitor.csv(), monitorCsv(Buffer.concat([stream, stream])));
  });

  for (const bits of [16, 31, 32]) {
    test(`${link}: the counter wraps at 2^${bits}`, async (context) => {
      const wrapping = later(stream, 2 ** bits - 250);
      const monitor = await (await Monitor.open(context)).connect(link);
      await monitor.send(wrapping);
      await monitor.shows("#losses", "501 frames received, none lost.");
      assert.equal(await monitor.csv(), monitorCsv(wrapping));
    });
  }
}

test("a capture file of audio mode that begins in mid-stream", async (context) => {
  const capture = damage(simulate("uart", 3, "--mode", "audio").subarray(1000), 5);
  const monitor = await Monitor.open(context);
  await monitor.openFile(capture);
  await monitor.shows("#state", "Showing capture.bin");
  assert.equal(await monitor.csv(), monitorCsv(capture));
});

test("an hour is held whole, in little memory, and the page does not grow", async (context) => {
  const minute = simulate("uart", 60);
  const minutes = Array.from({ length: 60 }, (_, index) => later(minute, index * 6001));
  const monitor = await (await Monitor.open(context)).connect("uart");
  const tools = await monitor.page.context().newCDPSession(monitor.page);
  const sizes = [];
  for (const [index, bytes] of minutes.entries()) {
    await monitor.send(bytes, [4096]);
    if (index === 0 || index === 59) {
      await monitor.shows("#losses", `${((index + 1) * 6001).toLocaleString("en")} frames`);
      await tools.send("HeapProfiler.collectGarbage");
      const { usedSize } = await tools.send("Runtime.getHeapUsage");
      sizes.push({ objectBytes: usedSize, elements: await monitor.page.locator("*").count() });
    }
  }
  const [first, last] = sizes;
  assert.ok(first && last && last.objectBytes - first.objectBytes < 2e6, JSON.stringify(sizes));
  assert.equal(last.elements, first.elements);
  assert.ok((await monitor.csv()) === monitorCsv(Buffer.concat(minutes)));
});
