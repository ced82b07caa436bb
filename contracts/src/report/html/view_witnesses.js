
/* global ViewShapes */
/* exported WitnessTour */

// Marks the witnesses in a 3D view, and goes from one to another.

/** @typedef {{button: HTMLElement, mark: Object3D, sphere: import("three").Sphere, outward: import("three").Vector3}} Witness */

class WitnessTour {
  /** The surroundings of a witness reach at least to this many vertices. */
  static neighbours = 150;

  /**
   * @param {Stage} stage
   * @param {HTMLElement} figure
   * @param {() => void} onChoice Called before a witness is shown.
   */
  constructor(stage, figure, onChoice) {
    this.stage = stage;
    this.onChoice = onChoice;
    this.chosen = -1;
    this.isClose = false;
    /** @type {HTMLCanvasElement | undefined} A small picture of the whole, beside a close one. */
    this.overview = undefined;
    const scene = figure.closest(".scene");
    const own = Array.from(scene?.querySelectorAll(".witness[data-points]") ?? []).filter((each) => each.closest(".scene") === scene);
    this.all = own.map((button, i) => this.add(/** @type {HTMLElement} */ (button), i, figure));
    this.closer = this.control("Closer", () => this.choose(this.chosen, !this.isClose));
    this.status = document.createElement("p");
    this.status.className = "chosen-witness";
    this.status.setAttribute("aria-live", "polite");
    if (this.all.length === 0) return;
    const controls = figure.querySelector(".view-controls");
    controls?.append(this.control("Previous witness", () => this.step(-1)), this.control("Next witness", () => this.step(1)), this.closer);
    controls?.after(this.status);
  }

  /**
   * @param {string} name
   * @param {() => void} action
   * @returns {HTMLButtonElement}
   */
  control(name, action) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: name });
    button.addEventListener("click", action);
    return button;
  }

  /**
   * @param {HTMLElement} button
   * @param {number} index
   * @param {HTMLElement} figure
   * @returns {Witness}
   */
  add(button, index, figure) {
    /** @type {number[]} */
    const points = JSON.parse(button.dataset.points ?? "[]");
    /** @type {number[][]} */
    const outlines = JSON.parse(button.dataset.outlines ?? "[]");
    const mark = ViewShapes.witness(points, outlines);
    this.stage.scene.add(mark);
    button.addEventListener("click", () => {
      this.choose(index);
      figure.querySelector("canvas")?.scrollIntoView({ block: "nearest" });
    });
    const sphere = new THREE.Sphere().setFromPoints(ViewShapes.vectorsOf(points.concat(outlines.flat())));
    const normal = ViewShapes.normalOf(outlines[0] ?? []);
    return { button, mark, sphere, outward: (normal.lengthSq() > 0 ? normal : sphere.center.clone()).normalize() };
  }

  /**
   * @param {number} by
   * @returns {void}
   */
  step(by) {
    const count = this.all.length;
    if (count > 0) this.choose(this.chosen < 0 && by < 0 ? count - 1 : (this.chosen + by + count) % count);
  }

  /**
   * @param {import("three").Vector3} centre
   * @returns {number} How far one must look from there to see some shape, and not just the inside of a facet.
   */
  surroundingsOf(centre) {
    const distances = this.stage.bodies.flatMap(({ facets }) => {
      const { array } = /** @type {import("three").BufferGeometry} */ (facets.geometry).getAttribute("position");
      return Array.from({ length: array.length / 3 }, (_, i) => Math.hypot(array[3 * i] - centre.x, array[3 * i + 1] - centre.y, array[3 * i + 2] - centre.z));
    });
    return Float32Array.from(distances).sort()[WitnessTour.neighbours] ?? Infinity;
  }

  /**
   * Shows them all, and leaves the camera where it is.
   * @returns {void}
   */
  clear() {
    this.mark(-1);
  }

  /**
   * @param {number} index
   * @returns {void}
   */
  mark(index) {
    this.chosen = index;
    this.overview = undefined;
    this.all.forEach(({ button, mark }, i) => {
      mark.visible = index < 0 || i === index;
      button.setAttribute("aria-pressed", String(i === index));
    });
    for (const { facets } of this.stage.bodies) facets.visible = false;
    this.closer.hidden = index < 0;
    this.status.textContent = index < 0 ? "" : `Witness ${index + 1} of ${this.all.length}: ${this.all[index].button.textContent}`;
  }

  /**
   * @param {number} index
   * @param {boolean} [isClose] Whether the witness fills the picture.
   * @returns {void}
   */
  choose(index, isClose = false) {
    this.onChoice();
    this.mark(index);
    this.isClose = isClose;
    this.closer.textContent = isClose ? "Farther" : "Closer";
    const { sphere, outward } = this.all[index];
    const { whole } = this.stage;
    const direction = this.stage.usualDirection.clone().multiplyScalar(0.6).add(outward).normalize();
    const around = Math.min(Math.max(3 * sphere.radius, this.surroundingsOf(sphere.center)), whole.radius);
    const radius = isClose ? Math.max(sphere.radius > 0 ? 1.2 * sphere.radius : around / 8, 1e-5) : Math.max(around, 1.2 * sphere.radius);
    // Once nearly all is in sight, it may as well be all, unless the witness lies outside it.
    const showsAll = !isClose && radius > 0.7 * whole.radius && sphere.center.length() + sphere.radius < 1.5 * whole.radius;
    if (!showsAll && radius < 0.4 * whole.radius) {
      this.stage.frame(whole, direction);
      const overview = Object.assign(document.createElement("canvas"), { width: 160, height: 120 });
      overview.getContext("2d")?.drawImage(this.stage.canvas, 0, 0, overview.width, overview.height);
      this.overview = overview;
    }
    for (const { facets } of this.stage.bodies) facets.visible = true;
    this.stage.frame(showsAll ? whole : new THREE.Sphere(sphere.center.clone(), radius), direction);
  }

  /**
   * Rings a chosen witness that is small in the picture, and adds the overview.
   * @param {CanvasRenderingContext2D} picture
   * @returns {void}
   */
  annotate(picture) {
    if (this.chosen < 0 || !this.all[this.chosen].mark.visible) return;
    const { width, height } = picture.canvas;
    const { camera } = this.stage;
    const { center, radius } = this.all[this.chosen].sphere;
    const { x, y, z } = center.clone().project(camera);
    const pixels = radius / camera.position.distanceTo(center) / Math.tan(camera.fov * Math.PI / 360) * height / 2;
    if (pixels < 20 && z < 1) {
      Object.assign(picture, { strokeStyle: new THREE.Color(ViewShapes.markColour).getStyle(), lineWidth: 5 });
      picture.beginPath();
      picture.arc((1 + x) * width / 2, (1 - y) * height / 2, 32, 0, 2 * Math.PI);
      picture.stroke();
    }
    if (this.overview === undefined) return;
    Object.assign(picture, { fillStyle: "#f4f6f8", strokeStyle: "#7d8790", lineWidth: 1 });
    picture.fillRect(8, 8, this.overview.width, this.overview.height);
    picture.drawImage(this.overview, 8, 8);
    picture.strokeRect(7.5, 7.5, this.overview.width + 1, this.overview.height + 1);
  }
}
