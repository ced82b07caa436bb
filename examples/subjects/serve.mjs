// The protocol of `solidspec campaign --serve`, for a Boolean modeller.
import { createInterface } from "node:readline";

/** @typedef {[number, number, number]} Point */
/** @typedef {{vertices: Point[], faces: number[][]}} Mesh */
/** @typedef {"union" | "intersection" | "difference"} Operation */

/** Thrown for input that the modeller does not claim to handle. */
export class Declined extends Error {}

/** @param {ArrayLike<number>} numbers @returns {Point[]} */
export function inThrees(numbers) {
  return Array.from({ length: numbers.length / 3 }, (_, i) => [numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]]);
}

/**
 * @param {string} name
 * @param {"single" | "double"} precision That of the coordinates that the modeller takes and gives.
 * @param {(op: Operation, a: Mesh, b: Mesh) => Mesh} compute
 */
export async function serve(name, precision, compute) {
  console.log = console.info = console.error; // Standard output belongs to the protocol.
  /** @param {object} message */
  const send = (message) => process.stdout.write(JSON.stringify(message) + "\n");
  for await (const line of createInterface({ input: process.stdin })) {
    const { protocol, id, op, a, b } = JSON.parse(line);
    try {
      if (protocol) send({ version: 1, name, precision, operations: ["union", "intersection", "difference"] });
      else send({ id, result: compute(op, a, b) });
    } catch (error) {
      send(error instanceof Declined ? { id, declined: error.message } : { id, error: String(error) });
    }
  }
}
