import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { examples, folder, pageOf, view, withFile } from "./browser.mjs";

const cells = new Map();

function cellPage(name, exitCode) {
  if (!cells.has(name)) cells.set(name, pageOf(["check", path.join(examples, "cell", `${name}.cell`)], exitCode, `${name}.html`));
  return cells.get(name);
}

/** A rod swings through a wall, and then past its limit. Its names are markup. */
function swingPage() {
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
  write("rod.urdf", `<robot name="r"><link name="base"/><link name="&lt;/script>&lt;img src=x>">
    <collision><origin xyz="0.5 0 0"/><geometry><box size="1 0.02 0.02"/></geometry></collision></link>
    <joint name="&lt;b>j" type="revolute"><parent link="base"/><child link="&lt;/script>&lt;img src=x>"/><axis xyz="0 0 1"/>
    <limit lower="-2" upper="2" effort="1" velocity="9"/></joint></robot>`);
  write("swing.csv", "time,<b>j\n0,-1\n4,1\n6,2.5\n8,1\n");
  write("<img src=y>.off", "OFF\n4 4 0\n0.9 0 -1\n0.9 0 1\n2 0.1 0\n2 -0.1 0\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n");
  return pageOf(["verify", "trajectory", "rod.urdf", "--result", "swing.csv", "--obstacle", "<img src=y>.off"], 1, "swing.html");
}

/** In the page, before its scripts. Drawing in software is what takes the time. */
function withoutWebGl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind) { return kind === "2d" ? getContext.call(this, kind) : null; };
  console.error = () => {};
}

const position = async (page) => Number(await page.locator(".position").inputValue());
const text = (page, selector) => page.locator(selector).innerText();
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** The clock runs only when it is told to. */
async function stopClock(page) {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
}

test("a page opens at the first fault, with its bodies marked, and comes back to it", () =>
  withFile(cellPage("clipped", 1), async (page) => {
    const atFault = await view(page);
    assert.match(await text(page, ".event"), /peg and post|post and peg/);
    assert.match(await text(page, ".step option:checked"), /carry/);
    assert.match(await text(page, ".moment"), /segment 2 of 3.*time 0\.7/);
    const coloured = () => page.evaluate(() => {
      const { data } = document.querySelector("canvas").getContext("2d").getImageData(0, 0, 640, 480);
      const count = (is) => data.filter((_, i) => i % 4 === 0 && is(data[i], data[i + 1], data[i + 2])).length;
      return { body: count((r, g, b) => r > 150 && g < r / 2 && b < r / 2), point: count((r, g, b) => r > 250 && g > 220 && b < 20) };
    });
    assert.ok(Object.values(await coloured()).every((pixels) => pixels > 20));
    const fault = await position(page);
    await page.locator(".position").fill("0");
    assert.deepEqual(await coloured(), { body: 0, point: 0 });
    assert.equal(await text(page, ".event"), "");
    await press(page, "Go to the first fault");
    assert.equal(await position(page), fault);
    await press(page, "Whole");
    assert.equal((await view(page)).picture, atFault.picture);
  }));

test("the page's kinematics carries the peg from the tray to the plate", () =>
  withFile(cellPage("peg", 0), async (page) => {
    assert.equal(await position(page), 0);
    const feet = await page.evaluate(() => {
      /* global Motion, THREE */
      const motion = new Motion(JSON.parse(document.querySelector(".motion script").textContent));
      const picked = motion.data.steps.findIndex((step, i) => i > 0 && step.attachments.length > 0);
      const [{ body }] = motion.data.steps[picked].attachments;
      const carry = motion.data.steps.findIndex((step) => step.times.length > 0);
      return [{ step: picked, segment: 0, share: 0 }, { step: carry, segment: 1, share: 0.5 }, motion.momentAt(1)].map((moment) =>
        new THREE.Vector3(0.45, 0, 0.008).applyMatrix4(motion.posesAt(moment).get(body)).toArray().map((x) => Math.round(1e4 * x) + 0));
    });
    assert.deepEqual(feet, [[4500, 0, 80], [3182, 3182, 1580], [0, 4500, 100]]);
    await press(page, "Go to the least clearance");
    assert.match(await text(page, ".event"), /are [\d.]+ mm apart/);
  }, { script: withoutWebGl }));

test("without WebGL, it plays, pauses, reverses and restarts, by mouse and by keyboard", () =>
  withFile(swingPage(), async (page) => {
    await page.getByText("There is no 3D view").waitFor();
    await stopClock(page);
    const after = async (milliseconds) => {
      await page.clock.runFor(milliseconds);
      return position(page);
    };
    const fault = await position(page);
    await press(page, "Restart");
    await press(page, "Play");
    assert.ok(Math.abs(await after(1000) - 125) < 5, "a second of eight");
    await press(page, "Pause");
    assert.equal(await position(page), await after(200));
    await press(page, "Play");
    assert.equal(await after(1500), fault);
    await press(page, "Reverse");
    assert.equal(await after(2100), 0);
    assert.equal(await page.getByRole("button", { name: "Pause" }).count(), 0);

    await page.locator(".position").press(".");
    assert.equal(await text(page, ".values"), "<b>j 1.0000 rad");
    await page.keyboard.press("ArrowLeft");
    assert.match(await page.locator(".position").getAttribute("aria-valuetext"), /segment 1 of 3, 99.8% along, time 3.992 s/);
    await page.keyboard.press(",");
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.keyboard.press("Space");
    assert.equal(await after(900), 0);
    assert.equal(await after(200), 125);

    const { x, y, width } = await page.locator(".plot > svg").boundingBox();
    await page.mouse.click(x + 0.9 * width, y + 20);
    assert.ok(Math.abs(await position(page) - 900) < 3);
    assert.ok(Math.abs((await page.locator(".cursor").boundingBox()).x - x - 0.9 * width) < 3);
    assert.match(await text(page, ".clearance"), /at least 8\d\d mm/);
    await page.mouse.click(x + fault / 1000 * width + 2, y + 20);
    assert.match(await text(page, ".event"), /<\/script><img src=x> and <img src=y>.* collide/);
    await page.locator("li", { hasText: "trajectory.within-limits" }).locator(".witness").first().click();
    assert.equal(await text(page, ".values"), "<b>j 2.5000 rad");
    await page.locator("li", { hasText: "trajectory.collision-free" }).locator(".witness").first().click();
    assert.equal(await position(page), fault);
    assert.equal(await page.locator("img, .motion b").count(), 0);
  }, { script: withoutWebGl }));

test("without scripts the plot is there, also narrow, dark and in print", () =>
  withFile(cellPage("clipped", 1), async (page) => {
    const labels = await page.locator(".plot text").allTextContents();
    for (const label of ["Clearance", "0", "0.1 mm", "100 mm", "Step", "margin 5 mm"]) assert.ok(labels.includes(label), label);
    assert.ok(await page.locator(".plot .boundary").count() >= 5);
    assert.match(await page.locator(".plot .fault title").first().textContent(), /post/);
    assert.match(await text(page, ".about"), /lower bound/);
    assert.ok(await page.locator(".controls").isHidden());
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.notEqual(await paper(), "rgb(255, 255, 255)");
    await page.emulateMedia({ media: "print" });
    assert.equal(await paper(), "rgb(255, 255, 255)");
    assert.ok(await page.locator(".plot .curve").isVisible());
  }, { javaScriptEnabled: false, colorScheme: "dark", viewport: { width: 360, height: 700 } }));

test("a page without a motion has none of its code", () => {
  assert.doesNotMatch(fs.readFileSync(pageOf(["check", path.join(examples, "bracket.stl")], 0), "utf8"), /class Motion|\.readout/);
});
