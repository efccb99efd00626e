import { describe, expect, test } from 'vitest';
import { readData } from '../../support/load-files';

const CLEAN = { year: [2001, 2002, 2003], count: [17, null, 1250], mass: [1.5, -2.25, 0.125] };
const CSV = 'year,count,mass\n2001,17,1.5\n2002,NA,-2.25\n2003,1250,0.125\n';
const SEMICOLONS = CSV.replaceAll(',', ';').replaceAll('.', ',');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const read = (content: string | Uint8Array, options = {}, uses = 'count mass y') =>
  readData('t.csv', content, uses, options);

describe('an ordinary file gives the same as a clean one, without a word', () => {
  test.each(
    Object.entries({
      clean: CSV,
      'a byte-order mark': `\ufeff${CSV}`,
      'UTF-16': utf16(`\ufeff${CSV}`),
      'UTF-16, big-endian': utf16(`\ufeff${CSV}`).swap16(),
      'UTF-16 without a mark': utf16(CSV),
      'Windows line ends': CSV.replaceAll('\n', '\r\n'),
      'old Mac line ends': CSV.replaceAll('\n', '\r'),
      'doubled carriage returns': CSV.replaceAll('\n', '\r\r\n'),
      'no last line end': CSV.trim(),
      'a DOS end mark': `${CSV}\x1a`,
      'semicolons and decimal commas': SEMICOLONS,
      'semicolons and thousands points': SEMICOLONS.replace('1250', '1.250'),
      'semicolons and decimal points': CSV.replaceAll(',', ';'),
      'a declared delimiter': `sep=;\r\n${SEMICOLONS}`,
      tabs: CSV.replaceAll(',', '\t'),
      'tabs and decimal commas': SEMICOLONS.replaceAll(';', '\t'),
      bars: CSV.replaceAll(',', ' | '),
      spaces: CSV.replaceAll(',', '   '),
      'spaces and decimal commas': SEMICOLONS.replaceAll(';', ' '),
      'quoted thousands': CSV.replace('1250', '"1,250"'),
      'spaced thousands': CSV.replace('1250', '1\u202f250'),
      'quoted decimal commas': CSV.replace(/(-?\d)\.(\d+)/g, '"$1,$2"'),
      'everything quoted': CSV.replace(/[^,\n]+/g, '"$&"'),
      'a title': `Counts of deer\n\n${CSV}`,
      'a padded title with commas and numbers': `"Counts, 2001 to 2003",,\nExported,2024,\n,,\n${CSV}`,
      'a title as wide as the table': `Counts of deer, north shore, by boat\n${CSV}`,
      'a title with commas above semicolons': `Counts, north shore, 2001\n${SEMICOLONS}`,
      comments: `# from the field book\n${CSV.replace('2002', '# a wet year\n2002')}`,
      'a commented header': `# ${CSV}`,
      'empty rows': `\n${CSV.replace('2002', '\n,,\n2002')},,\n\n`,
      'trailing empty columns': CSV.replaceAll('\n', ',,\n'),
      'a trailing comma on the data only': CSV.replace(/(\d)\n/g, '$1,\n'),
      'a leading empty column': CSV.replace(/^(?=.)/gm, ','),
      'spaces around names and values': CSV.replaceAll(',', '\u00a0 , '),
      'row names': '"","year","count","mass"\n"1",2001,17,1.5\n"2",2002,NA,-2.25\n"3",2003,1250,0.125\n',
      'row names without a header': '"year","count","mass"\n"1",2001,17,1.5\n"2",2002,NA,-2.25\n"3",2003,1250,0.125\n',
      'a column of remarks': 'year,count,mass,note\n2001,17,1.5,"wet;\n""very"""\n2002,NA,-2.25,12\n2003,1250,0.125,\n',
      'a typographic minus': CSV.replace('-', '\u2212'),
      'other spellings of numbers': CSV.replace('1250', '+1.25E3').replace('0.125', '.125').replace('17', '17.0'),
      ...Object.fromEntries(
        ['', 'NaN', '#N/A', 'N/A', 'na', '""'].map((mark) => [`missing as ${mark}`, CSV.replace('NA', mark)]),
      ),
    }),
  )('%s', async (_, content) => {
    const { values, findings, timeAxis } = await read(content);
    expect({ values, findings }).toEqual({ values: CLEAN, findings: [] });
    expect(timeAxis).toEqual({ name: 'year', values: CLEAN.year });
  });

  test('a Windows code page', async () => {
    const bytes = Buffer.from('Größe \x80,site\n1,\x8aild\n2,Åre\n', 'latin1');
    const { values, levels, findings } = await read(bytes, {
      columns: { y: 'Größe €', site: 'site' },
      levels: ['site'],
    });
    expect([values, levels.get('site')]).toEqual([{ y: [1, 2], site: [2, 1] }, ['Åre', 'Šild']]);
    expect(findings).toEqual([expect.stringMatching(/^t.csv:1:3 warning .*Windows-1252/)]);
    const czech = await read(Buffer.from('y,site\n1,\xe8\n', 'latin1'), { encoding: 'windows-1250', levels: ['site'] });
    expect([czech.levels.get('site'), czech.findings]).toEqual([['č'], []]);
  });
});

describe('a table of one column', () => {
  test.each([
    ['y\n1,5\n3\n2,25\n', [1.5, 3, 2.25]],
    ['y\n"1,234"\n987\n', [1234, 987]],
    ['y\n1 234\n12 500\n', [1234, 12500]],
    ['Counts of deer\ny\n1\n2\n\n\n', [1, 2]],
    ['y\nNA\n1\n""\n2\n""\n', [null, 1, null, 2, null]],
    ['y\r\r\n1\r\r\n2\r\r\n', [1, 2]],
  ])('%j', async (content, y) => {
    expect(await read(content)).toMatchObject({ values: { y }, findings: [] });
  });

  test('keeps an empty line as a missing value, and says so', async () => {
    const { values, findings } = await read('y\n1\n\n3\n');
    expect(values).toEqual({ y: [1, null, 3] });
    expect(findings).toEqual([expect.stringMatching(/^t.csv:3:1 warning .*Row 3 is empty/)]);
    expect(await read('y\n1\n\n3\n', { emptyRows: 'skip' })).toMatchObject({ values: { y: [1, 3] }, findings: [] });
  });
});

describe('a doubtful file is refused, with its place and cause', () => {
  test.each([
    ['x;y\n1;1.234\n2;5.678\n', /^t.csv:2:3 error data-ambiguous: Row 2, column "y": "1.234" may be 1.234 or 1234/],
    ['x\ty\n1\t1,234\n2\t5,678\n', /^t.csv:2:3 error data-ambiguous: .*may be 1.234 or 1234/],
    ['x\ty\n1\t987\n2\t1.234\n', /^t.csv:3:3 error data-ambiguous: .*may be 1.234 or 1234/],
    ['y\n1,234\n5,678\n', /^t.csv:2:1 error data-ambiguous/],
    ['y\n1,5\n2,7\n3,9\n', /decimal comma, or a row number/],
    ['x;y\n1;1.5\n2;2,5\n', /^t.csv:3:3 error .*another decimal mark than "1.5" in row 2/],
    ['x,y\n1,1.5\n2,"1,234"\n3,0.8\n', /^t.csv:3:4 error .*far above the rest/],
    ['x,y\n1,987\n2,1,234\n', /^t.csv:3:5 error .*Row 3 has 3 cells, but the header has 2.*in quotes/],
    ['x,y,,\n1,987,,\n2,1,234,,\n', /Row 3 has 3 cells/],
    ['x,y\n1,1,5\n2,2,5\n', /Row 2 has 3 cells/],
    ['x y z\n1 2 3\n4 5\n7 8 9\n', /^t.csv:3:3 error .*Write NA/],
    ['x,y\n1,2\n2,<5\n', /^t.csv:3:3 error data-value: Row 3, column "y": "<5" is not a number/],
    ['x,y\n1,2\n2,-\n', /"missing": \["-"\]/],
    ['x,y\n1,12%\n2,3%\n', /percentage/],
    ['x,y\n1,2\n2,#DIV/0!\n', /spreadsheet's error/],
    ['x,y\n1,=SUM(A1)\n2,3\n', /"=SUM\(A1\)" is not a number/],
    ['x,y\n1,a\n2,b\n', /"levels": \["y"\]/],
    ['x,y\n(m),(kg)\n1,2\n3,4\n', /"firstRow": 3/],
    ['x,y\n1,2\n2,3\nTotal,5\n', /^t.csv:4:1 error .*"lastRow": 3/],
    ['x,y\n1,2\nx,y\n3,4\n', /Row 3 repeats the header/],
    ['x,y\n1,2\nSouth shore,\n3,4\n', /Row 3 holds only the text "South shore"/],
    ['y,y\n1,2\n', /^t.csv:1:3 error .*Two columns are called "y"/],
    ['x,y,z\n1,2,"a\n3,4,b\n5,6,"c"\n', /^t.csv:2:5 error .*never closed/],
    ['1,2\n3,4\n', /no header/],
    ['x,y\n', /no rows of data/],
    ['\n\n', /is empty/],
  ])('%j', async (content, message) => {
    expect((await read(content)).findings).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    ['x,y\n1,2\n\nSource: the field book\n', [2], /^t.csv:4:1 info .*taken for notes/],
    ['x,y\n1,2\n3\n', [2, null], /^t.csv:3:1 warning .*missing from column "y"/],
    ['x,y\n1,2\n,\n3,4\n', [2, 4], /^t.csv:3:1 warning .*was skipped/],
    ['x,y\n1,2\n2,-999\n', [2, -999], /"missing": \[-999\]/],
    ['x,y\n1,"1,234"\n2,"2,345"\n', [1234, 2345], /warning .*was read as 1234/],
    ['year,y\n2001,1\n2002,2\n2005,3\n', [1, 2, 3], /^t.csv:4:1 warning time-gap: .*from 2002 to 2005/],
    ['year,y\n2003,1\n2002,2\n2001,3\n', [1, 2, 3], /^t.csv:3:1 warning .*sort them/],
  ])('%j is read with a warning', async (content, y, message) => {
    expect(await read(content)).toMatchObject({ values: { y }, findings: [expect.stringMatching(message)] });
  });

  test.each([
    ['x;y\n1;1.234\n', { decimal: ',' }, [1234]],
    ['y\n1,5\n2,7\n3,9\n', { decimal: ',' }, [1.5, 2.7, 3.9]],
    ['x,y\n1,-\n2,-999.0\n3,4\n', { missing: ['-', -999] }, [null, null, 4]],
    ['x,y\n(m),(kg)\n1,2\n3,4\nTotal,6\n', { firstRow: 3, lastRow: 4 }, [2, 4]],
    ['1,2\n3,4\n', { header: ['x', 'y'] }, [2, 4]],
    ['x,y\n1,2\n,\n3,4\n', { emptyRows: 'missing' }, [2, null, 4]],
    ['year,y\n2001,1\n2005,3\n2006,4\n', { time: false }, [1, 3, 4]],
  ])('%j is settled by %j', async (content, options, y) => {
    expect(await read(content, options)).toMatchObject({ values: { y }, findings: [] });
  });
});

test('a text column is no fault unless the model uses it', async () => {
  const content = 'site,y\na,1\nb,2\n';
  expect((await read(content, {}, 'for (site in 1:2) { y[site] }')).findings).toEqual([]);
  expect((await read(content, {}, 'y[i] b[site[i]] # site')).findings).toEqual([expect.stringMatching(/"a" is text/)]);
});

test('each value knows its place', async () => {
  const { data } = await read('Title\r\n x , "y"\r\n1,10\r\n\r\n2, "2 000"\r\n');
  const range = (line: number, from: number, to: number) => ({
    start: { line, character: from },
    end: { line, character: to },
  });
  expect(data.get('y')!.place!.range).toEqual(range(1, 6, 7));
  expect(data.get('y')!.placeOf!(1)!.range).toEqual(range(4, 4, 9));
});
