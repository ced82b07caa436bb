
/* global ViewShapes, WitnessTour */

// The 3D views. A browser allows few WebGL contexts, so one renderer draws them all and each keeps a copy of its
// picture, which also prints. A figure gets the event "view" when its view is ready, with a Stage as the detail, and
// "unchoose" when the view turns to the whole or to a witness.

/**
 * @typedef {object} Stage
 * @property {HTMLCanvasElement} canvas
 * @property {import("three").Scene} scene
 * @property {import("three").PerspectiveCamera} camera
 * @property {import("three/examples/jsm/controls/OrbitControls").OrbitControls} controls
 * @property {DrawnBody[]} bodies
 * @property {number} reach How far from the middle things are still drawn.
 * @property {import("three").Sphere} whole
 * @property {import("three").Vector3} usualDirection
 * @property {(sphere: import("three").Sphere, direction: import("three").Vector3) => void} frame
 * @property {() => void} leaveWitness
 * @property {() => void} draw
 */

(() => {
  const bodyColours = [0x9fb4c7, 0x2f9e6b, 0xd99a1e, 0x7a5cc7, 0x2a8fc9, 0xc2569b, 0x6b7680];
  // Where something moves, what stands round it is muted.
  const motionColours = [0x6f9cc9, 0xc4c8cc, 0xb3a68c, 0x8fb09a, 0xa99fc0, 0xd9a93c, 0x7d8790, 0x7fb5b8];
  const markColours = new Map([["highlight", 0xffe100], ["fault", ViewShapes.markColour]]);
  const opacities = new Map([["ghost", 0.18], ["veil", 0.55], ["highlight", 0.07], ["fault", 0.4]]);
  const arrows = new Map([["ArrowLeft", [-1, 0]], ["ArrowRight", [1, 0]], ["ArrowUp", [0, 1]], ["ArrowDown", [0, -1]]]);
  const zooms = new Map([["+", 0.8], ["=", 0.8], ["-", 1.25]]);

  /** @type {import("three").WebGLRenderer | undefined} */
  let renderer;

  class View {
    /** @param {HTMLElement} figure */
    constructor(figure) {
      this.renderer = renderer ??= new THREE.WebGLRenderer({ antialias: true, alpha: true });
      this.canvas = /** @type {HTMLCanvasElement} */ (figure.querySelector("canvas"));
      this.reach = 4;
      this.whole = new THREE.Sphere(new THREE.Vector3(), 1.8);
      this.usualDirection = new THREE.Vector3(1, -1.4, 0.9).normalize();
      this.colours = figure.querySelector(".motion") ? motionColours : bodyColours;
      this.camera = new THREE.PerspectiveCamera(35, 4 / 3);
      this.camera.up.set(0, 0, 1);
      this.camera.add(new THREE.DirectionalLight(0xffffff, 0.45).translateX(0.3).translateY(0.5));
      this.scene = new THREE.Scene().add(this.camera, new THREE.HemisphereLight(0xffffff, 0xbbbbbb, 0.7));
      this.controls = new THREE.OrbitControls(this.camera, this.canvas);
      Object.assign(this.controls, { screenSpacePanning: true, enableKeys: false, enableZoom: false });
      // Until it has the focus, the wheel and a finger scroll the page.
      this.canvas.addEventListener("focus", () => { this.controls.enableZoom = true; });
      this.canvas.addEventListener("blur", () => { this.controls.enableZoom = false; });
      for (const kind of ["touchstart", "touchmove"]) {
        figure.addEventListener(kind, (event) => event.target === this.canvas && !this.controls.enableZoom && event.stopPropagation(), { capture: true, passive: true });
      }

      /** @type {FigureBody[]} */
      const bodies = JSON.parse(figure.querySelector(":scope > script")?.textContent ?? "[]");
      this.bodies = bodies.map((body) => this.addBody(body, figure));
      this.aparts = bodies.map(({ apart }) => new THREE.Vector3().fromArray(apart));
      this.slider = /** @type {HTMLInputElement | null} */ (figure.querySelector(".explode"));
      this.slider?.addEventListener("input", () => this.arrange());
      this.steps = /** @type {HTMLSelectElement | null} */ (figure.querySelector(".stepper .step"));
      this.steps?.addEventListener("change", () => this.arrange());
      /** @type {WitnessTour} */
      this.tour = new WitnessTour(this, figure, () => {
        figure.dispatchEvent(new Event("unchoose"));
        // The witnesses are those of the first step, with the parts together.
        if (this.slider) this.slider.value = "0";
        if (this.steps) this.steps.selectedIndex = 0;
        this.slider?.dispatchEvent(new Event("input"));
        this.steps?.dispatchEvent(new Event("change"));
      });
      this.wholeButton = /** @type {HTMLElement} */ (figure.querySelector("button.whole"));
      this.wholeButton.addEventListener("click", () => {
        this.leaveWitness();
        figure.dispatchEvent(new Event("unchoose"));
        this.frame(this.whole, this.usualDirection);
      });
      this.canvas.addEventListener("keydown", (event) => this.obey(event) && event.preventDefault());
      this.tour.clear();
      this.frame(this.whole, this.usualDirection);
      if (this.steps?.selectedIndex || Number(this.slider?.value)) this.arrange();
      this.controls.addEventListener("change", () => this.isFraming || this.draw());
    }

    isFraming = false;

    /**
     * @param {FigureBody} body
     * @param {HTMLElement} figure
     * @returns {DrawnBody}
     */
    addBody(body, figure) {
      const colour = markColours.get(body.look) ?? this.colours[body.layer % this.colours.length];
      const made = (markColours.has(body.look) ? ViewShapes.patch : ViewShapes.solid)(body, colour, opacities.get(body.look) ?? 1);
      this.scene.add(made.group);
      const box = /** @type {HTMLInputElement} */ (figure.querySelector(`[data-body="${body.layer}"]`));
      const swatch = /** @type {HTMLElement} */ (box.nextElementSibling);
      made.group.visible = box.checked;
      box.addEventListener("input", () => { made.group.visible = box.checked; });
      // Many bodies may share the box, and one picture will do.
      if (swatch.style.background === "") box.addEventListener("change", () => this.draw());
      swatch.style.background = new THREE.Color(colour).getStyle();
      return made;
    }

    /**
     * @param {KeyboardEvent} event
     * @returns {boolean} Whether the key is one of the view's.
     */
    obey({ key, shiftKey, ctrlKey, altKey, metaKey }) {
      if (ctrlKey || altKey || metaKey) return false;
      const { target } = this.controls;
      const offset = this.camera.position.clone().sub(target);
      const [right, up] = arrows.get(key) ?? [0, 0];
      if (key === "Home") {
        this.wholeButton.click();
      } else if (key === "n" || key === "p") {
        this.tour.step(key === "n" ? 1 : -1);
      } else if (arrows.has(key) && shiftKey) {
        const shift = new THREE.Vector3(right, up, 0).applyQuaternion(this.camera.quaternion).multiplyScalar(-0.04 * offset.length());
        this.look(target.clone().add(shift), offset);
      } else if (arrows.has(key)) {
        const turn = Math.PI / 12;
        const bearing = Math.atan2(offset.y, offset.x) - right * turn;
        const height = Math.min(Math.max(Math.asin(offset.z / offset.length()) - up * turn, -1.55), 1.55);
        this.look(target, new THREE.Vector3(Math.cos(bearing), Math.sin(bearing), Math.tan(height)).setLength(offset.length()));
      } else if (zooms.has(key)) {
        this.look(target, offset.multiplyScalar(zooms.get(key) ?? 1));
      } else {
        return false;
      }
      return true;
    }

    /**
     * Puts the parts where the step has them, moves them apart, and shrinks the whole so that it stays in sight.
     * @returns {void}
     */
    arrange() {
      const amount = Number(this.slider?.value ?? 0);
      /** @type {Parameters<import("three").Matrix4["set"]>[]} */
      const poses = JSON.parse(this.steps?.selectedOptions[0].dataset.poses ?? "[]");
      const scale = 1 / (1 + 0.7 * amount);
      this.bodies.forEach(({ group }, i) => {
        const pose = i < poses.length ? new THREE.Matrix4().set(...poses[i]) : new THREE.Matrix4();
        pose.decompose(group.position, group.quaternion, group.scale);
        group.position.addScaledVector(this.aparts[i].clone().applyQuaternion(group.quaternion), amount).multiplyScalar(scale);
        group.scale.setScalar(scale);
      });
      this.leaveWitness();
      this.draw();
    }

    /** @returns {void} */
    leaveWitness() {
      this.tour.clear();
      if (Number(this.slider?.value) || this.steps?.selectedIndex) for (const { mark } of this.tour.all) mark.visible = false;
    }

    /**
     * @param {import("three").Sphere} sphere
     * @param {import("three").Vector3} direction From the sphere to the camera.
     * @returns {void}
     */
    frame(sphere, direction) {
      this.look(sphere.center, direction.clone().multiplyScalar(3.2 * sphere.radius));
    }

    /**
     * @param {import("three").Vector3} target
     * @param {import("three").Vector3} offset From there to the camera.
     * @returns {void}
     */
    look(target, offset) {
      this.controls.target.copy(target);
      this.camera.position.copy(target).add(offset);
      this.isFraming = true;
      this.controls.update();
      this.isFraming = false;
      this.draw();
    }

    /** @returns {void} */
    draw() {
      const distance = this.camera.position.distanceTo(this.controls.target);
      this.camera.near = distance / 50;
      this.camera.far = distance + this.controls.target.length() + this.reach;
      this.camera.updateProjectionMatrix();
      const { width, height } = this.canvas;
      this.renderer.setSize(width, height, false);
      this.renderer.render(this.scene, this.camera);
      const picture = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
      picture.clearRect(0, 0, width, height);
      picture.drawImage(this.renderer.domElement, 0, 0);
      this.tour.annotate(picture);
    }
  }

  const waiting = new Set(document.querySelectorAll("figure"));

  /**
   * @param {HTMLElement} figure
   * @returns {void}
   */
  function start(figure) {
    if (!waiting.delete(figure)) return;
    try {
      figure.dispatchEvent(new CustomEvent("view", { detail: new View(figure) }));
    } catch (error) {
      figure.querySelector("canvas")?.replaceWith(`There is no 3D view: ${error instanceof Error ? error.message : error}`);
      figure.querySelector("figcaption")?.remove();
    }
  }

  const observer = new IntersectionObserver((entries) => {
    for (const entry of entries) if (entry.isIntersecting) start(/** @type {HTMLElement} */ (entry.target));
  }, { rootMargin: "300px" });
  waiting.forEach((figure) => observer.observe(figure));
  // A witness can be chosen, and a key pressed, before the figure has come into sight.
  for (const kind of ["click", "focusin"]) {
    document.addEventListener(kind, (event) => {
      const figure = event.target instanceof Element && event.target.closest(".scene")?.querySelector("figure");
      if (figure) start(figure);
    }, true);
  }
  addEventListener("beforeprint", () => waiting.forEach(start));
})();
