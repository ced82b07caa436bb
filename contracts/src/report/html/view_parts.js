
// Chooses a part of an assembly, in its list or in the 3D view, and marks what it meets. The list needs no view.
(() => {
  const chosenColour = 0x1d5fe0;
  const neighbourColour = 0x2f9e6b;
  const otherColour = 0x9aa3ad;

  class PartChooser {
    /** @param {HTMLElement} box */
    constructor(box) {
      this.list = /** @type {HTMLSelectElement} */ (box.querySelector(".part"));
      this.status = /** @type {HTMLElement} */ (box.querySelector(".chosen-part"));
      this.parts = Array.from(this.list.options).slice(1);
      this.pairs = Array.from(box.querySelectorAll("li"), (row) =>
        ({ row, interferes: row.matches(".interferes"), parts: Array.from(row.querySelectorAll("button"), (button) => Number(button.dataset.part)) }));
      const figure = /** @type {HTMLElement} */ (box.closest("figure"));
      this.figure = figure;
      /** @type {Stage | undefined} */
      this.stage = undefined;
      this.list.parentElement?.removeAttribute("hidden");
      this.list.addEventListener("change", () => this.choose(this.chosen(), true));
      box.addEventListener("click", (event) => {
        const { part } = /** @type {HTMLElement} */ (event.target).dataset;
        if (part !== undefined) this.choose(Number(part), true);
      });
      figure.addEventListener("view", (event) => this.attach(/** @type {CustomEvent<Stage>} */ (event).detail));
      figure.addEventListener("unchoose", () => this.choose(-1, false));
    }

    /** @returns {number} The part's number, or -1. */
    chosen() {
      return this.list.selectedIndex - 1;
    }

    /**
     * @param {Stage} stage
     * @returns {void}
     */
    attach(stage) {
      this.stage = stage;
      let down = [0, 0];
      stage.canvas.addEventListener("pointerdown", ({ clientX, clientY }) => { down = [clientX, clientY]; });
      // The controls cancel a touch's click.
      stage.canvas.addEventListener("pointerup", (event) => {
        if (event.button !== 0 || Math.hypot(event.clientX - down[0], event.clientY - down[1]) > 4) return;
        const part = this.partAt(stage, event);
        if (part !== this.chosen()) this.choose(part, false);
      });
      if (this.chosen() >= 0) this.choose(this.chosen(), true);
    }

    /**
     * @param {Stage} stage
     * @param {PointerEvent} event
     * @returns {number} The nearest under the pointer, or the one behind it if that is chosen already; or -1.
     */
    partAt(stage, { clientX, clientY }) {
      const { left, top, width, height } = stage.canvas.getBoundingClientRect();
      const ray = new THREE.Raycaster();
      ray.setFromCamera({ x: 2 * (clientX - left) / width - 1, y: 1 - 2 * (clientY - top) / height }, stage.camera);
      const fronts = stage.bodies.slice(0, this.parts.length).map(({ group }) => group.children[1]);
      const hits = ray.intersectObjects(fronts.filter(({ parent }) => parent?.visible));
      const inOrder = Array.from(new Set(hits.map(({ object }) => fronts.indexOf(object))));
      return inOrder[inOrder.indexOf(this.chosen()) + 1] ?? -1;
    }

    /**
     * @param {number} part
     * @param {boolean} mayMove Whether the camera goes to it.
     * @returns {void}
     */
    choose(part, mayMove) {
      this.list.selectedIndex = part + 1;
      for (const { row, parts } of this.pairs) row.hidden = part >= 0 && !parts.includes(part);
      /** @type {(interferes: boolean) => number[]} */
      const met = (interferes) => this.pairs.filter((pair) => pair.interferes === interferes && pair.parts.includes(part))
        .map(({ parts }) => parts[0] + parts[1] - part);
      const [touched, entered] = [met(false), met(true)];
      /** @type {(parts: number[]) => string} */
      const names = (parts) => parts.slice(0, 12).map((i) => this.parts[i].text).join(", ") + (parts.length > 12 ? ` and ${parts.length - 12} more` : "");
      const meetings = [...(entered.length > 0 ? [`interferes with ${names(entered)}`] : []), ...(touched.length > 0 ? [`touches ${names(touched)}`] : [])];
      this.status.textContent = part < 0 ? "" : `${this.parts[part].text} ${meetings.join(", and ") || "has no contact that was found"}.`;
      if (this.stage === undefined) return;
      this.figure.classList.toggle("has-part", part >= 0);
      this.paint(this.stage, part, new Set([...touched, ...entered]));
      if (part >= 0) this.stage.leaveWitness();
      if (mayMove) this.lookAt(this.stage, part);
      else this.stage.draw();
    }

    /**
     * @param {Stage} stage
     * @param {number} part
     * @param {Set<number>} neighbours
     * @returns {void}
     */
    paint(stage, part, neighbours) {
      /** @type {number[]} */
      const marks = JSON.parse(this.parts[part]?.dataset.marks ?? "[]");
      stage.bodies.forEach(({ group, colour, isMark }, i) => {
        const meshes = /** @type {import("three").Mesh[]} */ (group.children);
        const paints = meshes.map(({ material }) => /** @type {import("three").MeshBasicMaterial} */ (material));
        if (isMark) {
          for (const mesh of meshes) mesh.visible = part < 0 || marks.includes(i);
          paints[1].userData.opacity ??= paints[1].opacity;
          paints[1].opacity = part < 0 ? paints[1].userData.opacity : 0.45;
          return;
        }
        const isFaint = part >= 0 && i !== part;
        const [, front, , edges] = paints;
        front.color.setHex(part < 0 ? colour : i === part ? chosenColour : neighbours.has(i) ? neighbourColour : otherColour);
        Object.assign(front, { transparent: isFaint, depthWrite: !isFaint, opacity: !isFaint ? 1 : neighbours.has(i) ? 0.35 : 0.08 });
        meshes[2].visible = !isFaint;
        if (edges) Object.assign(edges, { transparent: isFaint, opacity: !isFaint ? 1 : neighbours.has(i) ? 0.6 : 0.15 });
      });
    }

    /**
     * A small part is shown with what is round it, and a large one within the whole.
     * @param {Stage} stage
     * @param {number} part
     * @returns {void}
     */
    lookAt(stage, part) {
      const sphere = stage.whole.clone();
      if (part >= 0) new THREE.Box3().setFromObject(stage.bodies[part].group).getBoundingSphere(sphere).radius *= 3;
      const direction = stage.camera.position.clone().sub(stage.controls.target).normalize();
      stage.frame(sphere.radius < 0.6 * stage.whole.radius ? sphere : stage.whole, direction);
    }
  }

  for (const box of Array.from(document.querySelectorAll("figure .parts"))) new PartChooser(/** @type {HTMLElement} */ (box));
})();
