import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

import { closeFirefox, firefoxPage } from "./firefox.mjs";

export const examples = fileURLToPath(new URL("../../examples/", import.meta.url));
export const folder = fs.mkdtempSync(path.join(os.tmpdir(), "solidspec-page-"));
export const isFirefox = process.env.BROWSER === "firefox";
let launched;

const installed = (name) => execFileSync("which", [name], { encoding: "utf8" }).trim();

async function newPage(options) {
  if (isFirefox) return firefoxPage(process.env.FIREFOX ?? installed("firefox-esr"), options);
  launched ??= chromium.launch({ executablePath: process.env.CHROMIUM ?? installed("chromium"), args: ["--enable-unsafe-swiftshader"] });
  return (await launched).newPage(options);
}

after(async () => {
  await (await launched)?.close();
  await closeFirefox();
  fs.rmSync(folder, { recursive: true });
});

/** Runs the command, and gives the path of its page. */
export function pageOf(command, exitCode, name = "page.html") {
  const file = path.join(folder, name);
  assert.equal(spawnSync(process.env.SOLIDSPEC, [...command, "--html", file], { cwd: folder }).status, exitCode);
  return file;
}

/**
 * The page and the JSON of a whole `report`. It takes long, so under CTest one run serves every browser.
 * @returns {{html: string, json: string}}
 */
export function wholeReport() {
  const stem = process.env.SOLIDSPEC_REPORT ?? path.join(folder, "whole");
  if (!process.env.SOLIDSPEC_REPORT && !fs.existsSync(`${stem}.html`)) pageOf(["report", "--json", `${stem}.json`], 0, "whole.html");
  return { html: `${stem}.html`, json: `${stem}.json` };
}

/** Gives the page to `inspect`, and fails on any script error or request. `script` runs before the page's own. */
export async function withFile(file, inspect, { script, ...options } = {}) {
  const page = await newPage({ offline: true, ...options });
  if (script) await page.addInitScript(script);
  // Software WebGL on a busy machine is slow, and speed is not what is tested.
  page.setDefaultTimeout(300_000);
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("request", (request) => request.url().replace(/[?#].*/, "") !== pathToFileURL(file).href && complaints.push(request.url()));
  try {
    await page.goto(pathToFileURL(file).href);
    await inspect(page, file);
  } finally {
    await page.close();
  }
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
