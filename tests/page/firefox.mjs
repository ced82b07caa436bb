// Drives the system's Firefox through WebDriver BiDi, and makes up for the options that this protocol lacks.
// Playwright from 1.65 on sends a command that this Firefox does not know, so package.json holds it back.

import { spawn } from "node:child_process";
import { once } from "node:events";

import { firefox } from "playwright-core";

/** By their preferences, as JSON. */
const browsers = new Map();
let screen;

/** Headless Firefox has no WebGL, so it gets a screen in memory, on which Mesa draws. */
async function startScreen() {
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1200x24"], { stdio: ["ignore", "pipe", "ignore"] });
  const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  if (!Buffer.isBuffer(said)) throw new Error("Xvfb did not start");
  return { server, display: `:${String(said).trim()}` };
}

async function launch(executablePath, firefoxUserPrefs) {
  const { display } = await (screen ??= startScreen());
  const env = { ...process.env, DISPLAY: display, MOZ_ENABLE_WAYLAND: "0" };
  return firefox.launch({ channel: "moz-firefox", executablePath, headless: false, env, firefoxUserPrefs, timeout: 300_000 });
}

/** In the page: rewrites the media queries of its styles and scripts, so that they answer as for that medium. */
function pretend(wanted) {
  if (!window.pretended) {
    window.pretended = { features: {}, queries: new Map() };
    const real = window.matchMedia.bind(window);
    window.matchMedia = (query) => real(window.pretended.rewritten(query));
  }
  const { features, queries } = window.pretended;
  Object.assign(features, wanted);
  const truth = (holds) => (holds ? "(min-width: 0px)" : "(min-width: 99999px)");
  const rewritten = (query) => query
    .replace(/\b(print|screen)\b/g, (all) => (features.media ? `all and ${truth(all === features.media)}` : all))
    .replace(/\(prefers-color-scheme: *(\w+)\)/g, (all, scheme) => (features.colorScheme ? truth(scheme === features.colorScheme) : all))
    .replace(/\(prefers-reduced-motion(?:: *([\w-]+))?\)/g, (all, value = "reduce") => (features.reducedMotion ? truth(value === features.reducedMotion) : all));
  window.pretended.rewritten = rewritten;
  for (const rule of Array.from(document.styleSheets).flatMap((sheet) => Array.from(sheet.cssRules))) {
    if (!rule.media) continue;
    if (!queries.has(rule)) queries.set(rule, rule.media.mediaText);
    rule.media.mediaText = rewritten(queries.get(rule));
  }
}

/** A page with Playwright's options. Those that are preferences of Firefox cost a start of the browser. */
export async function firefoxPage(executablePath, { javaScriptEnabled = true, colorScheme, reducedMotion, ...options }) {
  const preferences = {
    "webgl.force-enabled": true,
    "javascript.enabled": javaScriptEnabled,
    "layout.css.prefers-color-scheme.content-override": colorScheme === "dark" ? 0 : 1,
    "ui.prefersReducedMotion": reducedMotion === "reduce" ? 1 : 0,
  };
  const key = JSON.stringify(preferences);
  if (!browsers.has(key)) browsers.set(key, launch(executablePath, preferences));
  const page = await (await browsers.get(key)).newPage(options);
  page.emulateMedia = (wanted) => page.evaluate(pretend, wanted);
  return page;
}

export async function closeFirefox() {
  await Promise.allSettled(Array.from(browsers.values(), async (browser) => (await browser).close()));
  (await screen)?.server.kill();
}
