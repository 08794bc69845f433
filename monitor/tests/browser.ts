// Opens the built page from disk in Chromium, which is found on the PATH or in the variable CHROMIUM.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import type {} from "./fakes";
import type { FakeBoard } from "./fakes/board";
import { reply, repository } from "./tool";

const REDRAW_MILLISECONDS = 40;
/** Real time, after which a test that waits has failed. */
const DEADLINE_MILLISECONDS = 30_000;

const address = pathToFileURL(join(repository, "artifacts/monitor/nanopitch-monitor.html")).href;
const fakes = buildSync({ entryPoints: [join(import.meta.dirname, "fakes/index.ts")], bundle: true, write: false });
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
assert.ok(executablePath, "Install chromium, or name a browser in the variable CHROMIUM.");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
after(() => browser.close());

/**
 * The page as a user and a board see it. Its clock stands still unless the test moves it.
 * A test fails if the page reports an error or asks for anything.
 */
export class Monitor {
  private constructor(readonly page: Page) {}

  static async open(test: TestContext, options: BrowserContextOptions = {}, setUp = ""): Promise<Monitor> {
    const page = await browser.newPage(options);
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("request", (request) => request.url() !== address && complaints.push(request.url()));
    test.after(async () => {
      await page.close();
      assert.deepEqual(complaints, []);
    });
    await page.addInitScript(`${fakes.outputFiles[0]?.text ?? ""};${setUp}`);
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(24 * 3600_000);
    await page.goto(address);
    return new Monitor(page);
  }

  /** Lets the page's time pass. */
  async wait(milliseconds = REDRAW_MILLISECONDS): Promise<void> {
    await this.page.clock.runFor(milliseconds);
  }

  async click(selector: string): Promise<void> {
    await this.wait();
    await this.page.click(selector);
    await this.wait();
  }

  async connect(link: "uart" | "ble"): Promise<this> {
    await this.answer("status", reply(0, "ok"));
    await this.click(link === "uart" ? "#serial" : "#bluetooth");
    await this.shows("#state", "Connected to");
    return this;
  }

  async set(changes: Partial<FakeBoard>): Promise<void> {
    await this.page.evaluate((values) => void Object.assign(window.fakes.board, values), changes);
  }

  board(): Promise<FakeBoard> {
    return this.page.evaluate(() => window.fakes.board);
  }

  async answer(command: string, ...bytes: Buffer[]): Promise<void> {
    await this.page.evaluate(([key, value]) => (window.fakes.board.answers[key] = value), [
      command,
      Buffer.concat(bytes).toString("base64"),
    ] as const);
  }

  async send(bytes: Buffer, sizes = [20]): Promise<void> {
    await this.page.evaluate(
      ([base64, pieces]) => {
        window.fakes.send(base64, pieces);
      },
      [bytes.toString("base64"), sizes] as const,
    );
  }

  async goAway(): Promise<void> {
    await this.page.evaluate("fakes.goAway()");
    await this.shows("#state", "Waiting for the board");
  }

  async goAwayAndReturn(): Promise<void> {
    await this.goAway();
    // Long enough for a try that fails.
    await this.wait(1200);
    await this.set({ isPresent: true });
    await this.shows("#state", "Connected to");
  }

  async openFile(buffer: Buffer, name = "capture.bin", mimeType = "application/octet-stream"): Promise<void> {
    await this.page.setInputFiles("#file", { name, mimeType, buffer });
  }

  /** What can be read there now; nothing if it is hidden. */
  text(selector: string): Promise<string> {
    return this.page.evaluate((query) => {
      const found = document.querySelector<HTMLElement>(query);
      return found?.checkVisibility() ? found.innerText.replace(/\s+/g, " ") : "";
    }, selector);
  }

  /** Lets the page redraw until it shows the words. */
  async shows(selector: string, words: string | RegExp): Promise<void> {
    const deadline = Date.now() + DEADLINE_MILLISECONDS;
    for (let step = REDRAW_MILLISECONDS; ; step = 5 * REDRAW_MILLISECONDS) {
      await this.wait(step);
      const text = await this.text(selector);
      if (typeof words === "string" ? text.includes(words) : words.test(text)) {
        return;
      }
      assert.ok(Date.now() < deadline, `${selector} shows "${text}", and not ${String(words)}`);
    }
  }

  async commands(): Promise<string[]> {
    return (await this.board()).commands;
  }

  async csv(button = "#save"): Promise<string> {
    await this.wait();
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(button)]);
    return readFileSync(await download.path(), "utf8");
  }

  /** Counts the chart's pixels that have one of the style sheet's colours. */
  pixelsOf(colour: "--pitch" | "--quiet" | "--restart" | "--past" | "--speech"): Promise<number> {
    return this.page.evaluate((name) => {
      const canvas = document.querySelector("canvas");
      const pixels = canvas?.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
      const hex = getComputedStyle(document.documentElement).getPropertyValue(name);
      const parts = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
      let count = 0;
      for (let at = 0; at < pixels.length; at += 4) {
        count += Number(parts.every((part, i) => Math.abs((pixels[at + i] ?? 0) - part) < 8));
      }
      return count;
    }, colour);
  }
}
