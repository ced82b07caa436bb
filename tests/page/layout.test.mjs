import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { examples, folder, isFirefox, pageOf, wholeReport, withFile } from "./browser.mjs";

const script = () => { window.IntersectionObserver = class { observe() {} unobserve() {} }; };
const ofFindings = () => pageOf(["campaign", "booleans", "--cases", "6", "--seed", "1", "--shrink", "30", "--exec", "cp {a} {out}"], 1, "findings.html");

function ofInputs() {
  const long = `${"a_long_name".repeat(12)}.obj`;
  fs.copyFileSync(path.join(examples, "cracked.obj"), path.join(folder, long));
  return pageOf(["check", long, "absent.stl", ...["block.off", "nut_and_bolt.product"].map((name) => path.join(examples, name))], 2, "inputs.html");
}

/** The kinds of text whose contrast with their background is below the 4.5 of WCAG's level AA. */
const faintTexts = (page) => page.evaluate(() => {
  const channels = (colour) => colour.match(/[\d.]+/g).map(Number);
  const luminance = (colour) => channels(colour).slice(0, 3).map((c) => c / 255)
    .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4))
    .reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0);
  const backgroundOf = (element) => {
    const colour = getComputedStyle(element).backgroundColor;
    return channels(colour)[3] === 0 ? backgroundOf(element.parentElement) : colour;
  };
  const faint = new Set();
  for (const element of document.querySelectorAll("body :not(script, option, svg *)")) {
    if (!Array.from(element.childNodes).some((node) => node instanceof Text && node.data.trim() !== "")) continue;
    const [dark, light] = [getComputedStyle(element).color, backgroundOf(element)].map(luminance).sort((a, b) => a - b);
    if ((light + 0.05) / (dark + 0.05) < 4.5) faint.add(`${element.localName}.${element.className}`);
  }
  return [...faint];
});
const paperOf = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

test("at 360 pixels nothing scrolls sideways, and a repair stands below its claim", async () => {
  const motion = pageOf(["check", path.join(examples, "cell/clipped.cell")], 1, "motion.html");
  const mating = pageOf(["run", "mate", path.join(examples, "pegs_and_plate.product")], 0, "mating.html");
  for (const file of [wholeReport().html, ofFindings(), ofInputs(), motion, mating]) {
    await withFile(file, async (page) => {
      const sticksOut = () => page.evaluate(() => {
        for (const details of document.querySelectorAll("details")) details.open = true;
        const scrolls = (each) => each.scrollWidth > each.clientWidth + 1 && (each === document.documentElement || /auto|scroll/.test(getComputedStyle(each).overflowX));
        // A table of measurements keeps its columns, in a region of its own that the keyboard can scroll.
        return Array.from(document.querySelectorAll("html, table, pre, div:not(.rows > [role=region][tabindex])")).filter(scrolls).map((each) => `${each.localName}.${each.className}`);
      });
      assert.deepEqual(await sticksOut(), [], file);
      if (file !== wholeReport().html) return;
      const [printed, repaired] = await Promise.all([0, 1].map((i) => page.locator(".pair article").nth(i).boundingBox()));
      assert.ok(repaired.y >= printed.y + printed.height && repaired.x === printed.x);
      await page.locator("#filter input").fill("Theorem 9");
      assert.deepEqual(await sticksOut(), []);
      for (const selector of ["#filter input", "#matches h4"]) {
        const { y } = await page.locator(selector).first().boundingBox();
        assert.ok(y >= 0 && y < 300, `${selector} is at ${y}`);
      }
    }, { script, viewport: { width: 360, height: 700 } });
  }
});

test("all text has enough contrast in the light and the dark theme", async () => {
  for (const file of [wholeReport().html, ofFindings(), ofInputs()]) {
    await withFile(file, async (page) => {
      assert.equal(await paperOf(page), "rgb(255, 255, 255)");
      assert.deepEqual(await faintTexts(page), []);
    }, { script });
    await withFile(file, async (page) => {
      assert.notEqual(await paperOf(page), "rgb(255, 255, 255)");
      assert.deepEqual(await faintTexts(page), []);
    }, { script, colorScheme: "dark" });
  }
});

test("on paper the page is light, unfolded and whole, and has no controls", async () => {
  await withFile(ofInputs(), async (page) => {
    const folded = () => page.locator(".input:not([open])").count();
    assert.equal(await folded(), 2);
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    assert.equal(await folded(), 0);
    assert.equal(await paperOf(page), "rgb(255, 255, 255)");
    assert.ok(await page.locator("nav").isHidden());
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    assert.equal(await folded(), 2);
    if (!isFirefox) assert.ok((await page.pdf()).length > 10_000);
  }, { script, colorScheme: "dark" });
  await withFile(ofFindings(), async (page) => {
    const isCut = () => page.locator(".script pre").first().evaluate((pre) => pre.scrollHeight > pre.clientHeight);
    assert.ok(await isCut());
    await page.emulateMedia({ media: "print" });
    assert.ok(!(await isCut()));
    assert.equal(await page.locator(".command button:visible").count(), 0);
  }, { script });
});

test("the keyboard reaches the filter and its matches in order, and the focus is always seen", () =>
  withFile(ofFindings(), async (page) => {
    const focused = () => page.evaluate(() => {
      const element = document.activeElement;
      const { top, bottom } = element.getBoundingClientRect();
      const covered = element.closest("main") ? document.getElementById("bar").getBoundingClientRect().bottom : 0;
      const { outlineStyle, outlineWidth } = getComputedStyle(element);
      return {
        name: element.getAttribute("aria-label") ?? (element.id || (element.labels?.[0] ?? element).textContent.trim()),
        isSeen: outlineStyle !== "none" && parseFloat(outlineWidth) >= 2 && bottom > covered && top < innerHeight,
      };
    });
    const press = async (key) => {
      await page.keyboard.press(key);
      const { name, isSeen } = await focused();
      assert.ok(isSeen && name !== "", `${key} leads to '${name}'`);
      return name;
    };
    assert.match(await press("Tab"), /^Skip to/);
    await press("Enter");
    const stops = [];
    while (stops.length < 8) stops.push(await press("Tab"));
    assert.deepEqual(stops, ["Failures", "Only tested", "Campaigns", "Traceability", "Text", "Status", "Domain", "Clear"]);
    for (const key of ["Tab", "Shift+Tab"]) for (let i = 0; i < 30; ++i) await press(key);

    await page.locator("#filter input").focus();
    await page.keyboard.type("closed");
    assert.equal(await press("Enter"), "clause-solid.closed");
    assert.equal(await press("Tab"), "solid.closed");
  }, { script }));

test("without scripts the page has its failures, commands and links, and no dead control", () => {
  // Taking the scripts out lets the test still run its own.
  const file = ofFindings();
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/<script>[^]*<\/script>/, ""));
  return withFile(file, async (page) => {
    assert.equal(await page.locator("#filter:visible, .command button").count(), 0);
    assert.match(await page.locator("#failures").innerText(), /falsified[^]*at \(0\.[^]*solidspec replay[^]*mkdir -p[^]*OFF/);
    await page.locator('.summary tfoot a[data-status="tested"]').click();
    assert.match(await page.locator(":target h4").innerText(), /only tested/);
  });
});
