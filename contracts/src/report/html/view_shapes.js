
/* exported ViewShapes */

// Turns a figure's numbers into things that three.js can draw.

/** @typedef {{points: string, triangles: string, lines: number[][], layer: number, look: string, apart: number[]}} FigureBody */
/** @typedef {import("three").Object3D} Object3D */

/**
 * @typedef {object} DrawnBody
 * @property {Object3D} group
 * @property {import("three").Mesh} facets Their edges, which are shown only beside a witness.
 * @property {number} colour
 * @property {boolean} isMark
 */

class ViewShapes {
  static markColour = 0xe0241b;
  static backColour = 0x7b5b4d;
  static mostTrianglesWithEdges = 5000;

  /**
   * @param {string} base64
   * @returns {ArrayBuffer}
   */
  static decoded(base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
    return bytes.buffer;
  }

  /**
   * @param {ArrayLike<number>} coordinates
   * @returns {import("three").BufferGeometry}
   */
  static geometryOf(coordinates) {
    return new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(Float32Array.from(coordinates), 3));
  }

  /**
   * @param {number[]} coordinates
   * @returns {import("three").Vector3[]}
   */
  static vectorsOf(coordinates) {
    return Array.from({ length: coordinates.length / 3 }, (_, i) => new THREE.Vector3().fromArray(coordinates, 3 * i));
  }

  /**
   * @param {number[]} coordinates
   * @returns {import("three").Vector3} The polygon's area vector, which is zero for an open line.
   */
  static normalOf(coordinates) {
    const corners = ViewShapes.vectorsOf(coordinates);
    const sum = new THREE.Vector3();
    if (corners.length < 4 || !corners[0].equals(corners[corners.length - 1])) return sum;
    for (let i = 2; i < corners.length; ++i) sum.add(corners[i - 1].clone().sub(corners[0]).cross(corners[i].clone().sub(corners[0])));
    return sum;
  }

  /**
   * @param {FigureBody} body
   * @returns {import("three").Mesh}
   */
  static facetsOf(body) {
    const surface = ViewShapes.geometryOf(new Float32Array(ViewShapes.decoded(body.points)));
    surface.setIndex(new THREE.BufferAttribute(new Uint32Array(ViewShapes.decoded(body.triangles)), 1));
    const facets = new THREE.Mesh(surface, new THREE.MeshBasicMaterial({ color: 0x33404d, wireframe: true, transparent: true, opacity: 0.25 }));
    facets.visible = false;
    return facets;
  }

  /**
   * The group has the wireframe, the fronts of the facets, their backs if it is opaque, and then the lines.
   * @param {FigureBody} body
   * @param {number} colour
   * @param {number} opacity
   * @returns {DrawnBody}
   */
  static solid(body, colour, opacity) {
    const facets = ViewShapes.facetsOf(body);
    const surface = /** @type {import("three").BufferGeometry} */ (facets.geometry);
    const look = { flatShading: true, shininess: 4, opacity, transparent: opacity < 1, depthWrite: opacity === 1, polygonOffset: true, polygonOffsetFactor: 1 + opacity, polygonOffsetUnits: 1 + 8 * opacity };
    const group = new THREE.Group().add(facets, new THREE.Mesh(surface, new THREE.MeshPhongMaterial({ ...look, color: colour })));
    if (opacity === 1) group.add(new THREE.Mesh(surface, new THREE.MeshPhongMaterial({ ...look, color: ViewShapes.backColour, side: THREE.BackSide })));
    /** @type {(share: number) => import("three").LineBasicMaterial} */
    const pen = (share) => new THREE.LineBasicMaterial({ color: new THREE.Color(colour).multiplyScalar(share) });
    const corners = surface.index?.count ?? 0;
    if (corners > 0 && corners <= 3 * ViewShapes.mostTrianglesWithEdges) group.add(new THREE.LineSegments(new THREE.EdgesGeometry(surface, 20), pen(0.6)));
    for (const line of body.lines.map(ViewShapes.geometryOf)) {
      // A free line must show on the dark theme's background as well as on the light one.
      group.add(new THREE.Line(line, pen(0.8)), new THREE.Points(line, new THREE.PointsMaterial({ color: colour, size: 5, sizeAttenuation: false })));
    }
    return { group, facets, colour, isMark: false };
  }

  /**
   * Highlights and faults may lie inside other bodies, so they also show faintly through them, by their second mesh.
   * @param {FigureBody} body
   * @param {number} colour
   * @param {number} opacity
   * @returns {DrawnBody}
   */
  static patch(body, colour, opacity) {
    const facets = ViewShapes.facetsOf(body);
    const paint = { color: colour, side: THREE.DoubleSide };
    const group = new THREE.Group().add(
      new THREE.Mesh(facets.geometry, new THREE.MeshBasicMaterial({ ...paint, polygonOffset: true, polygonOffsetFactor: -2, polygonOffsetUnits: -8 })),
      new THREE.Mesh(facets.geometry, new THREE.MeshBasicMaterial({ ...paint, depthTest: false, transparent: true, opacity })));
    return { group, facets, colour, isMark: true };
  }

  /**
   * Marks show through the solid, for a fault may lie inside it.
   * @param {number[]} points
   * @param {number[][]} outlines
   * @returns {Object3D}
   */
  static witness(points, outlines) {
    const { geometryOf } = ViewShapes;
    const look = { color: ViewShapes.markColour, depthTest: false, transparent: true };
    const group = new THREE.Group().add(new THREE.Points(geometryOf(points), new THREE.PointsMaterial({ ...look, size: 9, sizeAttenuation: false })));
    if (points.length === 6) group.add(new THREE.Line(geometryOf(points), new THREE.LineBasicMaterial(look)));
    for (const outline of outlines) {
      group.add(new THREE.Line(geometryOf(outline), new THREE.LineBasicMaterial(look)));
      const normal = ViewShapes.normalOf(outline);
      if (normal.lengthSq() === 0) continue;
      const flatten = new THREE.Quaternion().setFromUnitVectors(normal.normalize(), new THREE.Vector3(0, 0, 1));
      const contour = ViewShapes.vectorsOf(outline).map((corner) => corner.applyQuaternion(flatten)).map(({ x, y }) => new THREE.Vector2(x, y));
      const face = geometryOf(outline);
      face.setIndex(THREE.ShapeUtils.triangulateShape(contour, []).flat());
      group.add(new THREE.Mesh(face, new THREE.MeshBasicMaterial({ ...look, opacity: 0.25, side: THREE.DoubleSide })));
    }
    group.traverse((part) => { part.renderOrder = 1; });
    return group;
  }
}
