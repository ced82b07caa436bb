"use strict";

// Shows only the items that have the chosen status and contain the typed text.
(() => {
  const form = /** @type {HTMLFormElement} */ (document.getElementById("filter"));
  const status = /** @type {HTMLSelectElement} */ (form.querySelector("select"));
  const search = /** @type {HTMLInputElement} */ (form.querySelector("input"));
  const count = /** @type {HTMLOutputElement} */ (form.querySelector("output"));

  /**
   * @param {string} selector
   * @param {ParentNode} [parent]
   * @returns {HTMLElement[]}
   */
  const all = (selector, parent = document) => Array.from(parent.querySelectorAll(selector));

  /**
   * Without the data of its figures.
   * @param {Node} node
   * @returns {string}
   */
  function textOf(node) {
    if (node instanceof Text) return node.data;
    return node.nodeName === "SCRIPT" ? "" : Array.from(node.childNodes, textOf).join(" ");
  }

  const items = all(".item").map((element) => ({
    element,
    statuses: (element.dataset.status ?? "").split(" ").filter(Boolean),
    text: textOf(element).toLowerCase(),
  }));

  /** @returns {void} */
  function apply() {
    const words = search.value.toLowerCase().split(/\s+/);
    for (const { element, statuses, text } of items) {
      const hasStatus = status.value === "" || statuses.includes(status.value);
      element.hidden = !hasStatus || !words.every((word) => text.includes(word));
    }
    for (const clause of all(".clauses > li")) clause.hidden = status.value !== "" && clause.dataset.status !== status.value;
    for (const group of all("section, .group")) {
      const own = all(".item", group);
      group.hidden = own.length > 0 && own.every((item) => item.hidden);
    }
    const shown = items.filter(({ element }) => !element.hidden).length;
    count.value = shown === items.length ? "" : `${shown} of ${items.length}`;
  }

  for (const word of [...new Set(items.flatMap((item) => item.statuses))].sort()) status.add(new Option(word));
  form.addEventListener("input", apply);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;

  // Paper cannot unfold. The exact cases stay folded: they are for copying.
  addEventListener("beforeprint", () => {
    for (const input of all("details.input")) input.toggleAttribute("open", true);
  });
})();
