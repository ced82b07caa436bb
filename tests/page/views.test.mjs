import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { examples, folder, pageOf, view, withFile, withPage } from "./browser.mjs";

const text = (page, selector) => page.locator(selector).first().innerText();
const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
const picture = async (page) => (await view(page)).picture;
const fitsTheWindow = (page) => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);

/** How many pixels of the first view are of each kind, and where the blue ones are on average, from 0 to 1. */
const colours = (page) => page.evaluate(() => {
  const { data, width, height } = document.querySelector("canvas").getContext("2d").getImageData(0, 0, 640, 480);
  const found = { blue: 0, yellow: 0, red: 0, grey: 0, empty: 0, x: 0, y: 0 };
  for (let i = 0; i < width * height; ++i) {
    const [r, g, b, a] = [data[4 * i], data[4 * i + 1], data[4 * i + 2], data[4 * i + 3]];
    found.empty += a === 0;
    found.grey += a === 255 && b > g && g > r && r > 80;
    found.red += a > 200 && r > 200 && g < 70;
    found.yellow += r > 130 && g > 140 && b < 140 && g > 0.8 * r && r > 0.8 * g && a > 100;
    if (a < 250 || r > 50 || b < 130 || g > 0.6 * b) continue;
    Object.assign(found, { blue: found.blue + 1, x: found.x + i % width / width, y: found.y + Math.floor(i / width) / height });
  }
  return { ...found, x: found.x / found.blue, y: found.y / found.blue };
});

/** Three blocks in a row, of which the last two overlap, and a fourth alone. */
function blocks() {
  const block = (name, x) => `${name} { form = BLOCK width = 10 depth = 10 height = 10 translate_x = ${x} }`;
  const lines = ["solidspec-product 1", "main row { EQUATION: ( : left middle right alone ) }", block("left", 0), block("middle", 10), block("right", 18), block("alone", 35)];
  fs.writeFileSync(path.join(folder, "row.product"), lines.join("\n"));
  return "row.product";
}

/** Plays the first list of steps on the page with a stopped clock. */
async function playsBothWays(page) {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  const after = async (milliseconds) => {
    await page.clock.runFor(milliseconds);
    return page.locator(".stepper .step").first().evaluate((list) => list.selectedIndex);
  };
  await press(page, "Restart");
  await press(page, "Play");
  assert.equal(await after(2000), 3);
  await press(page, "Pause");
  assert.equal(await after(2000), 3);
  await press(page, "Restart");
  assert.equal(await after(700), 0);
  await page.locator(".stepper .step").first().selectOption({ index: 2 });
  await press(page, "Reverse");
  assert.equal(await after(100), 1);
  assert.equal(await after(3000), 0);
  assert.equal(await page.getByRole("button", { name: "Pause" }).count(), 0);
}

test("a part is chosen in the list, in the view or by keyboard, also narrow, dark and in print", () =>
  withFile(pageOf(["check", blocks()], 1), async (page) => {
    await page.emulateMedia({ colorScheme: "dark" });
    const whole = await picture(page);
    assert.equal((await colours(page)).blue, 0);
    assert.equal(await page.locator(".meetings li:visible").count(), 2);

    await page.locator(".meetings").getByRole("button", { name: "left" }).click();
    assert.equal(await text(page, ".chosen-part"), "left touches middle.");
    assert.match(await text(page, ".meetings"), /^left touches middle: \S+ on \S+, area 100$/);
    const left = await colours(page);
    assert.ok(left.blue > 1000 && left.yellow > 500, JSON.stringify(left));

    await page.locator(".part").press("ArrowDown");
    assert.equal(await text(page, ".chosen-part"), "middle interferes with right, and touches left.");
    await page.locator(".part").press("End");
    assert.match(await text(page, ".chosen-part"), /^alone has no contact/);
    assert.equal((await colours(page)).yellow, 0);
    await press(page, "Whole");
    assert.equal(await picture(page), whole);

    const { width, height } = await page.locator("canvas").boundingBox();
    await page.locator("canvas").click({ position: { x: left.x * width, y: left.y * height } });
    assert.equal(await text(page, ".part option:checked"), "left");
    assert.deepEqual(await colours(page), left);
    assert.ok(width > 250 && await fitsTheWindow(page));

    await page.emulateMedia({ media: "print" });
    assert.ok(await page.locator("button.whole").isHidden() && await page.locator(".part").isHidden());
    assert.ok(await page.locator("canvas").isVisible() && await page.locator(".chosen-part").isVisible());
  }, { viewport: { width: 360, height: 700 } }));

test("the configurations of a mating say what differs, and play", () =>
  withFile(pageOf(["run", "mate", path.join(examples, "pegs_and_plate.product")], 0), async (page) => {
    await view(page);
    await press(page, "Restart");
    const first = await picture(page);
    const all = await page.locator(".step-details > div").allTextContents();
    assert.equal(new Set(all).size, 8);
    assert.match(await text(page, ".step-details"), /^twins\S* mates /);
    await press(page, "Next");
    assert.match(await text(page, ".step option:checked"), /differs in twins\S*$/);
    assert.match(await text(page, ".step-details"), /^Compared with configuration 1:\s+twins\S* is turned by 180° about z, and mates .* in place of .*\.$/);
    await press(page, "Back");
    await press(page, "Back");
    assert.match(await text(page, ".step-details"), /is moved by \(/);
    assert.notEqual(await picture(page), first);
    await playsBothWays(page);
    assert.equal(await picture(page), first);
    assert.ok(await fitsTheWindow(page));
  }, { viewport: { width: 360, height: 700 } }));

test("an execution plays, pauses, reverses and restarts", () =>
  withFile(pageOf(["run", "synthesize", path.join(examples, "keys.lsd")], 0), async (page) => {
    const drawing = () => page.locator(".playback svg").first().innerHTML();
    const start = await drawing();
    await playsBothWays(page);
    assert.equal(await drawing(), start);
    await press(page, "Next");
    await page.clock.runFor(700);
    assert.notEqual(await drawing(), start);
    assert.ok(await fitsTheWindow(page));
  }, { viewport: { width: 360, height: 700 } }));

test("a tiny fault is ringed among its surroundings, and the keyboard reaches every witness", () => {
  // A tetrahedron whose tip is cut off, and left open.
  const corners = ["0 0 0", "100 0 0", "0 100 0", "0 0 99.99", "0.01 0 99.99", "0 0.01 99.99"].map((corner) => `v ${corner}`);
  fs.writeFileSync(path.join(folder, "tip.obj"), [...corners, "f 1 3 2", "f 1 2 5 4", "f 1 4 6 3", "f 2 3 6 5"].join("\n"));
  return withPage(["check", "tip.obj"], 1, async (page) => {
    const whole = await picture(page);
    const canvas = page.locator("canvas");
    const pictures = new Set([whole]);
    for (const key of ["ArrowLeft", "ArrowUp", "+", "Shift+ArrowRight"]) {
      await canvas.press(key);
      pictures.add(await picture(page));
    }
    assert.equal(pictures.size, 5);
    await canvas.press("Home");
    assert.equal(await picture(page), whole);

    const witnesses = await page.locator(".witness").all();
    assert.equal(witnesses.length, 3);
    for (const [i, witness] of witnesses.entries()) {
      await canvas.press("n");
      assert.equal(await witness.getAttribute("aria-pressed"), "true");
      assert.match(await text(page, ".chosen-witness"), new RegExp(`^Witness ${i + 1} of 3: `));
    }
    const far = await colours(page);
    assert.ok(far.red > 1000, `it has a ring: ${far.red}`);
    assert.ok(far.empty > 0.3 * 640 * 480 && far.grey > 1500, `other facets and the outline are in sight: ${JSON.stringify(far)}`);
    await press(page, "Closer");
    const inset = () => page.evaluate(() => document.querySelector("canvas").getContext("2d").getImageData(10, 10, 1, 1).data.join());
    assert.equal(await inset(), "244,246,248,255");
    await press(page, "Previous witness");
    assert.equal(await witnesses[1].getAttribute("aria-pressed"), "true");
    assert.notEqual(await inset(), "244,246,248,255");
  });
});

test("a merged report of a folder that was moved has its views, and says which is missing", () => {
  const [before, after] = ["before", "after"].map((name) => path.join(folder, name));
  fs.mkdirSync(path.join(before, "reports"), { recursive: true });
  fs.cpSync(path.join(examples, "cell"), path.join(before, "cell"), { recursive: true });
  for (const name of ["arm.urdf", "arm.srdf", "bar.off"]) fs.copyFileSync(path.join(examples, name), path.join(before, name));
  fs.copyFileSync(path.join(folder, blocks()), path.join(before, "row.product"));
  const reports = [["check", "cell/clipped.cell"], ["run", "contacts", "row.product"], ["check", "bar.off"]].map((command, i) => {
    assert.ok(spawnSync(process.env.SOLIDSPEC, [...command, "--json", `reports/${i}.json`], { cwd: before }).status < 2);
    return `after/reports/${i}.json`;
  });
  fs.renameSync(before, after);
  fs.appendFileSync(path.join(after, "bar.off"), "\n");
  return withPage(["report", ...reports], 1, async (page) => {
    await view(page);
    assert.match(await text(page, ".event"), /peg and post|post and peg/);
    await page.evaluate(() => document.querySelectorAll("details").forEach((each) => { each.open = true; }));
    await page.locator(".part").selectOption({ label: "left" });
    assert.equal(await text(page, ".chosen-part"), "left touches middle.");
    assert.deepEqual(await page.locator(".no-view").allInnerTexts(), ["There is no view: bar.off has changed."]);
  });
});
