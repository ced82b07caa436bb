
// Shows the plane drawing of the chosen step. A shape that is in two frames moves from one to the other, and the rest
// fade.
(() => {
  /** @typedef {[id: string, look: string, label: string, points: number[]]} Shape */

  const milliseconds = 600;

  /**
   * @param {string} name
   * @param {Record<string, string | number>} attributes
   * @returns {Element}
   */
  function element(name, attributes) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
    return made;
  }

  /**
   * @param {number[]} from
   * @param {number[]} to
   * @param {number} share
   * @returns {number[]}
   */
  const between = (from, to, share) => (from.length === to.length ? to.map((x, i) => from[i] + (x - from[i]) * share) : to);

  /**
   * @param {Shape[]} shapes
   * @returns {number[]} The width and height that they need.
   */
  const extentOf = (shapes) => [3700, 1100].map((least, axis) => shapes.reduce((most, shape) => Math.max(most, ...shape[3].filter((_, i) => i % 2 === axis)), least));

  /**
   * @param {Shape} shape
   * @param {number[]} points
   * @param {number} opacity
   * @returns {Element}
   */
  function drawn([, look, label], points, opacity) {
    const group = element("g", { class: look, opacity });
    group.append(element(look === "wire" || look === "bond" ? "polyline" : "polygon", { points: points.join(" ") }));
    if (label !== "") {
      const [x, y] = [0, 1].map((axis) => points.reduce((sum, value, i) => sum + (i % 2 === axis ? value : 0), 0) / (points.length / 2));
      const text = element("text", { x: look === "words" ? points[0] + 30 : x, y });
      text.textContent = label;
      group.append(text);
    }
    return group;
  }

  class Player {
    /** @param {HTMLElement} box */
    constructor(box) {
      /** @type {{shapes: Shape[], frames: number[][]}} */
      const { shapes, frames } = JSON.parse(box.dataset.drawings ?? "");
      this.frames = frames.map((frame) => frame.map((i) => shapes[i]));
      this.shown = this.frames[0] ?? [];
      this.picture = /** @type {Element} */ (box.querySelector("svg"));
      this.step = /** @type {HTMLSelectElement} */ (box.querySelector(".step"));
      this.easing = /** @type {HTMLSelectElement | null} */ (box.querySelector(".easing"));
      this.request = 0;
      this.step.addEventListener("change", () => this.move());
      this.draw(this.shown, 1);
    }

    /** @returns {void} */
    move() {
      const before = this.shown;
      this.shown = this.frames[this.step.selectedIndex];
      const shares = matchMedia("(prefers-reduced-motion)").matches ? [1] : (this.easing?.value ?? "1").split(",").map(Number);
      const start = performance.now();
      const tick = () => {
        const time = Math.min((performance.now() - start) / milliseconds, 1);
        this.draw(before, shares[Math.round(time * (shares.length - 1))]);
        if (time < 1) this.request = requestAnimationFrame(tick);
      };
      cancelAnimationFrame(this.request);
      tick();
    }

    /**
     * @param {Shape[]} before
     * @param {number} share
     * @returns {void}
     */
    draw(before, share) {
      const gone = new Map(before.map((shape) => [shape[0], shape]));
      const present = this.shown.map((shape) => {
        const earlier = gone.get(shape[0]);
        gone.delete(shape[0]);
        return earlier ? drawn(shape, between(earlier[3], shape[3], share), 1) : drawn(shape, shape[3], share);
      });
      const fading = share < 1 ? Array.from(gone.values(), (shape) => drawn(shape, shape[3], 1 - share)) : [];
      const [width, height] = between(extentOf(before), extentOf(this.shown), share);
      this.picture.setAttribute("viewBox", `-40 -40 ${width + 80} ${height + 80}`);
      this.picture.replaceChildren(...fading, ...present);
    }
  }

  for (const box of Array.from(document.querySelectorAll(".playback"))) new Player(/** @type {HTMLElement} */ (box));
})();
