// Fits the model at one number of clones.
import { cloneData, hasCloneLoop } from '../../../language/data/clone-data';
import type { CloningSettings } from '../../../language/run/run-settings';
import { checksRecording } from '../checks/checks-plan';
import type { Fitter } from '../fitting/fitter';
import type { Sample } from '../fitting/sample';
import { nodesIn, type Element } from '../model/elements';
import { initsFor } from '../model/inits';
import type { Subject } from '../model/subject';
import { counted } from '../wording';

/** Past this many, only monitored parameters are recorded and judged. */
const MOST_JUDGED_PARAMETERS = 1000;

export interface Level {
  readonly clones: number;
  readonly sample: Sample;
}

export interface Cloner {
  readonly subject: Subject;
  readonly cloning: CloningSettings;
  readonly monitored: readonly Element[];
  /** The nodes whose profile likelihoods are wanted. */
  readonly profiled: readonly Element[];
  readonly fitter: Fitter;
}

export interface LevelOrder {
  readonly clones: number;
  readonly share: number;
  readonly after?: Level;
  /** Whether it may be the last, whose draws the model checks use. */
  readonly checked?: boolean;
  readonly effort?: number;
}

export function judgedParameters({ subject, monitored }: Cloner): readonly Element[] {
  const all = subject.parameterElements;
  if (all.length <= MOST_JUDGED_PARAMETERS) return all;
  const names = new Set(monitored.map(({ name }): string => name));
  return all.filter(({ name }): boolean => names.has(name));
}

export async function fitLevel(cloner: Cloner, order: LevelOrder): Promise<Level | undefined> {
  const { subject, cloning, monitored, fitter } = cloner;
  const { clones, share, after, effort } = order;
  const { request } = subject;
  const ownLoop = hasCloneLoop(cloning) && clones > 1;
  const graph = ownLoop ? request.build(cloneData(request.data, clones, cloning)) : subject.graph;
  const sample = await fitter.fit({
    ...{ graph, monitored, share, effort },
    key: `${clones} clones`,
    purpose: ` at ${counted(clones, 'clone')}`,
    shownClones: clones,
    clones: ownLoop ? 1 : clones,
    parameters: nodesIn(graph, subject.graph, subject.parameters),
    others: judgedParameters(cloner),
    sparse: order.checked ? checksRecording(subject, graph) : undefined,
    startFrom: after?.sample.fit,
    inits: initsFor(subject, graph),
  });
  return sample && { clones, sample };
}
