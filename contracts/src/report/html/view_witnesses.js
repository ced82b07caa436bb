
/* global ViewShapes */
/* exported WitnessTour */

// Marks the witnesses in a 3D view, and goes from one to another.

/**
 * @typedef {object} Witness
 * @property {HTMLElement} button
 * @property {Object3D} mark
 * @property {import("three").Sphere} sphere Round all that is marked.
 * @property {import("three").Sphere} core Round its points alone, which may be a speck on a large facet.
 * @property {import("three").Vector3} outward
 */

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
    const core = points.length > 0 ? new THREE.Sphere().setFromPoints(ViewShapes.vectorsOf(points)) : sphere;
    return { button, mark, sphere, core, outward: (normal.lengthSq() > 0 ? normal : sphere.center.clone()).normalize() };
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
   * Seen head on, a facet may hide all the rest.
   * @param {import("three").Vector3} outward
   * @param {import("three").Sphere} region
   * @returns {import("three").Vector3} A direction that shows the front of the witness, and most of the faces round it
   *   that slope another way.
   */
  directionFor(outward, region) {
    /** @type {import("three").Vector3[]} */
    const slopes = [];
    let total = 0;
    for (const { facets } of this.stage.bodies) {
      const { index, attributes } = /** @type {import("three").BufferGeometry} */ (facets.geometry);
      const corners = index?.array ?? [];
      const stride = 3 * Math.ceil(corners.length / 30_000);
      for (let i = 0; i < corners.length; i += stride) {
        const [a, b, c] = [0, 1, 2].map((k) => new THREE.Vector3().fromArray(attributes.position.array, 3 * corners[i + k]));
        if (![a, b, c].some((corner) => region.containsPoint(corner))) continue;
        const area = b.sub(a).cross(c.sub(a)).multiplyScalar(stride);
        total += area.length();
        slopes.push(area.multiplyScalar(1 - Math.abs(area.clone().normalize().dot(outward))));
      }
    }
    /** @type {(direction: import("three").Vector3) => number} */
    const merit = (direction) => slopes.reduce((sum, slope) => sum + Math.max(slope.dot(direction), 0), 0) / (total || 1) +
      0.1 * direction.dot(outward) + 0.03 * direction.dot(this.stage.usualDirection) - (direction.dot(outward) < 0.35 ? 2 : 0);
    const candidates = [0.7, 0.25, -0.6].flatMap((rise) =>
      Array.from({ length: 12 }, (_, i) => new THREE.Vector3(Math.cos(i * Math.PI / 6 + 0.15), Math.sin(i * Math.PI / 6 + 0.15), rise).normalize()));
    const merits = candidates.map(merit);
    return candidates[merits.indexOf(Math.max(...merits))];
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
    const { sphere, core, outward } = this.all[index];
    // With room for a ring at a corner.
    const whole = new THREE.Sphere(this.stage.whole.center, 1.15 * this.stage.whole.radius);
    const around = Math.max(Math.min(Math.max(3 * sphere.radius, this.surroundingsOf(core.center)), whole.radius), 1.2 * sphere.radius);
    const direction = this.directionFor(outward, new THREE.Sphere(sphere.center, around));
    const radius = isClose ? Math.max(core.radius > 0 ? 1.5 * core.radius : around / 8, 1e-5) : around;
    // Once nearly all is in sight, it may as well be all, unless the witness lies outside it.
    const showsAll = !isClose && radius > 0.7 * whole.radius && sphere.center.length() + sphere.radius < 1.5 * whole.radius;
    if (!showsAll && radius < 0.4 * whole.radius) {
      this.stage.frame(whole, direction);
      const overview = Object.assign(document.createElement("canvas"), { width: 160, height: 120 });
      overview.getContext("2d")?.drawImage(this.stage.canvas, 0, 0, overview.width, overview.height);
      this.overview = overview;
    }
    for (const { facets } of this.stage.bodies) facets.visible = true;
    this.stage.frame(showsAll ? whole : new THREE.Sphere((isClose ? core : sphere).center, radius), direction);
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
    const { center, radius } = this.all[this.chosen].core;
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
