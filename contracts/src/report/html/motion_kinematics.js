"use strict";
/* exported Motion */

// Where every body is at any moment of a motion. The steps are those of geometry/collision/scene.cpp, so that what is
// drawn between waypoints is what was judged. A position is a share of the whole motion, from 0 to 1.

/** @typedef {Parameters<import("three").Matrix4["set"]>} Rows */
/** @typedef {{step: number, segment: number, share: number}} Moment */
/** @typedef {{parent: number, mount: Rows, joint: string, axis: number[], variable: number, multiplier: number, offset: number}} Link */
/** @typedef {{body: number, link: number, pose: Rows}} Attachment */
/** @typedef {{waypoints: number[][], positions: number[], times: number[], numbers: number[], attachments: Attachment[]}} Step */
/** @typedef {{kind: string, moment: Moment, bodies: number[], points: number[][]}} Mark */
/**
 * @typedef {object} MotionData
 * @property {Link[]} links
 * @property {Step[]} steps
 * @property {Mark[]} marks
 * @property {{from: number, to: number, atLeast: number}[]} clearances
 * @property {number} seconds
 * @property {number} robotBodies
 * @property {number | null} traced
 * @property {number[][]} region
 * @property {number[]} centre
 * @property {number} scale
 */

class Motion {
  /** @param {MotionData} data */
  constructor(data) {
    this.data = data;
  }

  /**
   * @param {Moment} moment
   * @returns {number}
   */
  positionOf(moment) {
    return Motion.along(this.data.steps[moment.step].positions, moment);
  }

  /**
   * @param {number} position
   * @returns {Moment}
   */
  momentAt(position) {
    const { steps } = this.data;
    const step = Motion.lastWhere(steps.length, (i) => steps[i].positions[0] <= position);
    const { positions } = steps[step];
    const segment = Motion.lastWhere(positions.length - 1, (i) => positions[i] <= position);
    const width = (positions[segment + 1] ?? 0) - positions[segment];
    return { step, segment, share: width > 0 ? Math.min(Math.max((position - positions[segment]) / width, 0), 1) : 0 };
  }

  /**
   * The waypoint after the moment, or the one before it.
   * @param {Moment} moment
   * @param {1 | -1} direction
   * @returns {Moment}
   */
  waypointFrom(moment, direction) {
    const { steps } = this.data;
    let { step } = moment;
    let waypoint = direction > 0 ? Math.floor(moment.segment + moment.share) + 1 : Math.ceil(moment.segment + moment.share) - 1;
    if (waypoint < 0 || waypoint >= steps[step].waypoints.length) {
      step += direction;
      if (steps[step] === undefined) return moment;
      waypoint = direction > 0 ? 0 : steps[step].waypoints.length - 1;
    }
    const segment = Math.max(Math.min(waypoint, steps[step].waypoints.length - 2), 0);
    return { step, segment, share: waypoint - segment };
  }

  /**
   * @param {Moment} moment
   * @returns {number[]}
   */
  valuesAt({ step, segment, share }) {
    const { waypoints } = this.data.steps[step];
    const to = waypoints[segment + 1] ?? waypoints[segment];
    return waypoints[segment].map((from, i) => from + (to[i] - from) * share);
  }

  /**
   * @param {Moment} moment
   * @returns {Map<number, import("three").Matrix4>} For each body that is on a link, how it has moved from where the figure has it.
   */
  posesAt(moment) {
    const values = this.valuesAt(moment);
    const frames = [new THREE.Matrix4()];
    for (const link of this.data.links.slice(1)) frames.push(Motion.frameInParent(link, values).premultiply(frames[link.parent]));
    const attachments = this.data.steps.slice(0, moment.step + 1).flatMap((step) => step.attachments);
    return new Map(attachments.map(({ body, link, pose }) => [body, new THREE.Matrix4().set(...pose).premultiply(frames[link])]));
  }

  /**
   * @param {Link} link
   * @param {number[]} values
   * @returns {import("three").Matrix4}
   */
  static frameInParent(link, values) {
    const frame = new THREE.Matrix4().set(...link.mount);
    if (link.joint === "fixed") return frame;
    const value = link.multiplier * values[link.variable] + link.offset;
    const axis = new THREE.Vector3().fromArray(link.axis);
    const moved = new THREE.Matrix4();
    return frame.multiply(link.joint === "turns" ? moved.makeRotationAxis(axis, value) : moved.setPosition(axis.multiplyScalar(value)));
  }

  /**
   * @param {number[]} numbers One for each waypoint of the moment's step.
   * @param {Moment} moment
   * @returns {number}
   */
  static along(numbers, { segment, share }) {
    const to = numbers[segment + 1] ?? numbers[segment];
    return share === 1 ? to : numbers[segment] + (to - numbers[segment]) * share;
  }

  /**
   * @param {number} count
   * @param {(i: number) => boolean} holds True up to some number, and false after it.
   * @returns {number} That number, but at least 0 and below the count.
   */
  static lastWhere(count, holds) {
    let [low, high] = [0, count];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (holds(middle)) low = middle;
      else high = middle;
    }
    return low;
  }
}
