// Runs each line of the manual's `sh` blocks that calls the program, page by page, and validates its report. A line
// must exit with 0, or with N if its comment ends in "exits N". A `text` block that directly follows is the output of
// the last such line; with RENEW_MANUAL=1 it is rewritten.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { validate } from "../support/report_schema.mjs";

const root = fileURLToPath(new URL("../../", import.meta.url));
const program = process.env.SOLIDSPEC;
const read = (name) => fs.readFileSync(path.join(root, name), "utf8");
const pagesIn = (folder) => fs.readdirSync(path.join(root, folder)).filter((name) => name.endsWith(".md")).map((name) => path.join(folder, name));
const pages = [".", "docs", "docs/tutorials"].flatMap(pagesIn);
const callsTheProgram = /^(?:solidspec|build\/solidspec|scripts\/run) /;
// It takes minutes, and the page's test runs it.
const isTheFullReport = / report --html \S+ *(?:#|$)/;
const blocks = /```sh\n((?:(?!```)[^])*)```(?:\n\n```text\n([^]*?)```)?/g;

const commandsIn = (block) => block.replaceAll("\\\n", " ").split("\n")
  .filter((line) => callsTheProgram.test(line) && !line.includes("--version") && !isTheFullReport.test(line));

/** Gives what the line prints. */
function run(line, cwd) {
  const [command, comment = ""] = line.replace(callsTheProgram, '"$SOLIDSPEC" ').split(/ +# /);
  const named = command.match(/--json (\S+)/)?.[1];
  fs.rmSync(path.join(cwd, "last.json"), { force: true });
  const ran = spawnSync("bash", ["-c", named ? command : `${command} --json last.json`], { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.equal(ran.status, Number(comment.match(/exits (\d)$/)?.[1] ?? 0), `${line}\n${ran.stderr}${ran.stdout.slice(0, 500)}`);
  assert.ok(validate(JSON.parse(fs.readFileSync(path.join(cwd, named ?? "last.json"), "utf8"))), `${line}\n${JSON.stringify(validate.errors)}`);
  return ran.stdout + ran.stderr;
}

/** As much of the output as the page shows: all of it, unless the page ends it with a line of three dots. */
function excerpt(output, shown) {
  const count = shown.split("\n").length - 2;
  const lines = output.split("\n");
  return shown.endsWith("...\n") && lines.length > count + 1 ? [...lines.slice(0, count), "...\n"].join("\n") : output;
}

for (const page of pages.filter((each) => commandsIn(read(each)).length > 0)) {
  test(`the commands of ${page} work, and print what it shows`, (context) => {
    const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "solidspec-docs-"));
    context.after(() => fs.rmSync(cwd, { recursive: true }));
    fs.symlinkSync(path.join(root, "examples"), path.join(cwd, "examples"));
    const renewed = read(page).replace(blocks, (whole, commands, shown) => {
      const output = commandsIn(commands).map((line) => run(line, cwd)).at(-1);
      if (shown === undefined) return whole;
      assert.notEqual(output, undefined, `no command prints this:\n${shown}`);
      return `\`\`\`sh\n${commands}\`\`\`\n\n\`\`\`text\n${excerpt(output, shown)}\`\`\``;
    });
    if (process.env.RENEW_MANUAL) fs.writeFileSync(path.join(root, page), renewed);
    assert.equal(read(page), renewed);
  });
}

test("the schema takes an error report, and refuses a damaged one", () => {
  const report = JSON.parse(spawnSync(program, ["check", "absent.stl", "--json", "-"], { encoding: "utf8" }).stdout);
  assert.ok(validate(report));
  delete report.results[0].error;
  assert.ok(!validate(report));
});

test("the recipes for CI quote the examples", () => {
  const quoted = (language) => read("docs/ci.md").match(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``))[1];
  assert.equal(quoted("toml"), read("examples/parts-library/solidspec.toml"));
  assert.ok(read("examples/pytest/test_parts.py").includes(quoted("python")));
});

test("the clause reference is current: solidspec --reference > docs/clauses.md", () => {
  assert.equal(read("docs/clauses.md"), execFileSync(program, ["--reference"], { encoding: "utf8" }));
});

test("the errata are current: solidspec --errata > docs/errata.md", () => {
  assert.equal(read("docs/errata.md"), execFileSync(program, ["--errata"], { encoding: "utf8" }));
});

test("links between the pages lead somewhere", () => {
  for (const page of pages) {
    for (const [, file, anchor] of read(page).replace(/```[^]*?```|`[^`]*`/g, "").matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)) {
      const target = file === "" ? page : path.join(path.dirname(page), file);
      assert.ok(fs.existsSync(path.join(root, target)), `${page}: ${file}`);
      if (!anchor) continue;
      const anchors = [...read(target).matchAll(/^#+ (.*)/gm)].map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
      assert.ok(anchors.includes(anchor), `${page}: ${file}#${anchor}`);
    }
  }
});

test("bash completes commands, operations and options", () => {
  const completed = (...words) => execFileSync("bash", ["-c",
    'source <("$SOLIDSPEC" --completion); COMP_WORDS=(solidspec "$@"); COMP_CWORD=$#; _solidspec; echo "${COMPREPLY[@]}"', "-", ...words], { encoding: "utf8" }).trim();
  assert.equal(completed("ch"), "check");
  assert.equal(completed("run", "mas"), "masterkey");
  assert.equal(completed("check", "a.stl", "--we"), "--weld");
  assert.equal(completed("check", "a.stl", "--profile", "r"), "regular");
  assert.equal(completed("run", "design", "li"), "library");
  assert.equal(completed("prove", "sym"), "symmetry");
  assert.equal(completed("explain", "solid.clo"), "solid.closed");
});
