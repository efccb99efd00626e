// Dormand and Prince's adaptive Runge-Kutta pair of orders 5 and 4.
import { compileTape, type Tape } from './tape';

const NODES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const STAGES = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
].map((row) => Float64Array.from(row));
const ERROR = Float64Array.of(71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40);

/** A system that needs more between two times is stiff or blows up, and counts as an invalid value. */
const MOST_STEPS = 5000;

/** Errors are relative for states above this, and absolute below. */
const SMALL_STATE = 1e-3;

/** Operands as for the `ode` block. The solution has a row for each time, and is NaN where the solver gives up. */
export function odeSolver(
  system: Tape,
  times: number,
  tolerance: number,
): (operands: Float64Array, solution: Float64Array) => void {
  const n = system.outputs.length;
  const derivative = compileTape(system);
  const registers = new Float64Array(system.inputs);
  const state = new Float64Array(n);
  const slopes = NODES.map(() => new Float64Array(n));

  /** Leaves the new state in the registers, and gives its error in units of the tolerance. */
  function attempt(time: number, step: number): number {
    for (let stage = 1; stage < NODES.length; stage++) {
      const weights = STAGES[stage];
      for (let i = 0; i < n; i++) {
        let slope = 0;
        for (let j = 0; j < stage; j++) slope += weights[j] * slopes[j][i];
        registers[i] = state[i] + step * slope;
      }
      registers[n] = time + NODES[stage] * step;
      derivative(registers, slopes[stage]);
    }
    let worst = 0;
    for (let i = 0; i < n; i++) {
      let error = 0;
      for (let j = 0; j < ERROR.length; j++) error += ERROR[j] * slopes[j][i];
      worst = Math.max(worst, Math.abs(step * error) / (SMALL_STATE + Math.abs(state[i])));
    }
    return worst / tolerance;
  }

  return (operands, solution) => {
    solution.fill(NaN);
    if (operands.some(Number.isNaN)) return;
    let time = operands[n + times];
    for (let i = 0; i < n; i++) registers[i] = state[i] = operands[i];
    registers[n] = time;
    for (let i = n + 1; i < registers.length; i++) registers[i] = operands[times + i];
    derivative(registers, slopes[0]);
    let size = Infinity;
    for (let row = 0; row < times; row++) {
      const end = operands[n + row];
      for (let tries = 0; time !== end; tries++) {
        if (tries === MOST_STEPS || size === 0) return;
        const arrives = size >= Math.abs(end - time);
        const step = arrives ? end - time : Math.sign(end - time) * size;
        const error = attempt(time, step);
        const proposed = Math.abs(step) * (error < Infinity ? Math.min(5, Math.max(0.1, 0.9 * error ** -0.2)) : 0.1);
        size = arrives && error <= 1 && size < Infinity ? Math.max(size, proposed) : proposed;
        if (!(error <= 1)) continue;
        time = arrives ? end : time + step;
        for (let i = 0; i < n; i++) {
          state[i] = registers[i];
          slopes[0][i] = slopes[NODES.length - 1][i];
        }
      }
      for (let i = 0; i < n; i++) solution[row + i * times] = state[i];
    }
  };
}
