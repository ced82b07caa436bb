"use strict";

// Decides which of the page's items match a text, and how well.

/**
 * @typedef {object} Searchable Each part but `raw` is in the form that `wordsOf` gives.
 * @property {string} name A clause's id, an input's name or a source item's citation.
 * @property {string[]} sources The citations of what it is or cites.
 * @property {string} statement
 * @property {string} words All of it.
 * @property {string} raw All of it, in lower case.
 */

/**
 * In lower case, with one space before, between and after the words. So "Theorem 9" and "theorem-9" are the same.
 * @param {string} text
 * @returns {string}
 */
function wordsOf(text) {
  const words = text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return ` ${words.join(" ")} `;
}

/**
 * The items that match, the best first. Those that have the whole phrase match; if none does, those that have every
 * word; and if none does, those that have the characters anywhere. In quotes, only the phrase counts.
 * @template {Searchable} T
 * @param {T[]} items
 * @param {string} query
 * @returns {T[]}
 */
// eslint-disable-next-line no-unused-vars -- filter.js calls it
function bestMatches(items, query) {
  const whole = wordsOf(query);
  const isQuoted = /^\s*".*"\s*$/.test(query);
  /**
   * A word may be unfinished, but Theorem 1 is not the start of Theorem 10.
   * @param {string} words
   */
  const opened = (words) => (isQuoted || /\d $/.test(words) ? words : words.trimEnd());
  const phrase = opened(whole);
  // A number belongs to the word before it.
  const terms = (whole.match(/\S+(?: \d+(?= ))*/g) ?? []).map((term) => opened(` ${term} `));
  const characters = query.trim().toLowerCase();

  /** @type {((item: T) => boolean)[]} */
  const tests = terms.length === 0 ? [] : [(item) => item.words.includes(phrase)];
  if (!isQuoted && terms.length > 1) tests.push((item) => terms.every((term) => item.words.includes(term)));
  if (!isQuoted && !/\d$/.test(characters)) tests.push((item) => item.raw.includes(characters));

  /** @param {T} item */
  const scoreOf = ({ name, sources, statement }) =>
    (name === whole ? 100 : 0) +
    (name.includes(whole) ? 40 : name.includes(phrase) ? 20 : 0) +
    (sources.some((source) => source.endsWith(whole)) ? 30 : 0) +
    (sources.some((source) => source.includes(phrase)) ? 10 : 0) +
    (statement.includes(phrase) ? 8 : 0) +
    terms.filter((term) => name.includes(term)).length * 2 +
    terms.filter((term) => statement.includes(term)).length;

  for (const test of tests) {
    const found = items.filter(test).map((item) => ({ item, score: terms.length === 0 ? 0 : scoreOf(item) }));
    if (found.length > 0) return found.sort((a, b) => b.score - a.score).map(({ item }) => item);
  }
  return [];
}
