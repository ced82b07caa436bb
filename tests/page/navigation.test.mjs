import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { examples, folder, pageOf, wholeReport, withFile } from "./browser.mjs";

// The views are not under test here, and drawing dozens of them in software takes minutes.
const script = () => { window.IntersectionObserver = class { observe() {} unobserve() {} }; };
const withWhole = (inspect) => withFile(wholeReport().html, inspect, { script });
const byId = (page, id) => page.locator(`[id="${id}"]`);
const text = (page) => page.locator("#filter input");
const status = (page) => page.locator('#filter [name="status"]');

const shownIds = (page) => page.evaluate(() =>
  Array.from(document.querySelectorAll(".item")).filter((item) => item.checkVisibility()).map((item) => item.id));

/** Its top is on the screen, and the bar does not cover it. */
const untilInView = (page, id) => page.waitForFunction((id) => {
  const element = document.getElementById(id);
  const { top } = element.getBoundingClientRect();
  return element.checkVisibility() && top >= document.getElementById("bar").getBoundingClientRect().bottom - 1 && top < innerHeight - 10;
}, id, { timeout: 30_000 });

const stateOf = async (page) => ({
  ...(await page.evaluate(() => ({
    hash: location.hash,
    controls: Array.from(document.querySelectorAll("#filter [name]"), (control) => control.value),
    found: document.getElementById("found").textContent,
  }))),
  shown: await shownIds(page),
});

const go = (page, steps) => page.evaluate((steps) => new Promise((resolve) => {
  addEventListener("popstate", () => setTimeout(resolve, 100), { once: true });
  history.go(steps);
}), steps);

const faultsOfLinks = (page) => page.evaluate(() => {
  const ids = Array.from(document.querySelectorAll("[id]"), (element) => element.id);
  const links = Array.from(document.querySelectorAll("a"));
  return {
    twice: ids.filter((id, i) => ids.indexOf(id) !== i),
    dead: links.filter((a) => !a.getAttribute("href").startsWith("#") || !document.getElementById(a.hash.slice(1))).map((a) => a.href),
  };
});

/** Two that fail, one that cannot be read, and one that holds and is given twice. */
function pageOfInputs() {
  for (const name of ["a b#%.obj", "a~20b#%.obj"]) fs.copyFileSync(path.join(examples, "cracked.obj"), path.join(folder, name));
  fs.copyFileSync(path.join(examples, "block.off"), path.join(folder, "block.off"));
  pageOf(["check", "block.off", "a b#%.obj", "absent.stl", "a~20b#%.obj", "--json", "1.json"], 2);
  pageOf(["check", "block.off", "--skip", "solid.closed", "--json", "2.json"], 0);
  return pageOf(["report", "1.json", "2.json"], 2);
}

/** Holds each option of the filter to the headline, the tables and what it shows. Gives the counts by status. */
async function agreedCounts(page) {
  const counts = {};
  const cells = await page.locator(".summary tfoot a").evaluateAll((links) => links.map((a) => [a.dataset.status, Number(a.textContent)]));
  const headline = (await page.locator("#gist").innerText()).match(/\d+/g).map(Number);
  assert.deepEqual(headline.slice(0, cells.length), cells.map(([, count]) => count));
  for (const [key, count] of cells) {
    const column = await page.locator(`.summary tbody a[data-status="${key}"]`).allTextContents();
    if (column.length > 0) assert.equal(column.reduce((sum, each) => sum + Number(each), 0), count);
    assert.match(await page.locator(`option[value="${key}"]`).textContent(), new RegExp(`\\(${count}\\)$`));
    await status(page).selectOption(key);
    assert.equal((await shownIds(page)).length, count, key);
    assert.match(await page.locator("#found").innerText(), new RegExp(`^${count} (clause|input)s? match`));
    counts[key] = count;
  }
  return counts;
}

test("the headline, the table and the filter count each clause once, as the JSON has it", () =>
  withWhole(async (page) => {
    const statuses = new Map();
    for (const clause of JSON.parse(fs.readFileSync(wholeReport().json, "utf8")).results.flatMap((result) => result.clauses)) {
      statuses.set(clause.id, [...(statuses.get(clause.id) ?? []), clause.erratum ?? clause.status]);
    }
    const counts = await agreedCounts(page);
    const strongest = { error: "false-as-printed", reading: "reading", misprint: "misprint", proved: "proved", bounded: "bounded", passed: "tested" };
    const expected = {};
    for (const own of statuses.values()) {
      const key = strongest[Object.keys(strongest).find((each) => own.includes(each))];
      expected[key] = (expected[key] ?? 0) + 1;
    }
    const { "not-run": others = 0, ...run } = counts;
    assert.deepEqual(run, expected);
    assert.equal(await page.locator("article").count(), statuses.size + others);

    const cell = page.locator('.summary a[data-domain="motion"][data-status="proved"]');
    await cell.click();
    const { hash, shown } = await stateOf(page);
    assert.equal(hash, "#status=proved&domain=motion");
    assert.equal(shown.length, Number(await cell.textContent()));
    await untilInView(page, shown[0]);
  }));

test("every clause and source item has one anchor, and every mention of one is a link to it", () =>
  withWhole(async (page) => {
    assert.deepEqual(await faultsOfLinks(page), { twice: [], dead: [] });
    const wrong = await page.evaluate(() => {
      const ids = new Set(Array.from(document.querySelectorAll('[id^="clause-"]'), (each) => each.id.slice("clause-".length)));
      const unlinked = [];
      const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) {
        if (walker.currentNode.parentElement.closest("a, script, pre, .instance, .witnesses")) continue;
        unlinked.push(...(walker.currentNode.data.match(/[\w-]+(?:\.[\w-]+)+/g) ?? []).filter((word) => ids.has(word)));
      }
      const traced = Array.from(document.querySelectorAll("#trace td a"));
      return { unlinked, cardless: traced.filter((a) => !document.getElementById(a.hash.slice(1)).matches("article")).length, isTraced: traced.length > 300 };
    });
    assert.deepEqual(wrong, { unlinked: [], cardless: 0, isTraced: true });
    const linksIn = (id) => byId(page, id).locator("dd a").evaluateAll((links) => links.map((a) => a.hash));
    assert.deepEqual((await linksIn("clause-motion.theorem-9.printed")).slice(0, 3),
      ["#source-periyasamy:Theorem-9", "#clause-motion.theorem-9", "#clause-motion.rotate.no-slide"]);
    assert.ok((await linksIn("clause-motion.theorem-9")).includes("#clause-motion.theorem-9.printed"));

    const theorems = (await page.locator("#trace tbody th").allTextContents()).flatMap((item) => item.match(/^Periyasamy.*Theorem-(\d+)$/)?.[1] ?? []);
    assert.deepEqual(theorems.map(Number), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
  }));

test("no link is dead on the page of any command", async () => {
  for (const [command, code] of [
    [["prove", "motion.theorem-9.printed"], 0],
    [["campaign", "motion", "--cases", "50", "--seed", "3"], 0],
    [["explain", "motion.theorem-5.printed"], 0],
    [["list"], 0],
    [["check", path.join(examples, "nut_and_bolt.product")], 0],
  ]) {
    await withFile(pageOf(command, code), async (page) => {
      assert.ok((await page.locator("main a").count()) > 1);
      assert.deepEqual(await faultsOfLinks(page), { twice: [], dead: [] }, command.join(" "));
    }, { script });
  }
});

test("the best match is first and in view, and no match is said", () =>
  withWhole(async (page) => {
    const matches = async (query) => {
      await text(page).fill(query);
      return shownIds(page);
    };
    const before = await shownIds(page);
    await page.evaluate(() => scrollTo(0, 20_000));
    const ninth = await matches("Theorem 9");
    assert.match(ninth[0], /^clause-motion\.theorem-9/);
    assert.ok(ninth.includes("source-periyasamy:Theorem-9") && ninth.length < 8, ninth.join());
    await untilInView(page, ninth[0]);
    assert.deepEqual((await matches("theorem 1")).filter((id) => /theorem-1\d/i.test(id)), []);
    // It stands after the printed claim, which has the same words.
    assert.equal((await matches("motion.theorem-9"))[0], "clause-motion.theorem-9");
    assert.equal((await matches("periyasamy:Lemma-R6"))[0], "source-periyasamy:Lemma-R6");
    assert.deepEqual(await matches("two rotations about any axes are one rot"), ["clause-motion.theorem-9.printed"]);
    assert.ok((await matches("screw axes rotations")).includes("clause-motion.theorem-9.printed"));
    assert.deepEqual(await matches('"screw axes rotations"'), []);
    assert.ok((await matches("θ₃")).length > 0 && (await matches("∃")).length > 0);

    assert.deepEqual(await matches("<b>Theorem 99"), []);
    assert.match(await page.locator("#found").innerText(), /^Nothing matches “<b>Theorem 99”/);
    await untilInView(page, "found");
    await page.getByRole("button", { name: "Clear" }).click();
    assert.deepEqual(await shownIds(page), before);
  }));

test("the filter is in the URL, and controls and content follow Back, Forward and a reload", () =>
  withWhole(async (page) => {
    const states = [await stateOf(page)];
    await status(page).selectOption("bounded");
    states.push(await stateOf(page));
    await text(page).pressSequentially("Get-Phone");
    states.push(await stateOf(page));
    assert.deepEqual(states.map(({ hash }) => hash), ["", "#status=bounded", "#q=Get-Phone&status=bounded"]);
    assert.deepEqual(states.slice(1).map(({ shown }) => shown.length), [3, 1]);

    // The source item is hidden by the filter.
    await page.locator('#matches a[href="#source-periyasamy:GET-PHONE"]').click();
    await untilInView(page, "source-periyasamy:GET-PHONE");
    states.push(await stateOf(page));
    assert.deepEqual(states[3], { ...states[0], hash: "#source-periyasamy:GET-PHONE" });

    for (const i of [2, 1, 0]) {
      await go(page, -1);
      assert.deepEqual(await stateOf(page), states[i]);
    }
    await go(page, 2);
    assert.deepEqual(await stateOf(page), states[2]);
    await page.reload();
    assert.deepEqual(await stateOf(page), states[2]);
    await untilInView(page, states[2].shown[0]);

    await page.evaluate(() => (location.hash = "status=violated"));
    await page.getByText("Nothing matches under violated").waitFor();
    assert.equal(await status(page).inputValue(), "violated");
  }));

test("failing inputs are listed first, and each input and verdict has its own anchor", () =>
  withFile(pageOfInputs(), async (page) => {
    assert.deepEqual(await faultsOfLinks(page), { twice: [], dead: [] });
    assert.deepEqual(await shownIds(page), ["input-absent.stl", "input-a~20b~23~25.obj", "input-a~7e20b~23~25.obj", "input-block.off", "input-block.off,2"]);
    const failing = await page.locator("header #failing li").allInnerTexts();
    assert.match(failing[0], /^error absent\.stl: cannot be read/);
    assert.deepEqual(failing.slice(1), ["violated a b#%.obj: solid.closed", "violated a~20b#%.obj: solid.closed"]);
    assert.deepEqual(await agreedCounts(page), { error: 1, violated: 2, holds: 2 });

    // Among the blocked, the clause that they need is hidden.
    await status(page).selectOption("blocked");
    const needed = "input-a~7e20b~23~25.obj@solid.closed";
    assert.ok(await byId(page, needed).isHidden());
    await byId(page, "input-a~7e20b~23~25.obj@solid.bounds-volume").getByRole("link", { name: "solid.closed" }).click();
    await untilInView(page, needed);

    // An input that holds is folded.
    await page.evaluate(() => (location.hash = "input-block.off@solid.closed"));
    await untilInView(page, "input-block.off@solid.closed");
    await page.reload();
    await untilInView(page, "input-block.off@solid.closed");
    await text(page).fill("block");
    assert.deepEqual((await shownIds(page)).slice(0, 2), ["input-block.off", "input-block.off,2"]);
  }, { script }));
