"use strict";
/* global bestMatches, wordsOf */

// The URL's fragment is either a filter, such as #q=closed&status=proved, or an anchor. The controls and the content
// follow it, so a link always leads to an unfiltered page, and Back returns to the filter.
(() => {
  /** @param {string} id */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  /**
   * @param {string} selector
   * @param {ParentNode} [parent]
   * @returns {HTMLElement[]}
   */
  const all = (selector, parent = document) => Array.from(parent.querySelectorAll(selector));

  const [bar, form, found, matches] = ["bar", "filter", "found", "matches"].map(byId);
  const search = /** @type {HTMLInputElement} */ (form.querySelector("input"));
  const [status, domain] = Array.from(form.querySelectorAll("select"));
  const controls = [search, status, domain];
  const elements = all(".item");
  const groups = all("section, .group").map((element) => ({ element, own: all(".item", element) }));
  /** @type {(Searchable & {element: HTMLElement})[] | undefined} */
  let searchable;
  /** @type {[HTMLElement, Comment][]} The matches, each with what holds its place. */
  let moved = [];
  let applied = "";
  let isTyping = false;

  /**
   * Without the data of figures and the files of cases.
   * @param {Node} node
   * @returns {string}
   */
  function textOf(node) {
    if (node instanceof Text) return node.data.replaceAll("\u00ad", "");
    if (node instanceof Element && node.matches("script, .restore, .own, .command button")) return "";
    return Array.from(node.childNodes, textOf).join(" ");
  }

  /** @param {HTMLElement} element */
  function indexed(element) {
    const raw = textOf(element).toLowerCase();
    const citations = all('a[href^="#source-"]', element);
    return {
      element,
      raw,
      words: wordsOf(raw),
      name: wordsOf(element.dataset.name ?? ""),
      sources: citations.map((each) => wordsOf(each.textContent ?? "")),
      statement: wordsOf(element.querySelector("h4 + p")?.textContent ?? ""),
    };
  }

  /** The controls as a fragment, which is empty if they filter nothing. */
  function filterOfControls() {
    const chosen = controls.filter((control) => control.value.trim() !== "");
    return new URLSearchParams(chosen.map((control) => [control.name, control.value])).toString();
  }

  /** @param {HTMLElement} element */
  const statusesOf = (element) => (element.dataset.status ?? "").split(" ");

  /** @param {HTMLElement} element */
  const isChosen = (element) =>
    (status.value === "" || statusesOf(element).includes(status.value)) &&
    (domain.value === "" || element.dataset.domain === domain.value);

  /**
   * Moves them, so that the keyboard and a screen reader meet them in the order in which they are seen.
   * @param {HTMLElement[]} best
   */
  function listMatches(best) {
    for (const [element, place] of moved) place.replaceWith(element);
    matches.replaceChildren();
    moved = best.map((element) => {
      const place = document.createComment("");
      element.replaceWith(place);
      if (element instanceof HTMLTableRowElement) {
        const table = matches.appendChild(document.createElement("table"));
        table.className = "trace";
        table.createTBody().append(element);
      } else {
        matches.append(element);
      }
      return [element, place];
    });
  }

  /**
   * "3 clauses and 1 source item match."
   * @param {HTMLElement[]} shown
   */
  function describe(shown) {
    if (shown.length === 0) {
      const where = [status, domain].filter((each) => each.value !== "").map((each) => each.selectedOptions[0].text);
      const text = search.value.trim() === "" ? "" : ` “${search.value.trim()}”`;
      return `Nothing matches${text}${where.length === 0 ? "" : ` under ${where.join(" and ")}`}. Clear shows everything.`;
    }
    const parts = [...new Set(shown.map((element) => element.dataset.kind))].map((kind) => {
      const count = shown.filter((element) => element.dataset.kind === kind).length;
      return `${count} ${kind}${count === 1 ? "" : "s"}`;
    });
    return `${new Intl.ListFormat("en").format(parts)} ${shown.length === 1 ? "matches" : "match"}.`;
  }

  /** Makes the content follow the controls, and says whether it changed. */
  function apply() {
    const filter = filterOfControls();
    if (filter === applied) return false;
    applied = filter;
    const hasText = search.value.trim() !== "";
    let shown = elements.filter(isChosen);
    if (hasText) {
      searchable ??= elements.map(indexed);
      shown = bestMatches(searchable.filter(({ element }) => isChosen(element)), search.value).map(({ element }) => element);
    }
    const isShown = new Set(shown);
    for (const element of elements) element.hidden = !isShown.has(element);
    for (const { element, own } of groups) element.hidden = filter !== "" && (hasText || own.every((item) => item.hidden));
    for (const list of all(".clauses")) {
      const lines = all(":scope > li", list);
      const hasStatus = lines.some((line) => line.dataset.status === status.value);
      for (const line of lines) line.hidden = hasStatus && line.dataset.status !== status.value;
    }
    listMatches(hasText ? shown : []);
    matches.hidden = !hasText;
    found.textContent = filter === "" ? "" : describe(shown);
    document.body.classList.toggle("filtered", filter !== "");
    return true;
  }

  /** To the first match, with the controls above it. */
  function scrollToMatches() {
    const isSticky = getComputedStyle(bar).position === "sticky";
    const above = isSticky ? bar.offsetHeight : bar.getBoundingClientRect().bottom - form.getBoundingClientRect().top + 8;
    scrollBy(0, /** @type {HTMLElement} */ (found.parentElement).getBoundingClientRect().top - above);
  }

  /**
   * Says whether anything was folded.
   * @param {HTMLElement} target
   */
  function unfold(target) {
    const folded = all("details:not([open])").filter((details) => details.contains(target));
    for (const details of folded) details.toggleAttribute("open", true);
    return folded.length > 0;
  }

  /** Makes the controls and the content follow the URL. Where they already do, scrolling is left to the browser. */
  function followUrl() {
    const fragment = location.hash.slice(1);
    const wanted = new URLSearchParams(fragment);
    for (const control of controls) control.value = wanted.get(control.name) ?? "";
    // A link that was made for another page may name a status that this one lacks. Nothing has that status, then.
    for (const select of [status, domain].filter((each) => each.selectedIndex < 0)) {
      const value = wanted.get(select.name) ?? "";
      select.add(new Option(value, value, false, true));
      select.hidden = false;
    }
    isTyping = false;
    const hasChanged = apply();
    const target = document.getElementById(fragment);
    for (const element of all(".target")) element.classList.remove("target");
    if (target === null) {
      if (hasChanged && applied !== "") scrollToMatches();
      return;
    }
    target.classList.add("target");
    if (unfold(target) || hasChanged) target.scrollIntoView();
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
  }

  /**
   * Makes the URL and the content follow the controls. A text makes one entry in the history, not one for each letter.
   * @param {boolean} isText
   */
  function followControls(isText) {
    if (!apply()) return;
    if (applied !== "") scrollToMatches();
    const url = location.href.split("#")[0] + (applied === "" ? "" : `#${applied}`);
    if (isText && isTyping) history.replaceState(null, "", url);
    else history.pushState(null, "", url);
    isTyping = isText;
  }

  /** @param {Record<string, string | undefined>} values */
  function choose(values) {
    for (const control of controls) control.value = values[control.name] ?? "";
    followControls(false);
  }

  form.addEventListener("input", (event) => followControls(event.target === search));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    isTyping = false;
    if (moved.length === 0) return;
    moved[0][0].tabIndex = -1;
    moved[0][0].focus({ preventScroll: true });
  });
  form.addEventListener("reset", (event) => {
    event.preventDefault();
    choose({});
  });
  document.addEventListener("click", (event) => {
    const link = /** @type {Element} */ (event.target).closest("a");
    if (link === null || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (link.matches(".count")) {
      event.preventDefault();
      choose(link.dataset);
      scrollToMatches();
      status.focus({ preventScroll: true });
    } else if (link.matches(".skip")) {
      // The bar is there under any filter, which must stay.
      event.preventDefault();
      bar.focus();
    } else if (link.hash === location.hash && link.hash !== "") {
      unfold(byId(link.hash.slice(1)));
    }
  });
  for (const event of ["popstate", "hashchange", "pageshow"]) addEventListener(event, followUrl);

  // The bar's height depends on how it wraps, and it must not cover what a link or the Tab key leads to.
  const makeRoomForBar = () => document.documentElement.style.setProperty("--bar", `${bar.offsetHeight}px`);
  new ResizeObserver(makeRoomForBar).observe(bar);

  // Paper cannot unfold. Exact cases and files stay as they are: they are for copying.
  /** @type {HTMLElement[]} */
  let unfoldedForPrint = [];
  addEventListener("beforeprint", () => {
    unfoldedForPrint = all("details:is(.input, #failing > *):not([open])");
    for (const details of unfoldedForPrint) details.toggleAttribute("open", true);
  });
  addEventListener("afterprint", () => {
    for (const details of unfoldedForPrint) details.toggleAttribute("open", false);
  });

  form.hidden = false;
  makeRoomForBar();
  followUrl();
})();
