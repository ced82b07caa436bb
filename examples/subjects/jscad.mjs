// solidspec campaign --inputs float --serve 'node jscad.mjs'
import modeling from "@jscad/modeling";
import { serve } from "./serve.mjs";

const { union, intersect, subtract } = modeling.booleans;
const { geom3 } = modeling.geometries;
const operations = { union, intersection: intersect, difference: subtract };

/** @param {import("./serve.mjs").Mesh} mesh */
const solid = ({ vertices, faces }) => geom3.fromPoints(faces.map((face) => face.map((i) => [...vertices[i]])));

await serve("@jscad/modeling", "double", (op, a, b) => {
  const polygons = geom3.toPoints(operations[op](solid(a), solid(b)));
  let next = 0;
  return { vertices: polygons.flat(), faces: polygons.map((corners) => corners.map(() => next++)) };
});
