// What the rules that remove unknowns from a joint density have in common.
import { ZERO } from '../algebra/algebra';
import type { Component } from '../algebra/components';
import type { Term } from '../algebra/dag';
import type { Row } from '../densities/piece';
import type { Factor, Joint, Unknown } from './joint';

export interface Removal {
  /** Their sum replaces the factors of the part. */
  readonly logs: readonly Term[];
  /** Those of the sum. */
  readonly rows?: Row[];
  /** A draw of each of the part's unknowns from its conditional distribution. */
  readonly drawBack: () => readonly Term[];
}

export interface RemovedPart extends Pick<Removal, 'drawBack'> {
  readonly unknowns: readonly Unknown[];
}

export interface Elimination {
  readonly joint: Joint;
  readonly removed: readonly RemovedPart[];
}

/** A part for which `remove` gives nothing stays as it is. */
export function eliminate(
  joint: Joint,
  parts: readonly Component<Unknown, Factor>[],
  remove: (part: Component<Unknown, Factor>) => Removal | undefined,
): Elimination {
  const removed: RemovedPart[] = [];
  const gone = new Set<Unknown | Factor>();
  const added: Factor[] = [];
  for (const part of parts) {
    const removal = remove(part);
    if (!removal) continue;
    removed.push({ unknowns: part.inputs, drawBack: removal.drawBack });
    for (const item of [...part.inputs, ...part.members]) gone.add(item);
    const { node } = part.members[part.members.length - 1] ?? part.inputs[0];
    const { logs, rows } = removal;
    logs.forEach((log, i) => {
      const own = rows && ((): Row[] => (i === logs.length - 1 ? rows : []));
      if (log !== ZERO) added.push({ log, rows: own, node, isPrior: false });
    });
  }
  if (removed.length === 0) return { joint, removed };
  const stays = (item: Unknown | Factor): boolean => !gone.has(item);
  return {
    joint: { unknowns: joint.unknowns.filter(stays), factors: joint.factors.filter(stays).concat(added) },
    removed,
  };
}
