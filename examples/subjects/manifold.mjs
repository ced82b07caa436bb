// solidspec campaign --inputs float --serve 'node manifold.mjs' --profile manifold
import load from "manifold-3d";
import { Declined, inThrees, serve } from "./serve.mjs";

const library = await load();
library.setup();

/** @param {import("./serve.mjs").Mesh} mesh */
function solid({ vertices, faces }) {
  const mesh = { numProp: 3, vertProperties: new Float32Array(vertices.flat()), triVerts: new Uint32Array(faces.flat()) };
  try {
    return new library.Manifold(new library.Mesh(mesh));
  } catch (error) {
    throw String(error).includes("Not manifold") ? new Declined("an operand is not manifold") : error;
  }
}

// It computes in double precision, but its meshes for JavaScript hold single.
await serve("manifold-3d", "single", (op, a, b) => {
  const [first, second] = [solid(a), solid(b)];
  const result = library.Manifold[op](first, second);
  const { vertProperties, triVerts } = result.getMesh();
  for (const each of [first, second, result]) each.delete();
  return { vertices: inThrees(vertProperties), faces: inThrees(triVerts) };
});
