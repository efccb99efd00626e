// Keeps a build within the limits, and lets its caller cancel it.
import { formatCount, LIMITS } from '../../limits';
import { BuildCancelled } from '../build-options';

/** Ends a build that has passed one of the limits. */
export class TooLarge extends Error {}

/** Loop steps and reads of array elements. It bounds the time and the memory that one build takes. */
const MOST_WORK = 5 * LIMITS.expressions;
const WORK_BETWEEN_POLLS = 10_000;

export class Budget {
  private work = 0;
  private nextPoll = 0;
  private relations = 0;

  constructor(private readonly isCancelled?: () => boolean) {}

  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextPoll) return;
    this.nextPoll = this.work + WORK_BETWEEN_POLLS;
    if (this.isCancelled?.()) throw new BuildCancelled();
    if (this.work > MOST_WORK) {
      throw new TooLarge(
        `Unrolling this model takes more than ${formatCount(MOST_WORK)} steps. Build long sums and products step by step, each from the one before.`,
      );
    }
  }

  addRelations(count: number): void {
    this.relations += count;
    if (this.relations > LIMITS.nodes) {
      throw new TooLarge(`With its loops unrolled, this model has more than ${formatCount(LIMITS.nodes)} nodes.`);
    }
  }

  /** Before an array of this size is made. */
  allocate(what: string, size: number): void {
    if (!(size <= LIMITS.arrayElements)) {
      const limit = formatCount(LIMITS.arrayElements);
      throw new TooLarge(`${what} would have ${formatCount(size)} elements, more than the limit of ${limit}.`);
    }
    this.spend(size);
  }
}
