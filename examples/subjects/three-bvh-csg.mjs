// solidspec campaign --inputs float --serve 'node three-bvh-csg.mjs' --profile manifold
import { BufferGeometry, Float32BufferAttribute } from "three";
import { ADDITION, Brush, Evaluator, INTERSECTION, SUBTRACTION } from "three-bvh-csg";
import { Declined, inThrees, serve } from "./serve.mjs";

const operations = { union: ADDITION, intersection: INTERSECTION, difference: SUBTRACTION };

/** @param {import("./serve.mjs").Mesh} mesh */
function solid({ vertices, faces }) {
  if (faces.length === 0) throw new Declined("a brush needs a triangle");
  const positions = new Float32BufferAttribute(faces.flat().flatMap((i) => vertices[i]), 3);
  const brush = new Brush(new BufferGeometry().setAttribute("position", positions));
  brush.geometry.computeVertexNormals();
  brush.updateMatrixWorld();
  return brush;
}

await serve("three-bvh-csg", "single", (op, a, b) => {
  const evaluator = Object.assign(new Evaluator(), { attributes: ["position", "normal"], useGroups: false });
  const { attributes, index, drawRange } = evaluator.evaluate(solid(a), solid(b), operations[op]).geometry;
  const corners = Array.from(index?.array ?? Array(attributes.position.count).keys());
  const drawn = corners.slice(drawRange.start, drawRange.start + drawRange.count);
  return { vertices: inThrees(attributes.position.array), faces: inThrees(drawn) };
});
