"use strict";

// The 3D views. A browser allows few WebGL contexts, so one renderer draws them all and each keeps a copy of its
// picture, which also prints. A figure gets the event "view" when its view is ready, with a Stage as the detail.

/**
 * @typedef {object} Stage
 * @property {import("three").Scene} scene
 * @property {import("three").PerspectiveCamera} camera
 * @property {import("three/examples/jsm/controls/OrbitControls").OrbitControls} controls
 * @property {{group: import("three").Object3D}[]} bodies
 * @property {number} reach How far from the middle things are still drawn.
 * @property {(sphere: import("three").Sphere, direction: import("three").Vector3) => void} frame
 * @property {() => void} draw
 */

(() => {
  /** @typedef {{points: string, triangles: string, lines: number[][], layer: number, look: string, apart: number[]}} Body */
  /** @typedef {import("three").Object3D} Object3D */
  /** @typedef {import("three").BufferGeometry} Geometry */

  const bodyColours = [0x9fb4c7, 0x2f9e6b, 0xd99a1e, 0x7a5cc7, 0x2a8fc9, 0xc2569b, 0x6b7680];
  // Where something moves, what stands round it is muted.
  const motionColours = [0x6f9cc9, 0xc4c8cc, 0xb3a68c, 0x8fb09a, 0xa99fc0, 0xd9a93c, 0x7d8790, 0x7fb5b8];
  const markColour = 0xe0241b;
  const markColours = new Map([["highlight", 0xffe100], ["fault", markColour]]);
  const opacities = new Map([["ghost", 0.18], ["veil", 0.55]]);
  const backColour = 0x7b5b4d;
  const mostTrianglesWithEdges = 5000;

  /** @type {import("three").WebGLRenderer | undefined} */
  let renderer;

  /**
   * @param {string} base64
   * @returns {ArrayBuffer}
   */
  function decoded(base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
    return bytes.buffer;
  }

  /**
   * @param {ArrayLike<number>} coordinates
   * @returns {Geometry}
   */
  function geometryOf(coordinates) {
    return new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(Float32Array.from(coordinates), 3));
  }

  /**
   * @param {number[]} coordinates
   * @returns {import("three").Vector3[]}
   */
  const vectorsOf = (coordinates) => Array.from({ length: coordinates.length / 3 }, (_, i) => new THREE.Vector3().fromArray(coordinates, 3 * i));

  /**
   * @param {number[]} coordinates
   * @returns {import("three").Vector3} The polygon's area vector, which is zero for an open line.
   */
  function normalOf(coordinates) {
    const corners = vectorsOf(coordinates);
    const sum = new THREE.Vector3();
    if (corners.length < 4 || !corners[0].equals(corners[corners.length - 1])) return sum;
    for (let i = 2; i < corners.length; ++i) sum.add(corners[i - 1].clone().sub(corners[0]).cross(corners[i].clone().sub(corners[0])));
    return sum;
  }

  /**
   * @param {Body} body
   * @param {number} colour
   * @param {number} opacity
   * @returns {{group: Object3D, facets: Object3D}} The facets' edges are part of the group.
   */
  function built(body, colour, opacity) {
    const surface = geometryOf(new Float32Array(decoded(body.points)));
    const corners = new Uint32Array(decoded(body.triangles));
    surface.setIndex(new THREE.BufferAttribute(corners, 1));
    const look = { flatShading: true, shininess: 4, opacity, transparent: opacity < 1, depthWrite: opacity === 1, polygonOffset: true, polygonOffsetFactor: 1 + opacity, polygonOffsetUnits: 1 + 8 * opacity };
    const facets = new THREE.Mesh(surface, new THREE.MeshBasicMaterial({ color: 0x33404d, wireframe: true, transparent: true, opacity: 0.25 }));
    facets.visible = false;
    const group = new THREE.Group().add(facets, new THREE.Mesh(surface, new THREE.MeshPhongMaterial({ ...look, color: colour })));
    if (opacity === 1) group.add(new THREE.Mesh(surface, new THREE.MeshPhongMaterial({ ...look, color: backColour, side: THREE.BackSide })));
    const pen = new THREE.LineBasicMaterial({ color: new THREE.Color(colour).multiplyScalar(0.6) });
    if (corners.length > 0 && corners.length <= 3 * mostTrianglesWithEdges) group.add(new THREE.LineSegments(new THREE.EdgesGeometry(surface, 20), pen));
    for (const line of body.lines) {
      group.add(new THREE.Line(geometryOf(line), pen), new THREE.Points(geometryOf(line), new THREE.PointsMaterial({ color: colour, size: 5, sizeAttenuation: false })));
    }
    return { group, facets };
  }

  /**
   * Marks show through the solid, for a fault may lie inside it.
   * @param {number[]} points
   * @param {number[][]} outlines
   * @returns {Object3D}
   */
  function marked(points, outlines) {
    const look = { color: markColour, depthTest: false, transparent: true };
    const group = new THREE.Group().add(new THREE.Points(geometryOf(points), new THREE.PointsMaterial({ ...look, size: 9, sizeAttenuation: false })));
    if (points.length === 6) group.add(new THREE.Line(geometryOf(points), new THREE.LineBasicMaterial(look)));
    for (const outline of outlines) {
      group.add(new THREE.Line(geometryOf(outline), new THREE.LineBasicMaterial(look)));
      const normal = normalOf(outline);
      if (normal.lengthSq() === 0) continue;
      const flatten = new THREE.Quaternion().setFromUnitVectors(normal.normalize(), new THREE.Vector3(0, 0, 1));
      const contour = vectorsOf(outline).map((corner) => corner.applyQuaternion(flatten)).map(({ x, y }) => new THREE.Vector2(x, y));
      const face = geometryOf(outline);
      face.setIndex(THREE.ShapeUtils.triangulateShape(contour, []).flat());
      group.add(new THREE.Mesh(face, new THREE.MeshBasicMaterial({ ...look, opacity: 0.25, side: THREE.DoubleSide })));
    }
    group.traverse((part) => { part.renderOrder = 1; });
    return group;
  }

  class View {
    /** @param {HTMLElement} figure */
    constructor(figure) {
      this.canvas = /** @type {HTMLCanvasElement} */ (figure.querySelector("canvas"));
      this.reach = 4;
      this.colours = figure.querySelector(".motion") ? motionColours : bodyColours;
      this.camera = new THREE.PerspectiveCamera(35, 4 / 3);
      this.camera.up.set(0, 0, 1);
      this.camera.add(new THREE.DirectionalLight(0xffffff, 0.45).translateX(0.3).translateY(0.5));
      this.scene = new THREE.Scene().add(this.camera, new THREE.HemisphereLight(0xffffff, 0xbbbbbb, 0.7));
      this.controls = new THREE.OrbitControls(this.camera, this.canvas);
      this.controls.screenSpacePanning = true;
      // Until then, the wheel scrolls the page.
      this.controls.enableZoom = false;
      this.canvas.addEventListener("focus", () => { this.controls.enableZoom = true; });
      this.canvas.addEventListener("blur", () => { this.controls.enableZoom = false; });

      /** @type {Body[]} */
      const bodies = JSON.parse(figure.querySelector(":scope > script")?.textContent ?? "[]");
      this.bodies = bodies.map((body) => this.addBody(body, figure));
      this.slider = /** @type {HTMLInputElement | null} */ (figure.querySelector(".explode"));
      this.slider?.addEventListener("input", () => this.explode(bodies));
      this.stepper = /** @type {HTMLSelectElement | null} */ (figure.querySelector(".stepper select"));
      this.stepper?.addEventListener("change", () => this.explode(bodies));
      for (const button of Array.from(figure.querySelectorAll("[data-by]"))) {
        button.addEventListener("click", () => {
          if (this.stepper === null) return;
          const count = this.stepper.length;
          this.stepper.selectedIndex = (this.stepper.selectedIndex + Number(button.getAttribute("data-by")) + count) % count;
          this.explode(bodies);
        });
      }
      const own = Array.from(figure.parentElement?.querySelectorAll(".witness[data-points]") ?? []).filter((each) => each.closest(".scene") === figure.parentElement);
      this.witnesses = own.map((button) => this.addWitness(/** @type {HTMLElement} */ (button)));
      figure.querySelector(".whole")?.addEventListener("click", () => this.choose(undefined));
      this.controls.addEventListener("change", () => this.draw());
      this.choose(undefined);
    }

    /**
     * @param {Body} body
     * @param {HTMLElement} figure
     * @returns {{group: Object3D, facets: Object3D}}
     */
    addBody(body, figure) {
      const colour = markColours.get(body.look) ?? this.colours[body.layer % this.colours.length];
      const made = built(body, colour, opacities.get(body.look) ?? 1);
      if (markColours.has(body.look)) {
        // Highlights and faults may lie inside other bodies, so they also show faintly through them.
        const { geometry } = /** @type {import("three").Mesh} */ (made.facets);
        const paint = { color: colour, side: THREE.DoubleSide };
        made.group = new THREE.Group().add(
          new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ ...paint, polygonOffset: true, polygonOffsetFactor: -2, polygonOffsetUnits: -8 })),
          new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ ...paint, depthTest: false, transparent: true, opacity: body.look === "highlight" ? 0.07 : 0.4 })));
      }
      this.scene.add(made.group);
      const box = /** @type {HTMLInputElement} */ (figure.querySelector(`[data-body="${body.layer}"]`));
      /** @type {HTMLElement} */ (box.nextElementSibling).style.background = new THREE.Color(colour).getStyle();
      box.addEventListener("change", () => {
        made.group.visible = box.checked;
        this.draw();
      });
      return made;
    }

    /**
     * Puts the parts where the step has them, moves them apart, and shrinks the whole so that it stays in sight.
     * @param {Body[]} bodies
     * @returns {void}
     */
    explode(bodies) {
      const amount = Number(this.slider?.value ?? 0);
      /** @type {Parameters<import("three").Matrix4["set"]>[]} */
      const poses = JSON.parse(this.stepper?.selectedOptions[0].dataset.poses ?? "[]");
      const scale = 1 / (1 + 0.7 * amount);
      this.bodies.forEach(({ group }, i) => {
        const pose = i < poses.length ? new THREE.Matrix4().set(...poses[i]) : new THREE.Matrix4();
        pose.decompose(group.position, group.quaternion, group.scale);
        group.position.addScaledVector(new THREE.Vector3().fromArray(bodies[i].apart).applyQuaternion(group.quaternion), amount).multiplyScalar(scale);
        group.scale.setScalar(scale);
      });
      for (const { mark } of this.witnesses) mark.visible = amount === 0;
      this.draw();
    }

    /**
     * @param {HTMLElement} button
     * @returns {{button: HTMLElement, mark: Object3D, places: number[], outlines: number[][]}}
     */
    addWitness(button) {
      /** @type {number[]} */
      const points = JSON.parse(button.dataset.points ?? "[]");
      /** @type {number[][]} */
      const outlines = JSON.parse(button.dataset.outlines ?? "[]");
      const mark = marked(points, outlines);
      this.scene.add(mark);
      button.addEventListener("click", () => {
        this.choose(button);
        this.canvas.scrollIntoView({ block: "nearest" });
      });
      return { button, mark, places: points.concat(outlines.flat()), outlines };
    }

    /**
     * Moves to one witness, or with none shows them all on the whole figure.
     * @param {HTMLElement | undefined} chosen
     * @returns {void}
     */
    choose(chosen) {
      if (chosen !== undefined && this.slider !== null) {
        this.slider.value = "0";
        this.slider.dispatchEvent(new Event("input"));
      }
      const sphere = new THREE.Sphere(new THREE.Vector3(), 1.8);
      const direction = new THREE.Vector3(1, -1.4, 0.9).normalize();
      for (const { button, mark, places, outlines } of this.witnesses) {
        mark.visible = chosen === undefined || button === chosen;
        button.setAttribute("aria-pressed", String(button === chosen));
        if (button !== chosen) continue;
        sphere.setFromPoints(vectorsOf(places));
        sphere.radius = sphere.radius === 0 ? 1 : Math.max(2 * sphere.radius, 1e-5);
        const outward = outlines.length > 0 ? normalOf(outlines[0]) : sphere.center.clone();
        direction.multiplyScalar(0.6).add(outward.normalize()).normalize();
      }
      for (const { facets } of this.bodies) facets.visible = chosen !== undefined;
      this.frame(sphere, direction);
    }

    /**
     * @param {import("three").Sphere} sphere
     * @param {import("three").Vector3} direction From the sphere to the camera.
     * @returns {void}
     */
    frame(sphere, direction) {
      this.controls.target.copy(sphere.center);
      this.camera.position.copy(sphere.center).addScaledVector(direction, 3.2 * sphere.radius);
      this.controls.update();
      this.draw();
    }

    /** @returns {void} */
    draw() {
      const distance = this.camera.position.distanceTo(this.controls.target);
      this.camera.near = distance / 50;
      this.camera.far = distance + this.controls.target.length() + this.reach;
      this.camera.updateProjectionMatrix();
      renderer ??= new THREE.WebGLRenderer({ antialias: true, alpha: true });
      const { width, height } = this.canvas;
      renderer.setSize(width, height, false);
      renderer.render(this.scene, this.camera);
      const picture = this.canvas.getContext("2d");
      picture?.clearRect(0, 0, width, height);
      picture?.drawImage(renderer.domElement, 0, 0);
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
  // A witness can be chosen before its figure has come into sight.
  document.addEventListener("click", (event) => {
    const figure = /** @type {Element} */ (event.target).closest(".scene")?.querySelector("figure");
    if (figure) start(figure);
  }, true);
  addEventListener("beforeprint", () => waiting.forEach(start));
})();
