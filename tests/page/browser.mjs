import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

export const examples = fileURLToPath(new URL("../../examples/", import.meta.url));
export const folder = fs.mkdtempSync(path.join(os.tmpdir(), "solidspec-page-"));
let browser;

before(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader"] });
});

after(async () => {
  await browser?.close();
  fs.rmSync(folder, { recursive: true });
});

/** Runs the command, and gives the path of its page. */
export function pageOf(command, exitCode, name = "page.html") {
  const file = path.join(folder, name);
  assert.equal(spawnSync(process.env.SOLIDSPEC, [...command, "--html", file], { cwd: folder }).status, exitCode);
  return file;
}

/** Gives the page to `inspect`, and fails on any script error or request. `script` runs before the page's own. */
export async function withFile(file, inspect, { script, ...options } = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  if (script) await page.addInitScript(script);
  // Software WebGL on a busy machine is slow, and speed is not what is tested.
  page.setDefaultTimeout(300_000);
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("request", (request) => request.url() !== pathToFileURL(file).href && complaints.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  await inspect(page, file);
  await page.close();
  assert.deepEqual(complaints, []);
}

export const withPage = (command, exitCode, inspect) => withFile(pageOf(command, exitCode), inspect);

/** Once the first view has been drawn: its picture, and how many of its pixels are marks. */
export async function view(page) {
  await page.locator("canvas").first().scrollIntoViewIfNeeded();
  const drawn = await page.waitForFunction(() => {
    const canvas = document.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let marks = 0;
    for (let i = 0; i < data.length; i += 4) marks += data[i] > 200 && data[i + 1] < 70 && data[i + 3] > 200;
    return data.some((byte) => byte > 0) && { picture: canvas.toDataURL(), marks };
  });
  return drawn.jsonValue();
}
