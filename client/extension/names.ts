// Names for runs and for the files that commands write.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { SettingsOverrides } from '../../language/run/project';

/** `paramecium` for paramecium.run.json or paramecium.bug. A plain run.json goes by its model, or by its folder. */
export function stemOf(source: string, model?: string): string {
  const stem = path.basename(source).replace(/(^|\.)run\.json$|\.[^.]*$/i, '');
  return stem || (model ? stemOf(model) : path.basename(path.dirname(source)));
}

/** Tells apart the runs that one run file gives under different commands. */
export function titleOf(stem: string, { cloning, predict }: SettingsOverrides = {}): string {
  return [stem, cloning?.clones && 'cloned', predict?.horizon && `${predict.horizon} ahead`].filter(Boolean).join(', ');
}

/** `stem + ending`, with a number between them if that is taken. */
export function freePath(stem: string, ending: string): string {
  let file = stem + ending;
  for (let n = 2; existsSync(file); n++) file = `${stem}-${n}${ending}`;
  return file;
}
