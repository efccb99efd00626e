// Runs the functions that generated code calls out for.
import type { NumericArray } from '../../language/data/values';
import { ARRAY_FUNCTIONS } from '../../language/numerics/array-functions';
import { logDensity } from '../../language/numerics/log-density';
import { cholesky } from '../../language/numerics/matrix';
import { isScalarDistribution, SCALAR_DISTRIBUTIONS } from '../../language/numerics/scalar-distributions';
import { logProbabilityBetween } from '../../language/numerics/truncation';
import { draw } from '../random/draw';
import { drawScalar } from '../random/draw-scalar';
import type { Random } from '../random/random';
import { adjointFunction } from './block-adjoints';
import { type BlockFunction, type BlockSpec, outputCount } from './block-spec';
import { odeSolver } from './ode-solver';

type Shapes = readonly (readonly number[])[];

function arraysOf(operands: Float64Array, shapes: Shapes, from: number = 0): NumericArray[] {
  return shapes.map((dims) => {
    const size = dims.reduce((product, extent) => product * extent, 1);
    return { dims, values: operands.subarray(from, (from += size)) };
  });
}

function numbersFrom(operands: Float64Array, from: number): number[] {
  const numbers: number[] = [];
  for (let i = from; i < operands.length; i++) numbers.push(operands[i]);
  return numbers;
}

function distributionValue(
  { form, distribution, shapes }: BlockSpec & { kind: 'distribution' },
  operands: Float64Array,
): number {
  if (isScalarDistribution(distribution)) {
    return SCALAR_DISTRIBUTIONS[distribution][form === 'logdensity' ? 'logDensity' : form](
      operands[0],
      numbersFrom(operands, 1),
    );
  }
  const [value, ...args] = arraysOf(operands, shapes);
  return form === 'logdensity' ? logDensity(distribution, value, args) : NaN;
}

export function blockFunction(spec: BlockSpec, random?: () => Random | undefined): BlockFunction {
  switch (spec.kind) {
    case 'function':
      return (operands, outputs) => outputs.set(ARRAY_FUNCTIONS[spec.fn](arraysOf(operands, spec.shapes)));
    case 'distribution':
      return (operands, outputs) => void (outputs[0] = distributionValue(spec, operands));
    case 'log-mass':
      return (operands, outputs) =>
        void (outputs[0] = logProbabilityBetween(
          spec.distribution,
          numbersFrom(operands, 2),
          operands[0],
          operands[1],
        ));
    case 'draw': {
      const { distribution, shapes } = spec;
      return (operands, outputs) => {
        const stream = random?.();
        if (!stream) throw new Error('A draw needs a stream of random numbers.');
        if (!isScalarDistribution(distribution)) draw(distribution, arraysOf(operands, shapes, 3), stream, outputs);
        else outputs[0] = drawScalar(distribution, numbersFrom(operands, 3), stream, operands[1], operands[2]);
      };
    }
    case 'cholesky':
      return (operands, outputs) => {
        const lower = cholesky(operands, spec.order);
        if (lower) outputs.set(lower);
        else outputs.fill(NaN);
      };
    case 'ode':
      return odeSolver(spec.system, spec.times, spec.tolerance);
    case 'adjoint':
      return adjointFunction(spec.of, blockFunction(spec.of), spec.active);
  }
}

export function runBlockOnce(spec: BlockSpec, operands: readonly number[], random?: Random): Float64Array {
  const outputs = new Float64Array(outputCount(spec));
  blockFunction(spec, () => random)(Float64Array.from(operands), outputs);
  return outputs;
}
