/** What a game might change in a shader: the exposed numbers and colours, the seed and the time. */

import type { ParamDeclaration, Registry } from '../../graph/declaration.js';
import type { Graph, Vec2 } from '../../graph/document.js';
import { MAX_SEED } from '../../graph/limits.js';
import { resolveValue } from '../../graph/params/values.js';
import { exposedParams } from '../../graph/ports.js';
import type { Names } from './names.js';
import type { UniformType } from './types.js';

export interface Input {
  /** That of the exposed parameter, or of the render option. */
  readonly name: string;
  readonly from: 'parameter' | 'option';
  readonly identifier: string;
  readonly type: UniformType;
  readonly value: readonly number[];
  /** The slider's ends, for each part, widened to hold the value. */
  readonly range: Vec2;
  readonly isWhole: boolean;
  readonly help: string;
}

/** Values in place of some inputs' own. */
export type Values = ReadonlyMap<Input, readonly number[]>;

export const isColorInput = ({ type }: Input) => type === 'vec3' || type === 'vec4';

function shapeOf(
  param: ParamDeclaration,
  value: unknown,
): Pick<Input, 'type' | 'value' | 'range'> | undefined {
  const parts = [resolveValue(param, value).value].flat() as number[];
  switch (param.kind) {
    case 'number':
    case 'vec2':
      return { type: param.kind === 'vec2' ? 'vec2' : 'float', value: parts, range: param.range };
    // Only a seed with limits can be live. Any other integer changes the program.
    case 'integer':
      return { type: 'uint', value: parts, range: param.range };
    case 'seed':
      return { type: 'uint', value: parts, range: [0, MAX_SEED] };
    case 'color':
      return parts[3] === 1
        ? { type: 'vec3', value: parts.slice(0, 3), range: [0, 1] }
        : { type: 'vec4', value: parts, range: [0, 1] };
    default:
      return undefined;
  }
}

/** `graph` has its settings written in. */
export function inputsOf(
  graph: Graph,
  registry: Registry,
  { seed, time }: { seed: number; time: number },
  names: Names,
): Input[] {
  const parameters = Object.entries(exposedParams(graph, registry, graph)).flatMap(([name, param]) => {
    const shape = shapeOf(param, graph.parameters[name]!.default);
    return shape ? [{ ...shape, name, from: 'parameter' as const, help: param.help }] : [];
  });
  const options = [
    {
      name: 'seed',
      from: 'option',
      type: 'uint',
      value: [seed],
      range: [0, MAX_SEED],
      help: 'Each number gives another picture of the same kind.',
    },
    {
      name: 'time',
      from: 'option',
      type: 'float',
      value: [time],
      range: [0, 1],
      help: 'The place in the animation, from 0 to 1.',
    },
  ] as const;
  return [...parameters, ...options].map((input) => ({
    ...input,
    range: [Math.min(input.range[0], ...input.value), Math.max(input.range[1], ...input.value)],
    identifier: names.take('u_', input.name),
    isWhole: input.type === 'uint',
  }));
}

/** A value `share` of the way along the slider. Between the ends, no two parts are alike. */
export function valueAt({ value, range: [low, high], isWhole }: Input, share: number): number[] {
  return value.map((_, part) => {
    const number = low + (high - low) * share * (1 - 0.07 * part * (1 - Math.floor(share)));
    return isWhole ? Math.round(number) : Math.min(high, number);
  });
}
