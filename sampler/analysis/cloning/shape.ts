// A strong prior also keeps a variance from falling. An exact likelihood shows whether that is all there is to it.
import { evenlySpaced } from '../../statistics/moments';
import type { Judgement } from './judge-parameters';
import type { Surface } from './surface';

/** Heights of an exact likelihood that differ by less are the same. */
const SAME_HEIGHT = 1e-4;
const FURTHEST_PROBE = 3;

/** Corrects the judgement of a coordinate's `draws`, which drift towards the side `drift` or stay (0). */
export async function judgeByShape(
  surface: Surface,
  coordinate: number,
  draws: Float64Array,
  drift: number,
  { status, rate }: Judgement,
): Promise<Judgement> {
  const summit = await surface.summit();
  const isTop = ({ value }: { readonly value: number }): boolean => value > summit.value - SAME_HEIGHT;
  const at = (point: Float64Array): number => point[coordinate];
  const spaced = evenlySpaced(draws, 200).slice().sort();
  const [low, middle, high] = [0.2, 0.5, 0.8].map((share): Float64Array =>
    surface.draw(draws.indexOf(spaced[Math.floor(share * spaced.length)])),
  );
  const width = at(high) - at(low);
  const [fromLow, fromHigh] = [await surface.climb(low), await surface.climb(high)];
  const twoTops = Math.abs(at(fromLow.point) - at(fromHigh.point)) > width / 4 && isTop(fromLow) && isTop(fromHigh);

  const staysHigh = async (side: number): Promise<boolean> => {
    const from = side * at(summit.point) > side * at(middle) ? summit.point : middle;
    const beyond = from.with(coordinate, at(from) + side * Math.min(FURTHEST_PROBE, 2 * width));
    return isTop(await surface.climbHolding(at, beyond));
  };
  const outward = Math.sign(at(fromLow.point) - at(low)) + Math.sign(at(fromHigh.point) - at(high));
  const side = drift || (twoTops ? 0 : Math.trunc(outward / 2));
  if (side !== 0 && (await staysHigh(side))) return { status: 'boundary', rate, side };
  if (twoTops) return { status: 'not-estimable', rate };
  return status === 'not-estimable' ? { status: 'more-clones', rate, doubt: 'peaked' } : { status, rate };
}
