// Chooses the numbers of clones and fits them in turn, each starting from the last.
import { UserError } from '../../../language/diagnostic';
import { mean, variance } from '../../statistics/moments';
import { assess, type Assessment } from './assess';
import { isNearNormal } from './decay';
import { fitLevel, type Cloner, type Level } from './levels';

const AUTO_FACTOR = 4;

/** Clones cost nothing where the likelihood is exact. */
const AUTO_MOST = { exact: 4096, simulated: 256 };
const FEWEST_FOR_ESTIMABLE = 16;
const FEWEST_FOR_OTHER_VERDICT = 64;

const YARDSTICK_ITERATIONS = 1000;

/** A cancelled fit with fewer draws in a chain tells less than the one before it. */
const FEWEST_DRAWS = 50;

export interface Ladder {
  readonly levels: readonly Level[];
  readonly assessment: Assessment;
  /** "auto" reached its limit before the diagnostics settled. */
  readonly unsettled?: boolean;
}

/** `share` is the part of the progress that all the fits take. Undefined if cancelled before any draw. */
export async function climbLadder(cloner: Cloner, share: number): Promise<Ladder | undefined> {
  const { subject, cloning } = cloner;
  if (subject.parameters.length === 0) {
    throw new UserError(
      'Data cloning found no parameters: no unobserved node has a prior of its own. Name them in cloning.parameters.',
    );
  }
  if (subject.observed.length === 0) throw new UserError('Data cloning needs data, but no node is observed.');
  return cloning.clones === 'auto' ? climbUntilSettled(cloner, share) : climbList(cloner, cloning.clones, share);
}

/** Between a tenth and a half as many clones: nearer hides the trend in noise, and further hides its end. */
function isYardstick(clones: number, top: number): boolean {
  return 2 * clones <= top && top <= 10 * clones;
}

function isUsable(level: Level | undefined, earlier: readonly Level[]): level is Level {
  if (!level) return false;
  const { partial, draws } = level.sample.fit;
  return earlier.length === 0 || !partial || draws.length >= FEWEST_DRAWS;
}

async function climbList(cloner: Cloner, asked: readonly number[], share: number): Promise<Ladder | undefined> {
  const most = Math.max(...asked);
  const needsYardstick = most > 1 && !asked.some((clones): boolean => isYardstick(clones, most));
  const list = [...new Set(needsYardstick ? [...asked, Math.ceil(most / AUTO_FACTOR)] : asked)].sort((a, b) => a - b);
  const { iter, thin } = cloner.subject.settings;
  const effortOf = (clones: number): number =>
    asked.includes(clones) ? 1 : Math.min(1, Math.max(0.1, (YARDSTICK_ITERATIONS * thin) / iter));
  const costs = list.map((clones): number => Math.sqrt(clones) * effortOf(clones));
  const total = costs.reduce((sum, cost): number => sum + cost) / share;

  const fitted: Level[] = [];
  let spent = 0;
  for (const [i, clones] of list.entries()) {
    const order = { clones, share: costs[i] / (total - spent), checked: clones === most, effort: effortOf(clones) };
    const level = await fitLevel(cloner, { ...order, after: fitted.at(-1) });
    if (!isUsable(level, fitted)) break;
    fitted.push(level);
    spent += costs[i];
  }
  const shown = fitted.filter(({ clones }): boolean => asked.includes(clones));
  const levels = shown.length > 0 ? shown : fitted;
  const top = levels.at(-1);
  if (!top) return undefined;
  cloner.fitter.pace.announce('Judging estimability');
  const yardstick = fitted.findLast(({ clones }): boolean => 2 * clones <= top.clones);
  return { levels, assessment: await assess(cloner, top, yardstick) };
}

async function climbUntilSettled(cloner: Cloner, share: number): Promise<Ladder | undefined> {
  const levels: Level[] = [];
  let assessment: Assessment | undefined;
  for (let clones = 1; ;) {
    const level = await fitLevel(cloner, { clones, share: 0.3 * share, checked: true, after: levels.at(-1) });
    if (!isUsable(level, levels)) return assessment && { levels, assessment };
    const yardstick = levels.findLast((earlier): boolean => 2 * earlier.clones <= clones);
    const before = assessment;
    levels.push(level);
    assessment = await assess(cloner, level, yardstick);
    if (before && hasSettled(before, assessment)) return { levels, assessment };
    const most = cloner.cloning.maxClones ?? AUTO_MOST[assessment.surface?.likelihood.exact ? 'exact' : 'simulated'];
    if (clones >= most) return { levels, assessment, unsettled: true };
    clones = Math.min(most, clones * AUTO_FACTOR);
  }
}

function hasSettled(before: Assessment, now: Assessment): boolean {
  const { top, judgements, status } = now;
  if (status === 'more-clones') return false;
  if (top.clones < (status === 'estimable' ? FEWEST_FOR_ESTIMABLE : FEWEST_FOR_OTHER_VERDICT)) return false;
  return now.parameters.every((element): boolean => {
    const judgement = judgements.get(element.expr);
    if (judgement?.status !== 'estimable') return judgement?.status === before.judgements.get(element.expr)?.status;
    if (status !== 'estimable' || !judgement.rate) return true;
    const [earlier, later] = [before.top, top].map(({ sample }): Float64Array => sample.of(element));
    const shift = Math.abs(mean(later) - mean(earlier)) / Math.sqrt(top.clones * variance(later));
    return Math.abs(judgement.rate.value - 1) < 0.1 + 2 * judgement.rate.mcse && shift < 0.15 && isNearNormal(later);
  });
}
