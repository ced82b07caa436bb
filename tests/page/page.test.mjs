import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { validate } from "../support/report_schema.mjs";
import { examples, folder, view, wholeReport, withFile, withPage } from "./browser.mjs";

test("the reviewer's page pairs printed claims with repairs, and says what it rests on", () =>
  withFile(wholeReport().html, async (page) => {
    assert.ok(validate(JSON.parse(fs.readFileSync(wholeReport().json, "utf8"))), JSON.stringify(validate.errors));
    assert.match(await page.locator("h1").innerText(), /holds/);
    const [printed, repaired] = await page.locator('.pair:has([id="clause-motion.theorem-5.printed"]) article').all();
    assert.match(await printed.innerText(), /refuted[^]*first\.distance/);
    assert.match(await repaired.innerText(), /proved[^]*Premises[^]*Z3 \d/);
    assert.equal((await printed.boundingBox()).y, (await repaired.boundingBox()).y);
    assert.equal(await page.locator(".pair > div:empty").count(), 0);
    assert.equal(await page.getByText("Its repair was not run here").count(), 0);
    assert.match(await page.locator("#trace tr", { hasText: "Lemma-R6" }).innerText(), /nothing proved/);
    const items = await page.locator("#trace tr.item td:first-of-type").allInnerTexts();
    assert.deepEqual(items.filter((text) => !/proved|bounded|refuted|\d cases?/.test(text)), []);
    assert.match(await page.locator("#trusted").innerText(), /solver's answers[^]*robot's chain/);
  }));

test("a view marks the faults, turns, and moves to a witness", () =>
  withPage(["check", path.join(examples, "cracked.obj")], 1, async (page) => {
    const whole = await view(page);
    assert.ok(whole.marks > 100);
    await page.locator(".witness").first().click();
    assert.notEqual((await view(page)).picture, whole.picture);
    await page.locator(".whole").click();
    assert.equal((await view(page)).picture, whole.picture);
    const { x, y } = await page.locator("canvas").boundingBox();
    await page.mouse.move(x + 100, y + 100);
    await page.mouse.down();
    await page.mouse.move(x + 200, y + 140);
    await page.mouse.up();
    assert.notEqual((await view(page)).picture, whole.picture);
  }));

test("a wrong Boolean and a campaign's counterexample are marked", async () => {
  const [block, bar] = ["block.off", "bar.off"].map((name) => path.join(examples, name));
  const isMarked = async (page) => assert.ok((await view(page)).marks > 20);
  await withPage(["verify", "difference", block, bar, "--result", block], 1, isMarked);
  await withPage(["campaign", "booleans", "--cases", "400", "--seed", "1"], 0, isMarked);
});

test("an arm is drawn with the wanted pose and the reached one", () =>
  withPage(["verify", "inverse", path.join(examples, "arm.urdf"), "--result", path.join(examples, "answers.csv")], 1, async (page) => {
    assert.deepEqual(await page.locator("figcaption label").allInnerTexts(), ["arm", "wanted pose", "reached pose"]);
    assert.ok((await view(page)).marks > 20);
  }));

test("a large mesh far from the origin gives a small page with its fault in place", () => {
  const n = 500;
  const lines = [];
  for (let i = 0; i < n * n; ++i) lines.push(`v ${1e9 + (i % n)} ${Math.floor(i / n)} ${20 * Math.sin((i % n) / 40)}`);
  for (let i = 1; i <= n * n - n; ++i) if (i % n !== 0) lines.push(`f ${i} ${i + 1} ${i + n}`, `f ${i + 1} ${i + n + 1} ${i + n}`);
  fs.writeFileSync(path.join(folder, "sheet.obj"), lines.join("\n"));
  return withPage(["check", "sheet.obj"], 1, async (page, file) => {
    assert.ok(fs.statSync(file).size < 6e6);
    assert.match(await page.locator("figcaption").innerText(), /simplified from 498002/);
    await page.locator(".witness").first().click();
    assert.ok((await view(page)).marks > 100);
  });
});

test("file names stay text", () => {
  const name = `<img src=x onerror="document.title='no'"><script>'&amp;<!--.obj`;
  fs.copyFileSync(path.join(examples, "cracked.obj"), path.join(folder, name));
  return withPage(["check", name, "</script><b>absent.stl"], 2, async (page) => {
    assert.deepEqual(await page.locator("summary b").allTextContents(), ["</script><b>absent.stl", name]);
    assert.equal(await page.locator("img").count(), 0);
    assert.ok((await view(page)).marks > 100);
  });
});

test("an assembly shows its contacts and what its parts share, and explodes", () => {
  const file = path.join(folder, "tight.product");
  fs.writeFileSync(file, fs.readFileSync(path.join(examples, "nut_and_bolt.product"), "utf8").replace("translate_z = -20", "translate_z = -5"));
  return withPage(["check", file], 1, async (page) => {
    const together = await view(page);
    assert.match(await page.locator("figcaption").innerText(), /area in contact[^]*volume shared/);
    await page.locator(".explode").fill("1");
    assert.notEqual((await view(page)).picture, together.picture);
  });
});

test("the configurations of a mating can be stepped through", () =>
  withPage(["run", "mate", path.join(examples, "pegs_and_plate.product")], 0, async (page) => {
    const first = await view(page);
    assert.equal(await page.locator(".stepper option").count(), 8);
    await page.getByRole("button", { name: "Back" }).click();
    assert.match(await page.locator(".stepper option:checked").innerText(), /Configuration 8 of 8/);
    assert.notEqual((await view(page)).picture, first.picture);
  }));

test("a clearance shows the part, each kind of patch and the path", () =>
  withPage(["run", "clearance", path.join(examples, "block.off"), "--radius", "5", "--path", path.join(examples, "probe.csv")], 1, async (page) => {
    assert.match(await page.locator("figcaption").innerText(), /block[^]*cylinder[^]*plane[^]*sphere[^]*path/);
    assert.ok((await view(page)).marks > 10);
  }));

test("an execution plays forward and back, and a bonding moves its solids", () =>
  withPage(["run", "synthesize", path.join(examples, "keys.lsd")], 0, async (page) => {
    const player = page.locator(".playback").first();
    const captions = await player.locator(".step option").allTextContents();
    const bonding = captions.findIndex((caption) => caption.includes("Bonding"));
    assert.match(captions.at(-1), /Solution 1/);
    await player.locator(".step").selectOption({ index: bonding });
    const leveller = player.locator(".solid polygon").nth(1);
    await page.waitForFunction(() => !document.querySelector('.playback g:not([opacity="1"])'));
    const bonded = await leveller.getAttribute("points");
    await player.getByRole("button", { name: "Back" }).click();
    await page.waitForFunction((points) => document.querySelectorAll(".playback .solid polygon")[1].getAttribute("points") !== points, bonded);
    assert.deepEqual(await player.locator(".easing option").allTextContents(), ["snap", "linear"]);
    assert.match(await page.locator(".playback").nth(1).locator(".step").textContent(), /Partial-Key, case 2 of 2/);
  }));
