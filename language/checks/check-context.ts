// What a check is given, and what it gives back.
import type { Values } from '../data/values';
import type { Diagnostic } from '../diagnostic';
import type { Relation } from '../generated/ast';
import type { BuildResult } from '../graph/build-options';
import type { ParsedModel } from '../syntax/parsed-model';
import type { ValueRanges } from './values/value-ranges';

export interface CheckInput extends Pick<BuildResult, 'graph' | 'complete' | 'origins'> {
  readonly model: ParsedModel;
  /** Undefined if no data were named. */
  readonly data?: Values;
  readonly inits?: readonly Values[];
  /** Data that came with a table or a workspace without being asked for. */
  readonly incidental?: ReadonlySet<string>;
  /** The model has its own clone loop, so the sizes of its arrays change from fit to fit. */
  readonly hasCloneLoop?: boolean;
}

export interface CheckContext extends CheckInput {
  readonly ranges: ValueRanges;
  /** Every relation of the model block, whether or not it is in the graph. */
  readonly relations: readonly Relation[];
  /** How often the text mentions each variable, its definitions included. */
  readonly mentions: ReadonlyMap<string, number>;
}

export interface Finding extends Diagnostic {
  /** What the user has to change. Of the findings that blame the same thing, only the first is reported. */
  readonly culprit?: string;
}

export type Check = (context: CheckContext) => Finding[];
