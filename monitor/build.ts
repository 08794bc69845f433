// Makes the monitor one HTML file, with a policy that lets it run its own script and reach nothing.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";

const here = import.meta.dirname;
const output = join(here, "../artifacts/monitor/nanopitch-monitor.html");

function bundle(entry: string): string {
  const built = buildSync({ entryPoints: [join(here, entry)], bundle: true, minify: true, write: false });
  return built.outputFiles.map((file) => file.text).join("");
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

const script = bundle("src/main.ts");
const style = bundle("src/style.css");
const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; form-action 'none'`;
const licence = readFileSync(join(here, "node_modules/uplot/LICENSE"), "utf8");
const page = readFileSync(join(here, "src/page.html"), "utf8")
  .replace("<!-- policy -->", () => `<meta http-equiv="Content-Security-Policy" content="${policy}" />`)
  .replace("<!-- style -->", () => `<style>${style}</style>`)
  .replace("<!-- script -->", () => `<!-- The chart is uPlot.\n${licence}\n-->\n<script>${script}</script>`);

mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(output);
