
/* exported MotionView */

// Shows one moment of a motion in its figure's 3D view.

/** @typedef {import("three").Vector3} Vector */

class MotionView {
  static faultColour = 0xe8483c;
  static otherColour = 0xf08a24;
  static pathColour = 0x1f9d6b;

  /**
   * @param {Stage} stage
   * @param {Motion} motion
   * @param {HTMLElement} figure
   */
  constructor(stage, motion, figure) {
    this.stage = stage;
    this.motion = motion;
    const { centre, scale, region, traced } = motion.data;
    this.fromView = new THREE.Matrix4().makeScale(scale, scale, scale).setPosition(new THREE.Vector3().fromArray(centre));
    this.toView = new THREE.Matrix4().getInverse(this.fromView);
    this.radius = Math.max(this.inView(region[1]).length(), 1);
    this.bodies = stage.bodies.map(({ group }) => {
      // The first child is the wireframe; then come the fronts of the facets, and their backs.
      const meshes = /** @type {import("three").Mesh[]} */ (group.children.slice(1, 3));
      const paints = meshes.map((mesh) => /** @type {import("three").MeshPhongMaterial} */ (mesh.material));
      const box = new THREE.Box3().setFromObject(meshes[0]);
      group.matrixAutoUpdate = false;
      return { group, meshes, paints, colour: paints[0].color.getHex(), box, middle: box.getCenter(new THREE.Vector3()) };
    });
    const whole = this.bodies.reduce((all, { box }) => all.union(box), new THREE.Box3());
    stage.reach = Math.min(Math.max(4, 2 * whole.min.length(), 2 * whole.max.length()), 100);
    this.spot = new THREE.Group();
    this.spot.renderOrder = 2;
    /** @type {Vector[]} */
    this.points = [];
    /** @type {Mark | undefined} */
    this.mark = undefined;
    stage.scene.add(this.spot);
    if (traced !== null) this.addPath(traced, /** @type {HTMLInputElement} */ (figure.querySelector(".trace-path")));
    stage.controls.addEventListener("end", () => this.unveil());
    figure.querySelector(".whole")?.addEventListener("click", () => this.frame(false));
  }

  /**
   * @param {number[]} place
   * @returns {Vector}
   */
  inView(place) {
    return new THREE.Vector3().fromArray(place).applyMatrix4(this.toView);
  }

  /**
   * The way that the middle of a body takes, with a dot at each waypoint if they are few.
   * @param {number} body
   * @param {HTMLInputElement} box
   * @returns {void}
   */
  addPath(body, box) {
    const { motion } = this;
    const middle = this.bodies[body].middle.clone().applyMatrix4(this.fromView);
    /** @type {(moments: Moment[]) => import("three").BufferGeometry} */
    const through = (moments) => new THREE.BufferGeometry().setFromPoints(
      moments.map((moment) => middle.clone().applyMatrix4(motion.posesAt(moment).get(body) ?? new THREE.Matrix4()).applyMatrix4(this.toView)));
    const waypoints = motion.data.steps.flatMap(({ positions }) => positions);
    const samples = Array.from({ length: 1501 }, (_, i) => i / 1500).concat(waypoints.length <= 1500 ? waypoints : []).sort((a, b) => a - b);
    const color = MotionView.pathColour;
    const path = new THREE.Group().add(new THREE.Line(through(samples.map((at) => motion.momentAt(at))), new THREE.LineBasicMaterial({ color })));
    if (waypoints.length <= 200) {
      path.add(new THREE.Points(through(waypoints.map((at) => motion.momentAt(at))), new THREE.PointsMaterial({ color, size: 5, sizeAttenuation: false })));
    }
    path.visible = box.checked;
    this.stage.scene.add(path);
    box.addEventListener("change", () => {
      path.visible = box.checked;
      this.stage.draw();
    });
  }

  /**
   * @param {Moment} moment
   * @param {Mark | undefined} mark
   * @returns {void}
   */
  pose(moment, mark) {
    const poses = this.motion.posesAt(moment);
    this.bodies.forEach(({ group, paints, colour }, i) => {
      group.matrix.copy(this.toView).multiply(poses.get(i) ?? new THREE.Matrix4()).multiply(this.fromView);
      group.updateMatrixWorld(true);
      const rank = mark === undefined || mark.kind === "nearest" ? -1 : mark.bodies.indexOf(i);
      paints[0].color.setHex([MotionView.faultColour, MotionView.otherColour][rank] ?? colour);
    });
    if (mark === this.mark) return;
    this.mark = mark;
    this.points = (mark?.points ?? []).map((place) => this.inView(place));
    const geometry = new THREE.BufferGeometry().setFromPoints(this.points);
    // A light dot with a dark rim shows on any body, and through it.
    const look = { depthTest: false, transparent: true };
    this.spot.remove(...this.spot.children);
    if (this.points.length === 2) this.spot.add(new THREE.Line(geometry, new THREE.LineBasicMaterial({ ...look, color: 0xffe100 })));
    for (const [color, size] of this.points.length > 0 ? [[0x111111, 12], [0xffe100, 8]] : []) {
      const dots = new THREE.Points(geometry, new THREE.PointsMaterial({ ...look, color, size, sizeAttenuation: false }));
      dots.renderOrder = this.spot.children.length;
      this.spot.add(dots);
    }
  }

  /**
   * Looks at the whole motion or at the mark, from the side that the mark is on.
   * @param {boolean} isClose
   * @returns {void}
   */
  frame(isClose) {
    const sphere = new THREE.Sphere(new THREE.Vector3(), this.radius);
    const [point] = this.points;
    const outward = (point ?? new THREE.Vector3()).clone().sub(this.bodies[0].middle).setZ(0);
    const bearing = point !== undefined && outward.length() > 0.05 ? Math.atan2(outward.y, outward.x) - 0.8 : -0.95;
    if (isClose && point !== undefined) sphere.set(point, Math.max(0.3 * this.radius, point.distanceTo(this.points[1] ?? point)));
    this.stage.frame(sphere, new THREE.Vector3(Math.cos(bearing), Math.sin(bearing), 0.5).normalize());
    this.unveil();
  }

  /**
   * Makes those of the surroundings see-through that hide the mark or much of the robot, as walls and housings do.
   * @returns {void}
   */
  unveil() {
    const { robotBodies } = this.motion.data;
    const eye = this.stage.camera.position;
    const robot = this.bodies.slice(0, robotBodies).filter((_, i) => i % Math.ceil(robotBodies / 8) === 0);
    const sights = robot.map(({ group, middle }) => middle.clone().applyMatrix4(group.matrix));
    for (const { meshes, paints } of this.bodies.slice(robotBodies)) {
      /** @type {(point: Vector) => boolean} */
      const hides = (point) => new THREE.Raycaster(eye, point.clone().sub(eye).normalize(), 0, Math.max(eye.distanceTo(point) - 0.1, 0)).intersectObjects(meshes).length > 0;
      const isVeil = this.points.some(hides) || sights.filter(hides).length > sights.length / 3;
      for (const paint of paints) Object.assign(paint, { transparent: isVeil, depthWrite: !isVeil, opacity: isVeil ? 0.2 : 1 });
    }
    this.stage.draw();
  }
}
