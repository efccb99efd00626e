// Where a run file names a node, and how it can give a new name to one that comes from a file.
import { parseTree, type Node } from 'jsonc-parser';
import { SourceText } from '../../language/data/source-text';
import type { Place } from '../../language/diagnostic';
import type { SourceFile } from '../../language/run/project';
import type { Edit } from './edits';

/** Paths to the texts that hold nodes, or conditions on them. A list stands for its items, and `*` for every key. */
const TEXTS = [
  'monitor',
  'goals',
  ...['parameters', 'profile', 'multiply', 'unchanged', 'dcdim', 'dctr', 'dciid'].map((key) => `cloning.${key}`),
  ...['nodes', 'along', 'series.state', 'series.observed', 'series.index'].map((key) => `predict.${key}`),
];
/** Paths to the objects whose keys are nodes. */
const RECORDS = ['predict.future', 'scenarios.*'];
const SOURCES = ['data', 'inits', 'inits.perChain'];
/** Options of a file that make up a name for the model. */
const NAMING_OPTIONS = ['matrix', 'rowCount', 'columnCount', 'rename.*'];
/** Options of a file that may call a column by such a name. */
const COLUMN_OPTIONS = ['columns', 'levels', 'time', 'pivot.*'];

export class RunFileNames {
  private readonly source: SourceText;
  private readonly root: Node[];

  constructor(
    { file, text }: SourceFile,
    private readonly name: string,
  ) {
    this.source = new SourceText(file, text);
    this.root = [parseTree(text, [], { allowTrailingComma: true }) ?? []].flat();
  }

  mentions(): Place[] {
    const sources = select(this.root, SOURCES);
    const inline = sources.filter((source) => !fileOf(source));
    const keys = keysOf([...select(this.root, RECORDS), ...inline]);
    const inOptions = sources.filter(fileOf).flatMap((source) => this.inOptions(source));
    const whole = [...keys.filter(({ value }) => value === this.name), ...inOptions];
    const inTexts = select(this.root, TEXTS).flatMap((node) => this.inText(node));
    return [...whole.map(({ offset, length }) => this.source.place(offset + 1, length - 2)), ...inTexts];
  }

  /** Adds "rename" to each file that holds the name itself. The file, which others may use, stays as it is. */
  aliases(newName: string, holdsName: (path: string) => boolean): Edit[] {
    const pair = `"${this.name}": "${newName}"`;
    return select(this.root, SOURCES).flatMap((source): Edit[] => {
      const file = fileOf(source);
      if (!file || !holdsName(file.value as string) || this.inOptions(source).length > 0) return [];
      const [rename] = select([source], ['rename']);
      if (rename) return [this.insert(rename.offset + 1, rename.children?.length ? ` ${pair},` : ` ${pair} `)];
      const after = this.insert(file.offset + file.length, `, "rename": { ${pair} }${file === source ? ' }' : ''}`);
      return file === source ? [this.insert(file.offset, '{ "file": '), after] : [after];
    });
  }

  private inOptions(source: Node): Node[] {
    const isName = ({ value }: Node): boolean => value === this.name;
    const columns = select([source], ['columns']);
    const naming = [...select([source], NAMING_OPTIONS), ...keysOf(columns)].filter(isName);
    if (naming.length === 0) return [];
    // In `"columns": { "y": "y" }` the name is a header too, and the other options go on meaning that.
    if (select(columns, ['*']).some(isName)) return naming;
    return [
      ...naming,
      ...[...select([source], COLUMN_OPTIONS), ...keysOf(select([source], ['levels']))].filter(isName),
    ];
  }

  private inText({ type, offset, length }: Node): Place[] {
    if (type !== 'string') return [];
    const text = this.source.text.slice(offset, offset + length);
    const places: Place[] = [];
    // Not the e of 1e3, a function that is called, or the word that begins "ever N < 1".
    for (const { 0: word, index } of text.matchAll(/(?<![\w.])[A-Za-z_][\w.]*(?![\w.]|\s*\()/g)) {
      const isKeyword = index === 1 && /^"\w+\s+[\w(]/.test(text);
      if (word === this.name && !isKeyword) places.push(this.source.place(offset + index, word.length));
    }
    return places;
  }

  private insert(offset: number, newText: string): Edit {
    return { ...this.source.place(offset, 0), newText };
  }
}

/** The text that holds the path, if a source of data is a file. */
function fileOf(source: Node): Node | undefined {
  return [source, ...select([source], ['file'])].find(({ type }) => type === 'string');
}

function propertiesOf(nodes: readonly Node[]): Node[][] {
  return nodes
    .flatMap((node) => (node.type === 'object' ? (node.children ?? []) : []))
    .map((each) => each.children ?? []);
}

function keysOf(nodes: readonly Node[]): Node[] {
  return propertiesOf(nodes).map(([key]) => key);
}

function itemsOf(node: Node): Node[] {
  return node.type === 'array' ? (node.children ?? []).flatMap(itemsOf) : [node];
}

function select(from: readonly Node[], paths: readonly string[]): Node[] {
  const step = (nodes: readonly Node[], key: string): Node[] =>
    propertiesOf(nodes).flatMap(([name, value]) =>
      value && (key === '*' || name.value === key) ? itemsOf(value) : [],
    );
  return paths.flatMap((path) => path.split('.').reduce(step, [...from]));
}
