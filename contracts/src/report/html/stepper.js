"use strict";

// The buttons of each list of steps. They only choose a step: whatever shows it listens for the list's "change".
(() => {
  const milliseconds = 900;

  class Stepper {
    /** @param {HTMLElement} box */
    constructor(box) {
      /** @type {(selector: string) => HTMLElement} */
      this.part = (selector) => /** @type {HTMLElement} */ (box.querySelector(selector));
      this.steps = /** @type {HTMLSelectElement} */ (this.part(".step"));
      this.direction = 0;
      this.timer = 0;
      this.isMoving = false;
      const details = box.nextElementSibling?.matches(".step-details") ? Array.from(box.nextElementSibling.children) : [];
      this.steps.addEventListener("change", () => {
        if (!this.isMoving) this.run(0);
        details.forEach((each, i) => each.toggleAttribute("hidden", i !== this.steps.selectedIndex));
      });
      for (const button of Array.from(box.querySelectorAll("[data-by]"))) {
        button.addEventListener("click", () => {
          const next = this.steps.selectedIndex + Number(button.getAttribute("data-by"));
          this.run(0);
          this.goTo(box.hasAttribute("data-cyclic") ? (next + this.steps.length) % this.steps.length : next);
        });
      }
      this.part(".play").addEventListener("click", () => this.run(this.direction > 0 ? 0 : 1));
      this.part(".reverse").addEventListener("click", () => this.run(this.direction < 0 ? 0 : -1));
      this.part(".restart").addEventListener("click", () => {
        this.run(0);
        this.goTo(0);
      });
    }

    /**
     * @param {number} index
     * @returns {void}
     */
    goTo(index) {
      this.steps.selectedIndex = Math.min(Math.max(index, 0), this.steps.length - 1);
      this.isMoving = true;
      this.steps.dispatchEvent(new Event("change"));
      this.isMoving = false;
    }

    /**
     * Plays forward (1) or backward (-1), or pauses (0). From the end, it starts over.
     * @param {number} direction
     * @returns {void}
     */
    run(direction) {
      clearTimeout(this.timer);
      this.direction = direction;
      this.part(".play").textContent = direction > 0 ? "Pause" : "Play";
      this.part(".reverse").textContent = direction < 0 ? "Pause" : "Reverse";
      if (direction === 0) return;
      const last = this.steps.length - 1;
      const end = direction > 0 ? last : 0;
      this.goTo(this.steps.selectedIndex === end ? last - end : this.steps.selectedIndex + direction);
      if (this.steps.selectedIndex === end) this.run(0);
      else this.timer = setTimeout(() => this.run(direction), milliseconds);
    }
  }

  // Both the drawings and the 3D views bring this script along.
  for (const box of Array.from(document.querySelectorAll(".stepper:not([data-ready])"))) {
    box.setAttribute("data-ready", "");
    new Stepper(/** @type {HTMLElement} */ (box));
  }
})();
