import { describe, expect, test } from 'vitest';
import { readData } from '../../support/load-files';

const read = (content: string, options: object, uses = 'y Y') => readData('t.csv', content, uses, options);

describe('columns', () => {
  const content = 'Total count,body mass,site\n3,1.5,west\n4,2.5,East\n5,NA,\n';

  test('are named as R names them, and are incidental until asked for', async () => {
    const { values, incidental } = await read(content, { rename: { 'Total count': 'y' }, rowCount: 'n' });
    expect(values).toEqual({ y: [3, 4, 5], 'body.mass': [1.5, 2.5, null], n: 3 });
    expect([...incidental]).toEqual(['body.mass']);
  });

  test('can be picked, by a list or with new names', async () => {
    expect((await read(content, { columns: ['body mass'] })).values).toEqual({ 'body.mass': [1.5, 2.5, null] });
    expect((await read(content, { columns: { y: 'Total count' } })).values).toEqual({ y: [3, 4, 5] });
    expect((await read(content, { columns: ['y'], rename: { 'Total count': 'y' } })).values).toEqual({ y: [3, 4, 5] });
    expect((await read('y,raw\n1,2\n', { rename: { raw: 'y' } })).values).toEqual({ y: [2] });
  });

  test('of text are numbered by the alphabet or in a given order', async () => {
    const sorted = await read(content, { levels: ['site'] });
    expect([sorted.values.site, sorted.levels.get('site')]).toEqual([
      [2, 1, null],
      ['East', 'west'],
    ]);
    expect((await read(content, { levels: { site: ['west', 'north', 'East'] } })).values.site).toEqual([1, 3, null]);
    expect((await read('id\n10\n9\n10\n', { levels: ['id'] })).values.id).toEqual([2, 1, 2]);
    expect((await read('y\nNorth\nnorth\n', { levels: ['y'] })).findings).toEqual([
      expect.stringMatching(/warning.*two levels/),
    ]);
  });

  test('keep names that mean something to JavaScript', async () => {
    const { data } = await read('constructor,__proto__\n1,2\n', {});
    expect([...data].map(([name, { values }]) => [name, values[0]])).toEqual([
      ['constructor', 1],
      ['__proto__', 2],
    ]);
  });

  test.each([
    [{ columns: ['Total cont'] }, /^run.json:1:\d+ error data-option: .*Did you mean "Total count"/],
    [{ columns: ['site'] }, /^t.csv:2:7 error .*is text/],
    [{ columns: ['site'], levels: { site: ['west'] } }, /^t.csv:3:7 error .*"East" is not among the levels/],
    [{ sheet: 1 }, /"sheet" does not apply to a text table/],
    [{ encoding: 'klingon' }, /no encoding called/],
    [{ transpose: true }, /needs "matrix"/],
  ])('refuse %j', async (options, message) => {
    expect((await read(content, options)).findings).toEqual([expect.stringMatching(message)]);
  });
});

describe('a matrix', () => {
  const Y = [
    [5, 0, 7],
    [4, null, 6],
  ];

  test.each([
    ['a,b,c\n5,0,7\n4,NA,6\n', {}],
    ['5,0,7\n4,NA,6\n', {}],
    ['Counts\n5,0,7\n4,NA,6\n', {}],
    ['north,5,0,7\nsouth,4,,6\n', {}],
    ['"","V1","V2","V3"\n"1",5,0,7\n"2",4,NA,6\n', {}],
    [',0,1,2\n0,5,0,7\n1,4,,6\n', {}],
    ['site,2001,2002,2003\n11,5,0,7\n12,4,,6\n', {}],
    ['site,2001,2002,2003\nnorth,5,0,7\nsouth,4,,6\n', {}],
    ['2001,2002,2003\n5,0,7\n4,,6\n', {}],
    ['year,a,b,c\n2001,5,0,7\n2002,4,,6\n', {}],
    ['id,c,b,a\n1,7,0,5\n2,6,,4\n', { columns: ['a', 'b', 'c'] }],
    ['a,b\n5,4\n0,\n7,6\n', { transpose: true }],
    ['1,2,3\n5,0,7\n4,,6\n', { header: 1 }],
  ])('is read by row from %j', async (content, options) => {
    const { values, findings } = await read(content, { matrix: 'Y', rowCount: 'R', columnCount: 'C', ...options });
    expect({ values, findings }).toEqual({ values: { Y, R: 2, C: 3 }, findings: [] });
  });

  test.each([
    ['1,2,3\n5,0,7\n', /may be a header of numbers, or data/],
    ['site,a,b\n7,5,0\n9,4,1\n', /"site" may label the rows.*"columns": \["a", "b"\]/],
    ['a,b\n1,2\n3,x\n4,5\n', /^t.csv:3:3 error/],
  ])('is refused from %j', async (content, message) => {
    expect((await read(content, { matrix: 'Y' })).findings).toEqual([expect.stringMatching(message)]);
  });

  test('takes its time axis from a header of years', async () => {
    const { values, timeAxis } = await read('site,X2001,X2002,X2004\na,1,2,3\n', { matrix: 'Y', fillGaps: true });
    expect([values.Y, timeAxis!.values]).toEqual([[[1, 2, null, 3]], [2001, 2002, 2003, 2004]]);
  });
});

describe('a long table', () => {
  const content = 'site,year,y,effort\nb,2002,4,40\na,2001,1,10\na,2002,2,20\nb,2004,6,60\n';
  const pivot = { rows: 'site', columns: 'year' };

  test('becomes a matrix for each column, with a warning of its gap', async () => {
    const { values, levels, findings, data } = await read(content, { pivot, rowCount: 'S', columnCount: 'T' });
    expect(values).toMatchObject({
      y: [
        [1, 2, null],
        [null, 4, 6],
      ],
      year: [2001, 2002, 2004],
      S: 2,
      T: 3,
    });
    expect(values.effort).toEqual([
      [10, 20, null],
      [null, 40, 60],
    ]);
    expect(levels.get('site')).toEqual(['a', 'b']);
    expect(findings).toEqual([expect.stringMatching(/^t.csv:5:3 warning time-gap/)]);
    expect(data.get('y')!.placeOf!(3)!.range.start).toEqual({ line: 1, character: 7 });
  });

  test('can have its gaps filled', async () => {
    const { values, timeAxis, findings } = await read(content, {
      pivot: { rows: 'year', columns: 'site' },
      fillGaps: true,
    });
    expect(values.y).toEqual([
      [1, null],
      [2, 4],
      [null, null],
      [null, 6],
    ]);
    expect([timeAxis!.values, findings]).toEqual([[2001, 2002, 2003, 2004], []]);
  });

  test.each([
    [`${content}a,2001,9,9\n`, /^t.csv:6:3 error .*row 3 has site a and year 2001 already/],
    [`${content},2001,9,9\n`, /Row 6, column "site": the cell is empty/],
  ])('is refused if a row has no place of its own', async (text, message) => {
    expect((await read(text, { pivot, time: false })).findings).toEqual([expect.stringMatching(message)]);
  });
});

describe('the time column', () => {
  test('has its gaps filled on request', async () => {
    const { values, findings } = await read('when,y\n1990,1\n1992,2\n1998,3\n', {
      time: 'when',
      fillGaps: true,
      rowCount: 'n',
    });
    expect({ values, findings }).toEqual({
      values: { when: [1990, 1992, 1994, 1996, 1998], y: [1, 2, null, null, 3], n: 5 },
      findings: [],
    });
  });

  test('is the concern of a model that reads it, unless the run file names it', async () => {
    const content = 'year,y\n1,5\n2,6\n9,7\n';
    expect(await read(content, {}, 'y year')).toMatchObject({ findings: [], timeAxis: undefined });
    expect((await read(content, { time: 'year' }, 'y year')).findings).toEqual([expect.stringMatching(/time-gap/)]);
  });

  test.each(['2023-01-01 2023-07-02 2024-01-01', '01.01.2023 02.07.2023 01.01.2024'])(
    'of dates gives decimal years',
    async (dates) => {
      const { timeAxis } = await read(`date,y\n${dates.replaceAll(' ', ',1\n')},1\n`, {});
      expect(timeAxis!.values).toEqual([2023, 2023 + 182 / 365, 2024]);
    },
  );

  test('of months has no gap where a month is short', async () => {
    const months = (list: string[]) => `month,y\n${list.map((month) => `2023-${month},1`).join('\n')}`;
    expect((await read(months(['01', '02', '03', '04']), {})).findings).toEqual([]);
    expect((await read(months(['01', '02', '03', '04', '09']), { fillGaps: true })).values.y).toEqual([
      1,
      1,
      1,
      1,
      null,
      null,
      null,
      null,
      1,
    ]);
  });

  test.each([
    ['t,y\n01/02/2024,1\n01/03/2024,2\n', /^t.csv:2:1 error .*its day or its month first/],
    ['t,y\n2024-01-30,1\n2024-02-30,2\n', /^t.csv:3:1 error .*not a date/],
    ['t,y\n1,1\n1,2\n', /is there twice.*"pivot"/],
    ['t,y\n1,1\n,2\n', /the time is missing/],
  ])('refuses %j', async (content, message) => {
    expect((await read(content, { time: 't' })).findings).toEqual([expect.stringMatching(message)]);
  });
});

test.each(['1999/00 2000/01 2002/03', '1999-2000 2000-2001 2002-2003'])(
  'seasons such as %s count as their first year',
  async (seasons) => {
    const { values, timeAxis } = await read(`year,y\n${seasons.replaceAll(' ', ',1\n')},1\n`, { fillGaps: true });
    expect([values.y, timeAxis!.values]).toEqual([
      [1, 1, null, 1],
      [1999, 2000, 2001, 2002],
    ]);
  },
);

test.each([
  ['Jahr;y\n2001;1\n2002;2\n2004;3\n', /^t.csv:4:1 warning .*jumps from 2002 to 2004/],
  ['Survey year,y\n2001,1\n2002,2\n2004,3\n', /jumps from 2002 to 2004/],
  ['year,y\n2001,1\n2002,2\n2002,3\n2003,4\n', /^t.csv:4:1 warning .*2002 is there twice/],
  ['year,y\n2001,1\n2002,2\n2003,3\n,2\n', /^t.csv:5:1 warning .*the time is missing/],
  ['year,y\n2001,1\n#2002,2\n2003,3\n', /^t.csv:3:1 warning .*"#2002" is not a time/],
  ['y\n12\n7\nNA\n30\n21\n70\n', /^t.csv:7:1 warning .*sum of the rows above.*"lastRow": 6/],
  ['site;y;x\na;1,5;1\nb;2;1\nc;3;1\nd;1;1\nAlle;7,5;4\n', /^t.csv:6:6 warning .*sum of the rows above/],
  ['y\n1\n2\0\n', /^t.csv:3:2 error .*zero byte/],
])('a slip in %j does not pass in silence', async (content, message) => {
  expect((await read(content, {})).findings).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['year,y\n2001,1\n2002,1\n2003,2\n2004,4\n2005,8\n', {}],
  ['y\n1\n1\n2\n4\n8\n', { lastRow: 6 }],
  ['# year y\n2001 1\n2002 1\n2003 2\n2004 4\n2005 8\n', {}],
])('%j is all data', async (content, options) => {
  expect(await read(content, options)).toMatchObject({ values: { y: [1, 1, 2, 4, 8] }, findings: [] });
});
