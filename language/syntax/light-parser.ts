// Builds the same tree as parse-model.ts by walking the Langium grammar itself. Loading Langium and setting up its
// parser take longer than sampling a small model, so the bundles that only check and run use this (scripts/targets.mjs).
import type { GrammarAST } from 'langium';
import type { Range } from '../diagnostic';
import type { Program } from '../generated/ast';
import { BugsGrammar } from '../generated/grammar';
import { faultOfWholeText, lexModel, toDiagnostic } from './lex-model';
import type { ParsedModel } from './parsed-model';
import type { Token } from './tokens';

type Element =
  | GrammarAST.Action
  | GrammarAST.Alternatives
  | GrammarAST.Assignment
  | GrammarAST.Group
  | GrammarAST.Keyword
  | GrammarAST.RuleCall;

interface TreeNode {
  [feature: string]: unknown;
  $type: string;
  $container?: TreeNode;
  /** Only what the graph and the checks read of Langium's concrete syntax tree. */
  $cstNode?: { readonly offset: number; readonly range: Range; readonly text: string };
}

/** What a rule has matched so far. A failed alternative drops its steps, and the node is built from those that stay. */
interface Step {
  readonly element: GrammarAST.Action | GrammarAST.Assignment | GrammarAST.RuleCall;
  readonly value: unknown;
  readonly position: number;
}

/** The features that a type has even where the text gives them nothing. */
const DEFAULTS: Readonly<Record<string, () => object>> = {
  Program: () => ({ declarations: [], wrapped: false }),
  Declaration: () => ({ dims: [] }),
  Block: () => ({ statements: [] }),
  Distribution: () => ({ args: [] }),
  Call: () => ({ args: [] }),
  VariableRef: () => ({ indices: [] }),
};

function newNode($type: string): TreeNode {
  return { $type, ...DEFAULTS[$type]?.() };
}

function assign(
  node: TreeNode,
  { feature = '', operator }: GrammarAST.Action | GrammarAST.Assignment,
  value: unknown,
): void {
  // As in Langium, what the repair supplied is not assigned.
  if (value === undefined || (typeof value === 'object' && !(value as TreeNode).$cstNode)) return;
  if (typeof value === 'object') (value as TreeNode).$container = node;
  if (operator === '+=') (node[feature] as unknown[]).push(value);
  else node[feature] = operator === '?=' ? true : value;
}

class GrammarWalker {
  position = 0;
  private readonly steps: Step[] = [];
  /** Of the last keyword, terminal or rule. A token that the repair supplied has none. */
  private value: unknown;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly text: string,
  ) {}

  rule(rule: GrammarAST.ParserRule): TreeNode | undefined {
    const [start, first] = [this.position, this.steps.length];
    if (!this.repeated(rule.definition)) return undefined;
    let node: TreeNode | undefined;
    for (const { element, value, position } of this.steps.splice(first)) {
      if (element.$type === 'RuleCall') node = value as TreeNode;
      else if (element.$type === 'Assignment')
        assign((node ??= newNode(rule.inferredType?.name ?? rule.name)), element, value);
      else {
        const previous = node && this.placed(node, start, position);
        assign((node = newNode(element.inferredType?.name ?? '')), element, element.feature && previous);
      }
    }
    return this.placed(node ?? newNode(rule.name), start, this.position);
  }

  private placed(node: TreeNode, start: number, end: number): TreeNode {
    if (node.$cstNode) return node;
    const { tokens } = this;
    let [first, last] = [start, end - 1];
    while (first <= last && tokens[first].inserted) first++;
    while (first <= last && tokens[last].inserted) last--;
    if (first > last) return node;
    const { offset, range } = tokens[first];
    const text = this.text.slice(offset, tokens[last].offset + tokens[last].text.length);
    node.$cstNode = { offset, range: { start: range.start, end: tokens[last].range.end }, text };
    return node;
  }

  private repeated(element: GrammarAST.AbstractElement): boolean {
    const { cardinality } = element;
    const isFound = this.attempt(element as Element);
    if (isFound && (cardinality === '*' || cardinality === '+')) while (this.attempt(element as Element));
    return isFound || cardinality === '?' || cardinality === '*';
  }

  private attempt(element: Element): boolean {
    const { position } = this;
    const stepCount = this.steps.length;
    if (this.matches(element)) return true;
    this.position = position;
    this.steps.length = stepCount;
    return false;
  }

  private matches(element: Element, isAssigned: boolean = false): boolean {
    switch (element.$type) {
      case 'Keyword':
        return this.token(element.value, false);
      case 'Group':
        return element.elements.every((each) => this.repeated(each));
      case 'Alternatives':
        return element.elements.some((each) => this.repeated(each));
      case 'Action':
        return this.record(element);
      case 'Assignment':
        return this.matches(element.terminal as Element, true) && this.record(element);
      case 'RuleCall':
        return this.call(element, isAssigned);
    }
  }

  private call(element: GrammarAST.RuleCall, isAssigned: boolean): boolean {
    const rule = element.rule.ref;
    if (rule?.$type === 'TerminalRule') return this.token(rule.name, rule.type?.name === 'number');
    this.value = this.rule(rule as GrammarAST.ParserRule);
    return this.value !== undefined && (isAssigned || this.record(element));
  }

  private token(kind: string, isNumber: boolean): boolean {
    const token = this.tokens[this.position];
    if (token?.kind !== kind) return false;
    this.position++;
    this.value = token.inserted ? undefined : isNumber ? Number(token.text) : token.text;
    return true;
  }

  private record(element: Step['element']): true {
    this.steps.push({ element, value: this.value, position: this.position });
    return true;
  }
}

export function parseModel(text: string, file: string): ParsedModel {
  const { tokens, faults, skippedNames, comments } = lexModel(text);
  const walker = new GrammarWalker(tokens, text);
  const entry = BugsGrammar().rules.find((rule) => rule.$type === 'ParserRule' && rule.entry);
  const program = walker.rule(entry as GrammarAST.ParserRule) as unknown as Program;
  const unread = tokens
    .slice(walker.position, walker.position + 1)
    .map((token) => faultOfWholeText('syntax-error', `Cannot read ${token.text}.`));
  return {
    file,
    text,
    program,
    diagnostics: [...faults, ...unread].map((fault) => toDiagnostic(fault, file)),
    skippedNames,
    comments,
  };
}
