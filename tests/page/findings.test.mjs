import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { examples, folder, pageOf, withFile } from "./browser.mjs";

const script = () => { window.IntersectionObserver = class { observe() {} unobserve() {} }; };
const few = ["--cases", "6", "--seed", "1", "--shrink", "30"];
const emptyFolder = () => fs.mkdtempSync(path.join(folder, "empty-"));
const jsonOf = (name) => JSON.parse(fs.readFileSync(path.join(folder, name), "utf8"));
const filesIn = (home) => fs.readdirSync(home).sort().map((name) => [name, fs.readFileSync(path.join(home, name), "latin1")]);
const boxesIn = (page, label) => page.locator(`dt:text-is("${label}") + dd pre`).allTextContents();

/** As if it were pasted into a shell in that folder. */
function pasted(commands, cwd) {
  const env = { ...process.env, PATH: `${path.dirname(process.env.SOLIDSPEC)}:${process.env.PATH}` };
  const { status, stdout, stderr } = spawnSync("sh", [], { input: commands, cwd, env, encoding: "utf8" });
  assert.equal(stderr, "");
  return { status, stdout };
}

function assertViolates(commands, cwd, clause) {
  const { status, stdout } = pasted(commands, cwd);
  assert.equal(status, 1, stdout);
  assert.match(stdout, new RegExp(`violated +${clause}`));
}

test("each finding's commands work when pasted, whatever its folder and its subject are called", async () => {
  const save = `-it's "a" $HOME \`x\` <b>\\\n\té`;
  // It gives its first operand as the answer, and notes that it was asked.
  fs.writeFileSync(path.join(folder, "my $modeller"), `#!/bin/sh\ntouch "${folder}/asked"\ncp "$1" "$2"\n`, { mode: 0o755 });
  const subject = `--exec='${folder}/my $modeller' {a} {out}`;
  const file = pageOf(["campaign", "booleans", ...few, subject, "--format", "obj", `--save=${save}`, "--json", "run.json"], 1);
  const { findings } = jsonOf("run.json").results[0].clauses.find(({ id }) => id === "boolean.point-set");
  assert.equal(findings.length, 2);
  const wasAsked = (commands, cwd) => {
    fs.rmSync(path.join(folder, "asked"), { force: true });
    assertViolates(commands, cwd, "boolean.point-set");
    return fs.existsSync(path.join(folder, "asked"));
  };
  await withFile(file, async (page) => {
    const [stored, again, restoring] = await Promise.all(["Replay", "Ask again", "Saved case"].map((label) => boxesIn(page, label)));
    const places = await page.locator('dt:text-is("Smallest case") + dd').allInnerTexts();
    findings.forEach((finding, i) => {
      assert.ok(places[i].includes(`(${finding.witnesses[0].points[0].join(", ")})`));
      assert.ok(!wasAsked(stored[i], folder) && wasAsked(again[i], folder));
      assert.match(again[i], / --format obj$/);
      const elsewhere = emptyFolder();
      assert.ok(!wasAsked(restoring[2 * i], elsewhere) && wasAsked(restoring[2 * i + 1], elsewhere));
      const home = path.join(elsewhere, restoring[2 * i].trim().split(" ").at(-1));
      assert.deepEqual(filesIn(home), filesIn(path.join(folder, path.dirname(finding.replay))));
    });
    assert.equal(pasted(await page.locator(".run code").textContent(), emptyFolder()).status, 1);
  }, { script });
  await withFile(pageOf(["report", "run.json"], 1, "merged.html"), async (page) => {
    assert.ok(wasAsked((await boxesIn(page, "Ask again"))[0], folder));
  }, { script });
});

test("a case can be downloaded or copied, and comes back byte for byte", async () => {
  pageOf(["campaign", "booleans", ...few, "--exec", "cp {a} {out}", "--save", "odd", "--json", "odd.json"], 1);
  const home = path.join(folder, path.dirname(jsonOf("odd.json").results[0].clauses.find(({ replay }) => replay).replay));
  const others = { "-it's $x": "a\nEND_OF_FILE\n$(b)\n", bytes: Buffer.from(Array.from({ length: 256 }, (_, i) => i)), empty: "", unended: "</pre>a", tab: "\t\r\n" };
  for (const [name, content] of Object.entries(others)) fs.writeFileSync(path.join(home, name), content);
  await withFile(pageOf(["replay", home], 1), async (page) => {
    // Both are taken where the page hands them to the browser.
    await page.evaluate(() => {
      const createUrl = URL.createObjectURL;
      URL.createObjectURL = (blob) => createUrl((window.blob = blob));
      HTMLAnchorElement.prototype.click = function () { window.saved = [this.download, this.protocol]; };
      navigator.clipboard.writeText = async (text) => { window.copied = text; };
    });
    await page.locator(".restore summary").click();
    await page.getByRole("button", { name: "Download" }).first().click();
    await page.locator(".script").getByRole("button", { name: "Copy" }).first().click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    const [[name, protocol], content, copied] = await page.evaluate(async () => [window.saved, await window.blob.text(), window.copied]);
    assert.match(`${protocol}${name}`, /^blob:boolean\.point-set-\w{8}\.sh$/);
    assert.equal(copied, content);
    const elsewhere = emptyFolder();
    assertViolates(content, elsewhere, "boolean.point-set");
    assert.deepEqual(filesIn(path.join(elsewhere, content.trim().split(" ").at(-1))), filesIn(home));
  }, { script });

  fs.writeFileSync(path.join(home, "large"), Buffer.alloc(1 << 20));
  await withFile(pageOf(["replay", home], 1), async (page, file) => {
    assert.match(await page.locator("dd .hole").innerText(), /not in this page: its \d+ bytes are more than 1 MiB/);
    assert.equal(await page.locator(".restore").count(), 0);
    assert.ok(fs.statSync(file).size < 2e6);
  }, { script });
});

test("the cases of verify, of replay and of other suites are in their pages too", async () => {
  const [block, bar] = ["block.off", "bar.off"].map((name) => path.join(examples, name));
  const assertRestores = (file) => withFile(file, async (page) => {
    const scripts = await page.locator(".script pre").allTextContents();
    assert.ok(scripts.length > 0);
    for (const each of scripts.slice(0, 4)) assertViolates(each, emptyFolder(), each.match(/"clause": "(.*)"/)[1]);
  }, { script });
  await assertRestores(pageOf(["verify", "difference", block, bar, "--result", block, "--save", "kept"], 1));
  await assertRestores(pageOf(["replay", path.join("kept/booleans", fs.readdirSync(path.join(folder, "kept/booleans"))[0])], 1));
  await assertRestores(pageOf(["campaign", "motion", "--cases", "50", "--seed", "3"], 0));
  await assertRestores(pageOf(["campaign", "products", ...few, "--exec", "false {out}"], 1));
});

test("a campaign's page has only what it ran, and what did not pass never reads as passed", async () => {
  pageOf(["campaign", "booleans", ...few, "--exec", "cp {a} {out}", "--json", "wrong.json"], 1);
  pageOf(["campaign", "booleans", "--cases", "2", "--seed", "1", "--json", "few.json"], 3);
  const clauses = ["wrong.json", "few.json"].flatMap((name) => jsonOf(name).results[0].clauses);
  const idsThat = (isSuch) => clauses.filter(isSuch).map(({ id }) => id);
  const [vacuous, unshown] = [idsThat((c) => c.status === "vacuous"), idsThat((c) => c.known_false && c.status === "passed")];
  assert.ok(vacuous.length > 0 && unshown.length > 0 && idsThat((c) => c.status === "passed").includes("boolean.point-set"));
  await withFile(pageOf(["report", "few.json", "wrong.json"], 1), async (page) => {
    const cards = await page.locator("article").evaluateAll((all) => all.map((card) => card.dataset.name));
    assert.deepEqual([...cards].sort(), [...new Set(idsThat(() => true))].sort());
    assert.equal(cards[0], "boolean.point-set");
    assert.deepEqual(await page.locator("#failing li > a code").allTextContents(), cards.slice(0, 1 + vacuous.length));
    const mentions = await page.locator("article, #trace li").evaluateAll((all) =>
      all.map((each) => [each.querySelector("code").textContent, Array.from(each.querySelectorAll(".badge, dd, h4 b"), (part) => part.textContent).join(" ")]));
    for (const [ids, words] of [[["boolean.point-set"], /^falsified/], [vacuous, /^vacuous/], [unshown, /^known to be false/]]) {
      for (const [id, said] of mentions.filter(([id]) => ids.includes(id))) {
        assert.match(said, words, id);
        assert.doesNotMatch(said, /\bpassed\b|only tested/, id);
      }
    }
  }, { script });
});
