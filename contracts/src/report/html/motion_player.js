
/* global Motion, MotionView */

// The controls of each motion: buttons, slider, plot and readout. They work without the 3D view.
(() => {
  /**
   * Rounded down, since it is a lower bound.
   * @param {number} metres
   * @returns {string}
   */
  function lengthOf(metres) {
    const [value, unit] = metres < 1 ? [metres * 1000, "mm"] : [metres, "m"];
    const digit = 10 ** (Math.floor(Math.log10(value)) - 2);
    return `${Number((Math.floor(value / digit) * digit).toPrecision(3))} ${unit}`;
  }

  class MotionPlayer {
    /** @param {HTMLElement} box */
    constructor(box) {
      /** @type {(selector: string) => HTMLElement} */
      this.part = (selector) => /** @type {HTMLElement} */ (box.querySelector(selector));
      this.motion = new Motion(JSON.parse(this.part("script").textContent ?? ""));
      this.slider = /** @type {HTMLInputElement} */ (this.part(".position"));
      this.steps = /** @type {HTMLSelectElement} */ (this.part(".step"));
      this.speed = /** @type {HTMLSelectElement} */ (this.part(".speed"));
      this.nearest = Array.from(/** @type {HTMLTemplateElement} */ (this.part("template")).content.children, (name) => name.textContent);
      this.texts = Array.from(box.querySelectorAll(".mark title"), (title) => title.textContent ?? "");
      this.values = Array.from(box.querySelectorAll(".values span"));
      this.figure = /** @type {HTMLElement} */ (box.closest("figure"));
      this.jumps = Array.from(box.closest(".scene")?.querySelectorAll("[data-mark]") ?? []);
      /** @type {MotionView | undefined} */
      this.view = undefined;
      /** @type {Moment} */
      this.moment = this.motion.momentAt(0);
      this.position = 0;
      this.mark = -1;
      this.direction = 0;
      this.request = 0;
      for (const part of Array.from(box.querySelectorAll("[hidden]"))) part.removeAttribute("hidden");
      this.part(".cursor").removeAttribute("visibility");
      this.listen();
      this.listenToPlot();
      if ((this.motion.data.marks[0]?.kind ?? "nearest") === "nearest") this.seek(0);
      else this.goTo(0);
    }

    /** @returns {void} */
    listen() {
      this.figure.addEventListener("view", (event) => {
        this.view = new MotionView(/** @type {CustomEvent<Stage>} */ (event).detail, this.motion, this.figure);
        this.view.pose(this.moment, this.motion.data.marks[this.mark]);
        this.view.frame(false);
      });
      this.part(".play").addEventListener("click", () => this.run(this.direction > 0 ? 0 : 1));
      this.part(".reverse").addEventListener("click", () => this.run(this.direction < 0 ? 0 : -1));
      this.part(".restart").addEventListener("click", () => {
        this.seek(0);
        if (this.direction < 0) this.run(0);
      });
      this.slider.addEventListener("input", () => {
        this.run(0);
        this.seek(this.slider.valueAsNumber / Number(this.slider.max));
      });
      this.steps.addEventListener("change", () => this.stopAt({ step: this.steps.selectedIndex, segment: 0, share: 0 }));
      for (const button of this.jumps) {
        button.addEventListener("click", () => {
          this.goTo(Number(button.getAttribute("data-mark")));
          this.view?.frame(true);
          this.figure.scrollIntoView({ block: "nearest" });
        });
      }
      this.figure.addEventListener("keydown", (event) => {
        if (event.ctrlKey || event.altKey || event.metaKey || !(/** @type {Element} */ (event.target).matches("canvas, .position"))) return;
        if (event.key === " ") this.run(this.direction === 0 ? 1 : 0);
        else if (event.key === "," || event.key === ".") this.stopAt(this.motion.waypointFrom(this.moment, event.key === "." ? 1 : -1));
        else return;
        event.preventDefault();
      });
    }

    /** @returns {void} */
    listenToPlot() {
      const plot = this.part(".plot > svg");
      /** @type {(event: PointerEvent) => void} */
      const follow = (event) => {
        const { left, width } = plot.getBoundingClientRect();
        const position = Math.min(Math.max((event.clientX - left) / width, 0), 1);
        // A mark lasts no time at all, so it draws the pointer to itself.
        const pixels = this.motion.data.marks.map(({ moment }) => Math.round(Math.abs(this.motion.positionOf(moment) - position) * width / 3));
        const least = Math.min(...pixels);
        this.run(0);
        if (least <= 1) this.goTo(pixels.indexOf(least));
        else this.seek(position);
      };
      plot.addEventListener("pointerdown", (event) => {
        if (event.button !== 0) return;
        plot.setPointerCapture(event.pointerId);
        follow(event);
      });
      plot.addEventListener("pointermove", (event) => plot.hasPointerCapture(event.pointerId) && follow(event));
      plot.addEventListener("click", () => this.slider.focus({ preventScroll: true }));
    }

    /**
     * Plays forward (1) or backward (-1), or pauses (0). It pauses by itself at the first fault, which could
     * otherwise pass between two pictures.
     * @param {number} direction
     * @returns {void}
     */
    run(direction) {
      cancelAnimationFrame(this.request);
      this.direction = direction;
      this.part(".play").textContent = direction > 0 ? "Pause" : "Play";
      this.part(".reverse").textContent = direction < 0 ? "Pause" : "Reverse";
      if (direction === 0) return;
      const end = direction > 0 ? 1 : 0;
      if (this.position === end) this.seek(1 - end);
      const [first] = this.motion.data.marks;
      const fault = first?.kind === "fault" ? this.motion.positionOf(first.moment) : NaN;
      // Those who ask for less motion get a still picture each second.
      const interval = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1000 : 0;
      let last = performance.now();
      const tick = () => {
        this.request = requestAnimationFrame(tick);
        const elapsed = performance.now() - last;
        if (elapsed <= interval) return;
        last += elapsed;
        // No pictures are drawn in a hidden tab, and that time does not count.
        const share = Math.min(elapsed / 1000, 1) * Number(this.speed.value) / this.motion.data.seconds;
        const next = Math.min(Math.max(this.position + direction * share, 0), 1);
        if (direction * this.position < direction * fault && direction * fault <= direction * next) this.goTo(0);
        else this.seek(next);
        if (next === end) this.run(0);
      };
      this.request = requestAnimationFrame(tick);
    }

    /**
     * @param {number} position
     * @returns {void}
     */
    seek(position) {
      this.show(this.motion.momentAt(position), position, -1);
    }

    /**
     * @param {Moment} moment
     * @param {number} [mark]
     * @returns {void}
     */
    stopAt(moment, mark = -1) {
      this.run(0);
      this.show(moment, this.motion.positionOf(moment), mark);
    }

    /**
     * @param {number} mark
     * @returns {void}
     */
    goTo(mark) {
      this.stopAt(this.motion.data.marks[mark].moment, mark);
    }

    /**
     * @param {Moment} moment
     * @param {number} position
     * @param {number} mark
     * @returns {void}
     */
    show(moment, position, mark) {
      Object.assign(this, { moment, position, mark });
      const words = this.wordsFor(moment);
      this.slider.valueAsNumber = position * Number(this.slider.max);
      this.slider.setAttribute("aria-valuetext", `${this.steps.options[moment.step].text}: ${words}`);
      for (const end of ["x1", "x2"]) this.part(".cursor").setAttribute(end, `${100 * position}%`);
      this.steps.selectedIndex = moment.step;
      this.part(".moment").textContent = words;
      this.part(".event").textContent = this.texts[mark] ?? "";
      this.part(".event").className = `event ${this.motion.data.marks[mark]?.kind ?? ""}`;
      this.part(".clearance").textContent = this.clearanceAt(position);
      this.motion.valuesAt(moment).forEach((value, i) => { this.values[i].textContent = value.toFixed(4).replace(/^-(?=[0.]+$)/, ""); });
      for (const button of this.jumps.filter((each) => each.matches(".witness"))) {
        button.setAttribute("aria-pressed", String(button.getAttribute("data-mark") === String(mark)));
      }
      this.view?.pose(moment, this.motion.data.marks[mark]);
      this.view?.stage.draw();
    }

    /**
     * @param {Moment} moment
     * @returns {string}
     */
    wordsFor(moment) {
      const { waypoints, numbers, times } = this.motion.data.steps[moment.step];
      const segments = numbers.at(-1) ?? waypoints.length - 1;
      const along = numbers.length > 0 ? Motion.along(numbers, moment) : moment.segment + moment.share;
      const segment = moment.share === 1 ? along - 1 : Math.floor(along);
      return [
        ...(segments > 0 ? [`segment ${segment + 1} of ${segments}, ${(100 * (along - segment)).toFixed(1)}% along`] : []),
        ...(times.length > 0 ? [`time ${Motion.along(times, moment).toFixed(3)} s`] : []),
      ].join(", ");
    }

    /**
     * @param {number} position
     * @returns {string}
     */
    clearanceAt(position) {
      const { clearances } = this.motion.data;
      const index = Motion.lastWhere(clearances.length, (i) => clearances[i].from <= position);
      const stretch = clearances[index];
      if (stretch === undefined || position < stretch.from || position > stretch.to) return "";
      const pair = this.nearest[index] ? `; nearest are ${this.nearest[index]}` : "";
      return `${stretch.atLeast > 0 ? `Clearance here: at least ${lengthOf(stretch.atLeast)}` : "Clearance here: none is assured"}${pair}`;
    }
  }

  for (const box of Array.from(document.querySelectorAll(".motion"))) new MotionPlayer(/** @type {HTMLElement} */ (box));
})();
