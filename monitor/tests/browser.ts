// Opens the built page from disk in Chromium, which is found on the PATH or in the variable CHROMIUM.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import type {} from "./fakes";
import { reply, repository } from "./tool";

const address = pathToFileURL(join(repository, "artifacts/monitor/nanopitch-monitor.html")).href;
const fakes = buildSync({ entryPoints: [join(import.meta.dirname, "fakes.ts")], bundle: true, write: false });
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
assert.ok(executablePath, "Install chromium, or name a browser in the variable CHROMIUM.");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
after(() => browser.close());

/** The page as a user and a board see it. A test fails if the page reports an error or asks for anything. */
export class Monitor {
  private constructor(readonly page: Page) {}

  static async open(test: TestContext, options: BrowserContextOptions = {}, setUp?: string): Promise<Monitor> {
    const page = await browser.newPage(options);
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("request", (request) => request.url() !== address && complaints.push(request.url()));
    test.after(async () => {
      await page.close();
      assert.deepEqual(complaints, []);
    });
    await page.addInitScript(setUp ?? fakes.outputFiles[0]?.text ?? "");
    await page.goto(address);
    return new Monitor(page);
  }

  async connect(link: "uart" | "ble"): Promise<this> {
    await this.answer("status", reply(0, "ok"));
    await this.page.click(link === "uart" ? "#serial" : "#bluetooth");
    await this.shows("#state", "Connected to");
    return this;
  }

  async answer(command: string, bytes: Buffer): Promise<void> {
    await this.page.evaluate(([key, value]) => (window.board.answers[key] = value), [
      command,
      bytes.toString("base64"),
    ] as const);
  }

  async send(bytes: Buffer, sizes = [20]): Promise<void> {
    await this.page.evaluate(
      ([base64, pieces]) => {
        window.board.send(base64, pieces);
      },
      [bytes.toString("base64"), sizes] as const,
    );
  }

  async goAwayAndReturn(): Promise<void> {
    await this.page.evaluate(() => {
      window.board.goAway();
    });
    await this.shows("#state", "Waiting for the board");
    // Long enough for a try that fails.
    await this.page.waitForTimeout(1200);
    await this.page.evaluate(() => (window.board.isPresent = true));
    await this.shows("#state", "Connected to");
  }

  async openFile(buffer: Buffer): Promise<void> {
    await this.page.setInputFiles("#file", { name: "capture.bin", mimeType: "application/octet-stream", buffer });
  }

  async shows(selector: string, text: string | RegExp): Promise<void> {
    await this.page.locator(selector, { hasText: text }).waitFor();
  }

  commands(): Promise<string[]> {
    return this.page.evaluate(() => window.board.commands);
  }

  async csv(): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click("#save")]);
    return readFileSync(await download.path(), "utf8");
  }

  /** Counts the chart's pixels in the blue of the pitch. */
  pitchPixels(): Promise<number> {
    return this.page.locator("canvas").evaluate((canvas: HTMLCanvasElement) => {
      const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
      return Array.from(pixels).filter((blue, at) => at % 4 === 2 && blue > 200 && (pixels[at - 2] ?? 0) < 30).length;
    });
  }
}
