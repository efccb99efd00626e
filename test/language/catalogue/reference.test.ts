import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import { checkModel } from '../../../language/check-model';
import { parseModel } from '../../../language/syntax/parse-model';
import { languageReference } from '../../../scripts/language-reference';
import { valuesOf } from '../../support/graph-of';

it('keeps docs/language.md as the catalogue has it', async () => {
  const page = await format(languageReference(), { ...(await resolveConfig('docs/language.md')), parser: 'markdown' });
  await expect(page).toMatchFileSnapshot('../../../docs/language.md');
});

it('shows a model that checks cleanly', () => {
  const model = parseModel(/```bugs\n([^`]+)```/.exec(languageReference())![1], 'model.bug');
  expect(checkModel({ model, data: valuesOf({ count: [3, 5, 4] }) }).diagnostics).toEqual([]);
});
